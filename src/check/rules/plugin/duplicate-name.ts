import { groupBy } from '../../../text.ts';
import { marketplace } from '../../examples.ts';
import type { Rule } from '../../rule.ts';
import { inQuotes } from '../../schema-faults.ts';
import { findingAt, isClaudeManifest } from './shared.ts';

export const duplicateName: Rule = {
  id: 'plugin/duplicate-name',
  severity: 'error',
  description: 'Two marketplace entries have the same name.',
  examples: {
    bad: { ...marketplace({ name: 'kit', source: './' }, { name: 'kit', source: './' }) },
    good: marketplace({ name: 'kit', source: './' }),
  },
  checkRepository({ kb }) {
    const entries = kb.plugins.map(({ entry }) => entry).filter(isClaudeManifest);
    return [...groupBy(entries, ({ value }) => value['name'])].flatMap(([name, [, ...repeats]]) =>
      (typeof name === 'string' ? repeats : []).map(({ file, keyPath }) =>
        findingAt(
          file,
          [...keyPath, 'name'],
          `An earlier entry is also named ${inQuotes(name)}.`,
          'Rename or remove one of them.',
        ),
      ),
    );
  },
};
