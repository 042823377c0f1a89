import { UserError } from '../errors.ts';
import { CONFIG_FILE, parseYamlFile } from '../read/config.ts';
import type { KnowledgeBase } from '../read/knowledge-base.ts';
import { readSource } from '../read/source.ts';
import { nearest } from '../schema/suggest.ts';
import type { Rule, Severity } from './rule.ts';

const familyOf = ({ id }: Rule): string => id.replace(/\/.*/, '/*');

function unknownRule(kb: KnowledgeBase, id: string, known: readonly string[]): UserError {
  const suggestion =
    known.find((other) => other === `${id}/*` || other.endsWith(`/${id}`)) ?? nearest(id, known);
  const hint = suggestion ? `Did you mean "${suggestion}"?` : 'docs/rules.md lists the rules.';
  const path = kb.allFiles.has(CONFIG_FILE) ? CONFIG_FILE : CONFIG_FILE.replace(/yaml$/, 'yml');
  return parseYamlFile(readSource(kb.allFiles, path)).errorAt(['rules', id], `unknown rule "${id}"`, hint);
}

/** The rules that are on, each with the severity that the config gives it or its family, if any. */
export function activeRules(kb: KnowledgeBase, rules: readonly Rule[]): Map<Rule, Severity | undefined> {
  const settings = kb.config.rules;
  const known = rules.flatMap((rule) => [rule.id, familyOf(rule)]);
  const unknown = Object.keys(settings).find((id) => !known.includes(id));
  if (unknown !== undefined) throw unknownRule(kb, unknown, known);

  const active = new Map<Rule, Severity | undefined>();
  for (const rule of rules) {
    const setting = settings[rule.id] ?? settings[familyOf(rule)];
    if (setting !== 'off') active.set(rule, setting);
  }
  return active;
}
