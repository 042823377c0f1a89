import { beforeAll, describe, expect, test } from 'vitest';
import { search } from '../../src/index.ts';
import { readKnowledgeBase } from '../../src/read/knowledge-base.ts';
import { isEnglish } from '../../src/search/english/index.ts';
import { makeRepo, markdown, skill } from '../support/repo.ts';
import { EXPECTED, FILES, OWNERS, TRACE, UNANSWERABLE } from './fixtures.ts';

let kb;
beforeAll(() => (kb = readKnowledgeBase(makeRepo(FILES))));

const ask = (files, query, options) => search(readKnowledgeBase(makeRepo(files)), query, options);
const pathsOf = ({ results }) => results.map(({ path }) => path);

describe('a word that no document has', () => {
  let near;
  beforeAll(() => {
    const body = 'Paraphrase, strip, oversight, subsets, trail, month, markdown, separate, delegation.';
    near = readKnowledgeBase(makeRepo({ 'docs/solutions/a.md': `# Minutes\n\n${body}\n` }));
  });

  test.each(['passphrase', 'Stripe', 'overnight', 'subnets', 'trials', 'moth', 'Milkdown'])(
    '%s is named, and not corrected',
    async (word) => {
      expect(await search(near, word)).toMatchObject({
        isWeak: true,
        unknownWords: [word],
        corrections: [],
        results: [],
      });
    },
  );

  test.each([
    ['a swap', 'markdwon', 'markdown'],
    ['a lost letter', 'delgation', 'delegation'],
    ['a letter too many', 'oversighht', 'oversight'],
    ['the next key', 'subsrts', 'subsets'],
    ['two vowels', 'seperete', 'separate'],
  ])('is corrected for %s', async (_, from, to) => {
    expect(await search(near, from)).toMatchObject({
      isWeak: false,
      unknownWords: [],
      corrections: [{ from, to }],
    });
  });

  test.each([
    ['once', 'Gondolas kettle gondola', ['Gondolas']],
    ['whole, where its parts are known', 'kettle_valve', ['kettle_valve']],
    ['even if a synonym is found', 'erase', ['erase']],
    ['not while it is half typed', 'beehi', []],
    ['not if it is filler', 'please kettle', []],
    ['not if it is grammar, even with nothing else', 'what is it?', []],
    [
      'not from the frames of a trace',
      'Error: kettle gondola\n    at marmot (/srv/lynx/ibex.js:1:2)',
      ['gondola'],
    ],
    ['without the known characters beside it', '数据库迁移', ['迁移']],
  ])('is named %s', async (_, query, words) => {
    expect((await search(kb, query)).unknownWords).toEqual(words);
  });

  test('is English in its regular forms', async () => {
    const words = ['stripes', 'striped', 'berries', 'hopping', 'colour', 'zucchini', 'tomtao', 'kettel'];
    expect(await Promise.all(words.map(isEnglish))).toEqual(words.map((_, index) => index < 6));
  });
});

describe('the verdict', () => {
  test.each(EXPECTED)('on %s is weak only without an answer', async (_, query, expected) => {
    expect((await search(kb, query)).isWeak).toBe(!expected.length);
  });

  test.each([UNANSWERABLE, 'Error: certificate has expired for the payment server'])(
    'on %j is weak, with the nearest',
    async (query) => {
      const { isWeak, results } = await search(kb, query);
      expect([isWeak, results.length > 0]).toEqual([true, true]);
    },
  );

  test('is of what the filters leave, and the same on every page', async () => {
    const query = 'the boiler pressure drops overnight near the yard';
    expect((await search(kb, query)).isWeak).toBe(false);
    expect((await search(kb, query, { offset: 1 })).isWeak).toBe(false);
    expect(await search(kb, query, { kind: 'plan' })).toMatchObject({ isWeak: true, total: 1 });
    expect((await search(kb, TRACE)).isWeak).toBe(false);
  });
});

describe('copies', () => {
  test.each(['secateurs', '"oil the secateurs"'])(
    'are one result for %s, with their owners',
    async (query) => {
      const paths = OWNERS.map((name) => `.claude/skills/${name}/references/tools.md`);
      expect(await search(kb, query)).toMatchObject({
        total: 1,
        results: [{ path: paths[0], owners: OWNERS, copies: paths.slice(1) }],
      });
    },
  );

  test('stay apart when they differ, and leave out a draft', async () => {
    const files = Object.fromEntries(
      [
        ['dig', 'Oil it.', {}],
        ['hoe', 'Oil it twice.', {}],
        ['mow', 'Oil it.', { draft: true }],
      ].flatMap(([name, text, fields]) => [
        [`.claude/skills/${name}/SKILL.md`, skill(name, fields)],
        [`.claude/skills/${name}/care.md`, `# Care\n\n${text}\n`],
      ]),
    );
    expect((await ask(files, 'oil')).results.map(({ owners }) => owners)).toEqual([['dig'], ['hoe']]);
  });

  test('give the one that passes a filter', async () => {
    const text = '# Mulch\n\nSpread it.\n';
    const files = { 'docs/solutions/beds/a.md': text, 'docs/solutions/pots/a.md': text };
    const { results } = await ask(files, 'mulch', { filters: { category: ['pots'] } });
    expect(results).toMatchObject([{ path: 'docs/solutions/pots/a.md', copies: [] }]);
  });
});

describe('a learning', () => {
  const files = {
    'docs/solutions/frost.md': markdown(
      { title: 'Seedlings die' },
      'A late frost got into the cold frame.\n',
    ),
    'docs/plans/frames.md': markdown({ title: 'Cold frame research' }, 'Each cold frame, and a frost.\n'),
  };

  test('comes before a plan that has the same words more often', async () => {
    expect(pathsOf(await ask(files, 'frost in my frame'))[0]).toBe('docs/solutions/frost.md');
  });

  test('yields to a plan whose title is the query', async () => {
    expect(pathsOf(await ask(files, 'cold frame research'))[0]).toBe('docs/plans/frames.md');
  });
});
