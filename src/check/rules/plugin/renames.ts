import { asRecord } from '../../../read/values.ts';
import { json, manifest } from '../../examples.ts';
import type { Example, Rule } from '../../rule.ts';
import { didYouMean, inQuotes } from '../../schema-faults.ts';
import { findingAt, isClaudeManifest } from './shared.ts';

const renamedTo = (name: string): Example => ({
  ...json('.claude-plugin/marketplace.json', {
    name: 'tools',
    owner: { name: 'Example' },
    renames: { 'ship-kit': name },
    plugins: [{ name: 'release-kit', source: './' }],
  }),
  ...manifest(),
});

export const renames: Rule = {
  id: 'plugin/renames',
  severity: 'error',
  description: "A former name in a marketplace's `renames` leads to no plugin, or round in a circle.",
  examples: { bad: renamedTo('release-kits'), good: renamedTo('release-kit') },
  *checkRepository({ kb: { marketplace, plugins } }) {
    if (!isClaudeManifest(marketplace)) return;
    const successors = new Map(Object.entries(asRecord(marketplace.value['renames'])));
    const listed = new Set(plugins.filter(({ entry }) => entry).map(({ name }) => name));
    for (const [former, first] of successors) {
      const passed = new Set([former]);
      let name = first;
      while (typeof name === 'string' && !listed.has(name) && successors.has(name) && !passed.has(name)) {
        passed.add(name);
        name = successors.get(name);
      }
      if (typeof name !== 'string' || listed.has(name)) continue;
      yield findingAt(
        marketplace.file,
        ['renames', former],
        `The former name ${inQuotes(former)} leads ${passed.has(name) ? 'round in a circle' : 'to no plugin'}.`,
        didYouMean(name, listed) ?? "Give a listed plugin's name, or null for one that is gone.",
      );
    }
  },
};
