import { childOf } from '../../../read/declarations.ts';
import { COMPONENT_KEYS } from '../../../schema/manifests.ts';
import { manifest, marketplace, skill } from '../../examples.ts';
import type { Rule } from '../../rule.ts';
import { inQuotes } from '../../schema-faults.ts';
import { findingAt, isClaudeManifest } from './shared.ts';

const CONFLICTING_KEYS = ['skills', 'commands', 'agents', 'outputStyles', 'hooks', 'themes'];
const entry = { name: 'release-kit', source: './', skills: ['./skills/deploy'] };

export const strictConflict: Rule = {
  id: 'plugin/strict-conflict',
  severity: 'error',
  description:
    'A marketplace entry with `"strict": false` lists components, and the plugin has a `plugin.json` too. Claude Code then loads neither.',
  examples: {
    bad: { ...marketplace({ ...entry, strict: false }), ...manifest(), ...skill() },
    good: { ...marketplace(entry), ...manifest(), ...skill() },
  },
  *checkRepository({ kb }) {
    for (const { entry, manifest: own, name } of kb.plugins) {
      if (!isClaudeManifest(entry) || !isClaudeManifest(own) || entry.value['strict'] !== false) continue;
      const keys = CONFLICTING_KEYS.filter(
        (key) => key in entry.value || (key === 'themes' && key in childOf(entry, 'experimental').value),
      );
      if (keys.length === 0) continue;
      const message = `${inQuotes(name)} is not strict and lists ${keys.join(', ')}, yet it has ${own.file.path}.`;
      const hint = 'Remove "strict", or move those keys into plugin.json.';
      const ownKeys = COMPONENT_KEYS.filter((key) => key in own.value);
      yield {
        ...findingAt(entry.file, [...entry.keyPath, 'strict'], message, hint),
        // As baselines know it.
        subject: `${inQuotes(name)} is not strict, yet ${own.file.path} lists ${ownKeys.join(', ')}.`,
      };
    }
  },
};
