import { describe, expect, it } from 'vitest';
import { learning, skill } from '../support/repo.ts';
import { brief, check, fixed, inMemory } from './support.ts';

const A = 'docs/solutions/a.md';
const PLAN = 'docs/plans/a.md';
const withLines = (lines, fields) => learning(fields).replace(/^---\n/, `---\n${lines}\n`);
const yaml = { only: ['yaml/*'] };

describe('YAML', () => {
  it('reports a colon in one skill on its line, and still reads the next skill', () => {
    const files = {
      'skills/tally/SKILL.md': '---\nname: tally\ndescription: Counts in two steps: up, then down\n---\n',
      'skills/sort/SKILL.md': skill('sort'),
    };
    expect(check(files)).toMatchObject([
      {
        file: 'skills/tally/SKILL.md',
        line: 3,
        column: 14,
        rule: 'yaml/unquoted-colon',
        severity: 'error',
        fixable: true,
        hint: 'Quote it: "Counts in two steps: up, then down"',
      },
    ]);
    expect(inMemory(files).published.map(({ name }) => name)).toEqual(['sort', 'tally']);
  });

  it('says what is left of a value that is cut at a hash', () => {
    const files = {
      [A]: '---\ntitle: Pump #2 leaks\n---\n',
      'docs/solutions/b.md': '---\ntitle: The C# port\n---\n',
    };
    expect(check(files, yaml)).toMatchObject([
      { file: A, line: 2, message: expect.stringContaining('reads only "Pump"') },
    ]);
  });

  it('reports only the item that starts with a backtick', () => {
    const text = '---\ntitle: Stalls\nsymptoms:\n  - `mix` hangs\n  - the `mix` log is empty\n---\n';
    expect(check({ [A]: text }, yaml)).toMatchObject([
      { line: 4, message: expect.stringMatching(/backtick.*must be quoted/) },
    ]);
  });

  it('reports identical broken files alike, on every run', () => {
    const files = { [A]: '---\ntitle: "Open\n---\n', 'docs/solutions/b.md': '---\ntitle: "Open\n---\n' };
    expect([brief(files, yaml), brief(files, yaml)].flat()).toEqual(Array(4).fill('yaml/quotes 2'));
  });

  it.each(['js', 'javascript', 'JS'])('never evaluates a ---%s block', (language) => {
    const files = { [PLAN]: `---${language}\n{ title: 'Sum ' + (40 + 2) }\n---\nBody.\n` };
    expect(brief(files)).toEqual(['yaml/unsupported 1']);
    expect(inMemory(files).document(PLAN)).toMatchObject({ data: {}, title: 'A', body: 'Body.\n' });
  });

  it('judges the schema on the recovered values, so one run shows everything', () => {
    expect(brief({ [A]: withLines('tags: [@a, B]', { severity: 'urgent' }) })).toEqual([
      'yaml/reserved-character 2',
      'schema/tag-format? 2',
      'schema/enum 8',
    ]);
  });
});

describe('the learning schema', () => {
  it('asks for three more fields on the bug track only', () => {
    const bare = { symptoms: [], root_cause: undefined, resolution_type: null };
    expect(check({ [A]: learning(bare) }).map(({ message }) => message)).toEqual([
      '"root_cause" is missing, and is required on the bug track.',
      '"symptoms" is empty, and is required on the bug track.',
      '"resolution_type" is empty, and is required on the bug track.',
    ]);
    expect(check({ [A]: learning({ ...bare, problem_type: 'convention' }) })).toEqual([]);
  });

  it.each([
    [{ severity: 'hihg' }, 'Did you mean "high"?'],
    [{ problem_type: 'performance' }, 'Did you mean "performance_issue"?'],
    [{ severity: 'P1' }, 'Use one of critical, high, medium, low.'],
    [{ date: '2026-02-30' }, 'Correct the day or the month.'],
    [{ date: '03/04/2026' }, 'Write 2026-04-03 or 2026-03-04.'],
    [{ date: '2026-03-04T10:30:00Z' }, 'Write 2026-03-04, and move the rest to another field.'],
    [{ module: ['a', 'b'] }, 'Write it as text.'],
    [{ tags: 'two words' }, 'Write it as [one, two], or one "- item" a line.'],
    [{ symptoms: [...'abcdef'] }, 'Keep the 5 that matter most.'],
  ])('guesses no repair for %j, and hints: %s', (fields, hint) => {
    expect(check({ [A]: learning(fields) })).toMatchObject([{ severity: 'error', fixable: false, hint }]);
  });

  it('points from a missing key to its misspelling', () => {
    expect(
      check({ [A]: learning({ severity: undefined, serverity: 'low', data: 1, tickets: 2 }) }),
    ).toMatchObject([
      { rule: 'schema/required', hint: 'Rename "serverity" to "severity".' },
      { rule: 'schema/unknown-key', hint: 'Did you mean "severity"?' },
    ]);
  });

  it('closes component and root_cause only in the April 2026 edition', () => {
    const files = {
      [A]: learning({ component: 'frontend', root_cause: 'missing_index', rails_version: '7.1.2' }),
    };
    expect(brief(files)).toEqual([]);
    expect(brief({ ...files, 'compound-kb.yaml': 'schema: april-2026' })).toEqual(['schema/enum 6']);
  });

  it('does not judge an index, a template, a digest or an archived learning', () => {
    const names = ['README.md', 'template.md', 'patterns/critical-patterns.md', '_archived/old.md'];
    expect(brief(Object.fromEntries(names.map((name) => [`docs/solutions/${name}`, '# Text\n'])))).toEqual(
      [],
    );
  });

  it('asks nothing of a plan without frontmatter, and only warns about one with it', () => {
    expect(brief({ [PLAN]: '# Plan\n' })).toEqual([]);
    expect(
      brief({ [PLAN]: '---\ndate: 2026-13-01\nartifact_contract: ce-unified-plan/v1\ntitle: A\n---\n' }),
    ).toEqual(['schema/required? 1', 'schema/date? 2']);
  });
});

describe('--fix', () => {
  it.each([
    ['severity: "HIGH" # agreed', 'severity: "high" # agreed'],
    ['problem_type: Runtime Error', 'problem_type: runtime_error'],
    ['date: 2026/3/4', 'date: 2026-03-04'],
    ['date: 20260304', 'date: 2026-03-04'],
    ['symptoms: Slow, then: dead # seen twice', 'symptoms:\n  - "Slow, then: dead" # seen twice'],
    ['tags: Rate Limits, useEffect, 404', 'tags: [rate-limits, useEffect, "404"]'],
    ['tags:\n\t- Redis\n\t- c++', 'tags:\n  - redis\n  - c++'],
    ['severity: High\nseverity: High', 'severity: high'],
  ])('turns %j into %j', (before, after) => {
    const others = { [before.split(':')[0]]: undefined };
    expect(fixed({ [A]: withLines(before, others) })[A]).toBe(withLines(after, others));
  });

  it('repairs what is sure beside what is not', () => {
    const text = withLines('tags: [a, B\ntitle: a: b', { title: undefined });
    expect(fixed({ [A]: text })[A]).toBe(text.replace('a: b', '"a: b"'));
  });

  it('leaves a block whose end it can only guess', () => {
    const files = { [A]: '---\ntitle: a: b\n\n# Heading\n\nText.\n' };
    expect(fixed(files)).toEqual(files);
  });
});
