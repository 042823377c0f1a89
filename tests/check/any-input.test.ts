import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { HOSTS } from '../../src/schema/hosts.ts';
import { RUNS } from '../read/frontmatter/arbitraries.ts';
import { markdown } from '../support/repo.ts';
import { check } from './support.ts';

const KEYS =
  `name description source plugins owner hooks mcpServers Stop type command url env skills agents strict
  metadata tags date severity problem_type symptoms origin category toString constructor length`.split(/\s+/);
const TEXTS = ['', './', '../x', './agents', 'github', 'command', 'ui_bug', 'A b', '2026-02-30', 'a.md', '%'];

const { record } = fc.letrec((tie) => ({
  record: fc.dictionary(fc.constantFrom(...KEYS), tie('value'), { maxKeys: 6, noNullPrototype: true }),
  value: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(...TEXTS, 0, 9, true, null),
    tie('record'),
    fc.array(tie('value'), { maxLength: 2 }),
  ),
}));

it('judges any values in any manifest or document without throwing', () => {
  const property = fc.property(record, record, (first, second) => {
    const documents = ['docs/solutions/ui-bugs/a.md', 'docs/plans/a.md', 'skills/a/SKILL.md', 'agents/a.md'];
    const files = {
      '.claude-plugin/plugin.json': first,
      '.claude-plugin/marketplace.json': { plugins: [{ source: './', ...second }], ...first },
      'hooks/hooks.json': { hooks: { Stop: [{ hooks: [first], ...second }] }, ...second },
      '.mcp.json': second,
      ...Object.fromEntries(documents.map((path) => [path, markdown(first)])),
    };
    for (const { message, hint } of check(files, { targets: HOSTS }))
      expect(`${message} ${hint}`).not.toMatch(/undefined|\[object |Invalid input/);
  });
  return fc.assert(property, { ...RUNS, numRuns: RUNS.numRuns / 2 });
});
