import { UserError } from '../errors.ts';
import { CONFIG_FILE, parseYamlFile } from '../read/config.ts';
import type { KnowledgeBase } from '../read/knowledge-base.ts';
import { readSource } from '../read/source.ts';
import { CONFIG_FILES } from './config-files.ts';
import { RULES } from './registry.ts';
import type { Rule, Severity } from './rule.ts';
import { didYouMean } from './schema-faults.ts';

const familyOf = ({ id }: Rule): string => id.replace(/\/.*/, '/*');

const KNOWN_NAMES = RULES.flatMap((rule) => [rule.id, familyOf(rule)]);

function hintFor(name: string): string {
  const completions = KNOWN_NAMES.filter((known) => known === `${name}/*` || known.endsWith(`/${name}`));
  return didYouMean(completions[0] ?? name, KNOWN_NAMES) ?? 'docs/rules.md lists the rules.';
}

/**
 * The rules that are on, each with the severity that the config gives it or its family, if any.
 * `only` narrows them to some ids or families.
 */
export function activeRules(kb: KnowledgeBase, only?: readonly string[]): Map<Rule, Severity | undefined> {
  const settings = kb.config.rules;
  const isUnknown = (name: string): boolean => !KNOWN_NAMES.includes(name);
  const [inConfig, inOnly] = [Object.keys(settings).find(isUnknown), only?.find(isUnknown)];
  if (inConfig !== undefined) {
    const path = CONFIG_FILES.find((name) => kb.allFiles.has(name)) ?? CONFIG_FILE;
    const file = parseYamlFile(readSource(kb.allFiles, path));
    throw file.errorAt(['rules', inConfig], `unknown rule "${inConfig}"`, hintFor(inConfig));
  }
  if (inOnly !== undefined) throw new UserError(`There is no rule "${inOnly}".`, hintFor(inOnly));

  const active = new Map<Rule, Severity | undefined>();
  for (const rule of RULES) {
    const setting = settings[rule.id] ?? settings[familyOf(rule)];
    const isChosen = only?.some((name) => name === rule.id || name === familyOf(rule)) ?? true;
    if (isChosen && setting !== 'off') active.set(rule, setting);
  }
  return active;
}
