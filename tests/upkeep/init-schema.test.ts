import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { validate } from '../../src/check/index.ts';
import { readKnowledgeBase } from '../../src/read/knowledge-base.ts';
import { init } from '../../src/upkeep/index.ts';
import { cli } from '../support/cli.ts';
import { HOUSE_CONFIG, HOUSE_LEARNINGS, houseLearning } from '../support/house.ts';
import { learning, makeRepo, markdown, readText, snapshot, writeFiles } from '../support/repo.ts';

const from = 'git+https://example.com/team/compound-kb.git';
const CONFIG = 'compound-kb.yaml';
const NEXT = 'docs/solutions/baking/next.md';

const run = (root, options) => init(readKnowledgeBase(root), { from, ...options });
const findings = (root, options) => validate(readKnowledgeBase(root), options).diagnostics;
const many = (count, name, textOf) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, index) => [`docs/solutions/${name}-${index}.md`, textOf(index)]),
  );

function adopted(files, options) {
  const root = makeRepo(files);
  const result = run(root, options);
  return { root, result, schema: parse(readText(root, CONFIG)).schema };
}

describe('where most learnings fail the standard schema', () => {
  test('the config gets a short, commented house schema, and no baseline is needed', async () => {
    const root = makeRepo(HOUSE_LEARNINGS);
    const { stdout } = await cli(root, ['init', '--from', from]);
    expect(stdout).toContain('6 of 6 learnings fail the standard schema');
    const text = readText(root, CONFIG);
    expect(text).toMatch(/module: .*aliases: \[modules\].* # in 6 of 6/);
    expect(text.split('\n').length).toBeLessThan(40);
    expect(parse(text).schema.fields.severity.value_aliases.high).toEqual(['P1']);
    expect(parse(text).baseline).toBeUndefined();
    expect(findings(root)).toEqual([]);
    expect(run(root).changes).toEqual([]);
  });

  test.each([
    ['in the same style', houseLearning({ severity: 'P0', modules: 'proofer' }), []],
    ['in the standard style', learning(), []],
    [
      'with none of the usual keys',
      markdown({ title: 'A', date: '2026-03-04', mood: 'fine' }),
      ['schema/usual'],
    ],
    ['with no frontmatter', '# A\n', ['schema/missing-frontmatter']],
    ['with an impossible date', houseLearning({ date_solved: '2026-02-30' }), ['schema/date']],
    ['with one under a second name', houseLearning({ created: '2026-02-30' }), ['schema/date']],
    ['with a misspelt severity', houseLearning({ severity: 'hihg' }), ['schema/enum']],
    ['with unsafe YAML', houseLearning().replace('cold', 'cold #2'), ['yaml/unquoted-hash']],
  ])('the next learning %s', (_, text, rules) => {
    const { root } = adopted(HOUSE_LEARNINGS);
    writeFiles(root, { [NEXT]: text });
    expect(
      findings(root)
        .filter(({ severity }) => severity === 'error')
        .map(({ rule }) => rule),
    ).toEqual(rules);
  });

  test('the baseline holds what fails under the new config, in every folder that it adds', () => {
    const { root } = adopted({
      ...HOUSE_LEARNINGS,
      [NEXT]: houseLearning({ severity: 'hihg' }),
      'openspec/changes/add-timer/proposal.md': '---\ntitle: Timer: a bell\n---\n',
    });
    const { files } = JSON.parse(readText(root, 'compound-kb-baseline.json'));
    expect(Object.keys(files)).toEqual([NEXT, 'openspec/changes/add-timer/proposal.md']);
    expect(validate(readKnowledgeBase(root)).summary).toMatchObject({ errors: 0, baseline: { resolved: 0 } });
  });

  test('neither a copied slip nor the words of a draft enter the schema', () => {
    const { root } = adopted({
      ...HOUSE_LEARNINGS,
      ...many(2, 'slip', () => houseLearning({ severity: 'hihg' })),
      ...many(9, 'draft', () => houseLearning({ draft: true, severity: 'merger', buyer: 'x' })),
    });
    expect(readText(root, CONFIG)).not.toMatch(/hihg|merger|buyer/);
  });

  test('the recent learnings decide what stays required', () => {
    const { schema } = adopted({
      ...many(60, 'old', () => learning({ date: '2025-01-01', module: undefined })),
      ...many(60, 'recent', () => learning({ component: undefined })),
    });
    expect(schema.fields).toMatchObject({ component: { required: false } });
    expect(schema.fields.module).toBeUndefined();
  });

  test('a habit of leaving out frontmatter only warns, and frontmatter without the usual keys still fails', () => {
    const files = { ...HOUSE_LEARNINGS, ...many(4, 'bare', () => '# A\n') };
    const { root, result } = adopted(files);
    expect(result.schemaNote).toContain('4 of the newest 10 learnings have no frontmatter, so the config');
    const severities = (text) => {
      writeFiles(root, { [NEXT]: text });
      return new Set(findings(root).flatMap(({ file, severity }) => (file === NEXT ? severity : [])));
    };
    expect(severities('# B\n')).toEqual(new Set(['warning']));
    expect(severities(markdown({ colour: 'red' }))).toContain('error');

    const configured = run(makeRepo({ ...files, [CONFIG]: 'rules: {link/*: off}\n' }), { schema: 'house' });
    expect(configured.toPaste.lines).not.toContain('rules:');
    expect(configured.schemaNote).toContain('schema/missing-frontmatter: warning');
  });
});

test.each([
  [2, 0, false],
  [4, 6, false],
  [10, 25, false],
  [10, 15, true],
  [3, 2, true],
])(
  'with %i learnings in a house style and %i standard ones, a house schema: %s',
  (own, standard, isHouse) => {
    const { schema } = adopted({
      ...many(own, 'own', () => houseLearning()),
      ...many(standard, 'a', () => learning()),
    });
    expect(schema !== undefined).toBe(isHouse);
  },
);

describe('--schema', () => {
  test('standard writes a baseline instead', () => {
    const { root, schema } = adopted(HOUSE_LEARNINGS, { schema: 'standard' });
    expect(schema).toBeUndefined();
    expect(findings(root)).toEqual([]);
    expect(findings(root, { baseline: false })).not.toEqual([]);
  });

  test('house, where there is a config, prints lines that work once pasted', async () => {
    const root = makeRepo({ ...HOUSE_LEARNINGS, [CONFIG]: 'title: Ours\n' });
    expect(run(root).schemaNote).toContain('init --schema house prints');
    const { stdout } = await cli(root, ['init', '--schema', 'house']);
    expect(readText(root, CONFIG)).toBe('title: Ours\n');
    writeFiles(root, { [CONFIG]: `title: Ours\n${stdout.slice(stdout.indexOf('# The house schema'))}` });
    expect(findings(root, { baseline: false })).toEqual([]);
    expect(run(root, { schema: 'house' }).toPaste).toBeNull();
  });

  test.each(['house', 'standard'])('%s, where there is a config, writes nothing', (schema) => {
    const root = makeRepo({ ...HOUSE_LEARNINGS, [CONFIG]: 'title: Ours\n', 'package.json': {} });
    const before = snapshot(root);
    run(root, { schema });
    expect(snapshot(root)).toEqual(before);
  });

  test('standard, where there is a house schema, prints the line that ends it', () => {
    const root = makeRepo({ ...HOUSE_LEARNINGS, [CONFIG]: HOUSE_CONFIG });
    expect(run(root, { schema: 'standard' }).toPaste).toEqual({ path: CONFIG, lines: 'schema: current\n' });
    expect(readText(root, CONFIG)).toBe(HOUSE_CONFIG);
  });

  test('house needs a learning to infer from', () => {
    const root = makeRepo({ [NEXT]: '# A\n' });
    expect(() => run(root, { schema: 'house' })).toThrow('no house schema to infer');
  });
});
