import { COMPONENT_KEYS } from '../../../schema/manifests.ts';
import { agent, manifest, marketplace } from '../../examples.ts';
import type { Rule } from '../../rule.ts';
import { inQuotes } from '../../schema-faults.ts';
import { findingAt, isClaudeManifest } from './shared.ts';

export const strictConflict: Rule = {
  id: 'plugin/strict-conflict',
  severity: 'error',
  description:
    'With `"strict": false` the marketplace entry is the whole definition, and a `plugin.json` that also lists components stops the plugin from loading.',
  examples: {
    bad: {
      ...marketplace({ name: 'release-kit', source: './', strict: false }),
      ...manifest({ agents: './agents' }),
      ...agent(),
    },
    good: { ...marketplace({ name: 'release-kit', source: './', strict: false }), ...manifest(), ...agent() },
  },
  *checkRepository({ kb }) {
    for (const plugin of kb.plugins) {
      const { entry, manifest: own, name } = plugin;
      if (!isClaudeManifest(entry) || !isClaudeManifest(own) || entry.value['strict'] !== false) continue;
      const keys = COMPONENT_KEYS.filter((key) => key in own.value);
      if (keys.length === 0) continue;
      const message = `${inQuotes(name)} is not strict, yet ${own.file.path} lists ${keys.join(', ')}.`;
      yield findingAt(
        entry.file,
        [...entry.keyPath, 'strict'],
        message,
        'Remove "strict", or move those keys into this entry.',
      );
    }
  },
};
