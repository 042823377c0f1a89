import { manifest } from '../../examples.ts';
import { KEBAB_CASE_RE, kebabCase } from '../../names.ts';
import type { Rule } from '../../rule.ts';
import { inQuotes } from '../../schema-faults.ts';
import { declarationsOf, findingAt, isClaudeManifest } from './shared.ts';

export const pluginName: Rule = {
  id: 'plugin/name',
  severity: 'warning',
  description:
    'The name of a plugin or a marketplace is not in lower case with hyphens. A space in it is an error, since it cannot then be installed by name.',
  examples: {
    bad: manifest({ name: 'ReleaseKit' }),
    good: manifest(),
  },
  *checkRepository({ kb }) {
    for (const { file, keyPath, value } of [kb.marketplace, ...kb.plugins.flatMap(declarationsOf)].filter(
      isClaudeManifest,
    )) {
      const { name } = value;
      if (typeof name !== 'string' || !name || KEBAB_CASE_RE.test(name)) continue;
      const message = `The name ${inQuotes(name)} is not in lower case with hyphens.`;
      yield {
        ...findingAt(file, [...keyPath, 'name'], message, `Write ${inQuotes(kebabCase(name))}.`),
        severity: /\s/.test(name) ? 'error' : 'warning',
      };
    }
  },
};
