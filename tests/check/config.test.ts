import { describe, expect, it } from 'vitest';
import { stringify } from 'yaml';
import { validateText } from '../../src/check/index.ts';
import { commitAll, learning, makeRepo } from '../support/repo.ts';
import { brief, check, inMemory, validateJson } from './support.ts';

const A = 'docs/solutions/a.md';
const SHARED = '.compound-engineering/config.yaml';
const withFields = (fields) => stringify({ compound: { schema: { fields } } });

describe('rules in compound-kb.yaml', () => {
  const files = { [A]: learning({ severity: 'P1', tags: ['A'] }, '[a](b.md)') };

  it("let a rule's own setting win over its family's", () => {
    const config = 'rules:\n  schema/*: off\n  schema/enum: warning\n  link/*: error\n';
    expect(brief({ ...files, 'compound-kb.yaml': config })).toEqual([
      'schema/enum? 7',
      'link/missing-file 15',
    ]);
  });

  it.each([
    ['schema/enums', 'schema/enum'],
    ['link', 'link/*'],
    ['anchor', 'link/anchor'],
  ])('refuse the unknown rule %s and suggest %s', (name, meant) => {
    expect(() => check({ ...files, 'compound-kb.yaml': `title: A\nrules:\n  ${name}: off\n` })).toThrow(
      expect.objectContaining({
        message: `compound-kb.yaml:3: unknown rule "${name}"`,
        hint: `Did you mean "${meant}"?`,
      }),
    );
  });
});

describe('compound.schema.fields', () => {
  it.each([
    [{ team: { type: 'string', required: true } }, {}, ['schema/required']],
    [{ module: { required: false } }, { module: undefined }, []],
    [{ symptoms: { required: false } }, { symptoms: undefined }, []],
    [{ severity: { values: ['process'] } }, { severity: 'process' }, []],
    [{ severity: { values: ['p1'], mode: 'replace' } }, {}, ['schema/enum']],
    [{ component: { closed: true } }, { component: 'mine' }, ['schema/enum']],
    [{ component: { values: ['ours'] } }, { component: 'mine' }, []],
    [{ due: { type: 'date' } }, { due: 'soon' }, ['schema/date']],
    [{ tags: { min_items: 2 } }, { tags: ['a'] }, ['schema/length']],
    [{ tags: { max_items: 1 } }, { tags: ['a', 'b'] }, ['schema/length?']],
    [{ tags: { max_chars: 2 } }, { tags: ['a', 'long'] }, ['schema/length?']],
    [{ tags: { pattern: '^[A-Z]+$' } }, { tags: ['OK', 'bad'] }, ['schema/pattern']],
    [{ scope: { type: 'string', required: true, kinds: ['pack_rule'] } }, {}, []],
  ])('%j on %j gives %j', (fields, data, rules) => {
    const found = brief({ [SHARED]: withFields(fields), [A]: learning(data) });
    expect(found.map((finding) => finding.split(' ')[0])).toEqual(rules);
  });

  it.each([
    [{ team: { required: true } }, 'needs a type'],
    [{ tags: { type: 'string' } }, 'cannot change'],
    [{ severity: { closed: false } }, 'cannot be opened'],
    [{ module: { max_items: 2 } }, 'does not apply'],
    [{ team: { type: 'enum' } }, 'needs values'],
    [{ module: { pattern: '(' } }, 'regular expression'],
    [{ module: { requird: true } }, 'unknown key'],
  ])('refuses %j, with its line', (fields, cause) => {
    expect(() => check({ [SHARED]: withFields(fields) })).toThrow(new RegExp(`config.yaml:\\d: .*${cause}`));
  });

  it('layers the ignored local file over the shared one, with its exclude and strict', async () => {
    const root = makeRepo({
      '.gitignore': '*.local.yaml\n',
      [SHARED]: withFields({ severity: { values: ['shared'] } }),
      '.compound-engineering/config.local.yaml': stringify({
        compound: {
          schema: { fields: { severity: { values: ['local'] } } },
          audit: { exclude: ['docs/solutions/old/'], strict: true },
        },
      }),
      [A]: learning({ severity: 'shared' }),
      'docs/solutions/b.md': learning({ severity: 'local', tags: ['A'] }),
      'docs/solutions/old/c.md': 'No frontmatter.\n',
    });
    expect(await validateJson(commitAll(root))).toMatchObject({
      code: 1,
      summary: { files: 2, errors: 0, warnings: 1 },
    });
  });
});

it('judges a text that is not on disk, and nothing else', () => {
  const kb = inMemory({ [A]: 'Faulty.\n' });
  const { diagnostics } = validateText(
    kb,
    'docs/solutions/new.md',
    learning({ severity: 'P1' }, '[a](a.md)'),
  );
  expect(diagnostics).toMatchObject([{ file: 'docs/solutions/new.md', rule: 'schema/enum' }]);
});
