import { describe, expect, test } from 'vitest';
import { cli } from '../support/cli.ts';
import { HOUSE_CONFIG, HOUSE_LEARNINGS, houseLearning } from '../support/house.ts';
import { learning, makeRepo, markdown } from '../support/repo.ts';
import { check, fixed, validateJson } from './support.ts';

const PATH = 'docs/solutions/a.md';
const inHouse = (text, config = HOUSE_CONFIG) => ({ 'compound-kb.yaml': config, [PATH]: text });

describe('a house schema', () => {
  test("a finding has the author's name for the field, and its line", () => {
    expect(check(inHouse(houseLearning()))).toEqual([]);
    expect(check(inHouse(houseLearning({ date_solved: '2026-02-30' })))).toMatchObject([
      { rule: 'schema/date', line: 5, message: expect.stringContaining('"date_solved"') },
    ]);
  });

  test("--fix mends a value under the author's name, and renames nothing", () => {
    expect(fixed(inHouse(houseLearning({ date_solved: 'March 4, 2026' })))[PATH]).toBe(houseLearning());
  });

  test.each([
    ['module: { aliases: [component] }', '"component" is a field of its own'],
    ['module: { aliases: [draft] }', '"draft" is a field of its own'],
    ['module: { alias: [modules] }', 'alias'],
    ['severity: { value_aliases: { P1: [high] } }', '"P1" is not one of its values'],
    ['severity: { value_aliases: { high: [P1], low: [P1] } }', '"P1" already stands for "high"'],
    ['team: { required: true }', 'needs a type'],
  ])('refuses %s', (line, message) => {
    expect(() => check(inHouse(learning(), `schema:\n  fields:\n    ${line}\n`))).toThrow(message);
  });
});

describe('the pretty output', () => {
  test('has one line for the fields that a file lacks, and JSON has a finding for each', async () => {
    const root = makeRepo({
      [PATH]: markdown({ date: '2026-03-04', problem_type: 'convention', severty: 'low' }),
    });
    const { stdout } = await cli(root, ['validate']);
    expect(stdout).toContain(
      'a.md:1:1  error  3 fields are missing: component, module, severity.  schema/required',
    );
    expect(stdout).toContain('Rename "severty" to "severity"');
    expect(stdout).toMatch(/Missing fields\n {2}component: Add it, as text such as/);
    expect(stdout).not.toContain('Most learnings');
    const { diagnostics } = await validateJson(root);
    expect(diagnostics.filter(({ rule }) => rule === 'schema/required')).toHaveLength(3);
  });

  test('says first that most learnings fail, with both ways out', async () => {
    const root = makeRepo({ ...HOUSE_LEARNINGS, [PATH]: learning() });
    const { code, stdout } = await cli(root, ['validate']);
    const [opening] = stdout.split('\n\n');
    expect(code).toBe(1);
    expect(opening).toMatch(/^Most learnings fail the standard schema: 6 of 7\./);
    expect(opening).toMatch(/compound-kb init --root .* --schema house[^]*standardize-learnings/);
  });

  test('does not offer to infer a schema from learnings without fields', async () => {
    const root = makeRepo(Object.fromEntries(Object.keys(HOUSE_LEARNINGS).map((path) => [path, '# A\n'])));
    const { stdout } = await cli(root, ['validate']);
    expect(stdout).toMatch(/None has fields[^]*standardize-learnings/);
    expect(stdout).not.toContain('compound-kb init');
  });
});
