import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { learningFields, type LearningOptions } from '../schema/learning-fields.ts';
import { compoundSchema, type CustomField } from '../schema/upstream-config.ts';
import { parseStrictly, parseYamlFile, UPSTREAM_CONFIG_FILE, type YamlFile } from './config.ts';
import { globMatcher } from './globs.ts';
import type { KnowledgeBase } from './knowledge-base.ts';
import { readSource } from './source.ts';

const LOCAL_CONFIG_FILE = '.compound-engineering/config.local.yaml';

/** What `compound:` in `.compound-engineering/config.yaml` and `config.local.yaml` asks for. */
export interface UpstreamConfig {
  /** For `learningSchema` and `learningFields`, with the edition from our own config. */
  readonly learning: Required<LearningOptions>;
  /** Whether warnings fail. */
  readonly strict: boolean;
  /** Whether a file is left unjudged. It is still published. */
  isExcluded(path: string): boolean;
}

/** Lists accumulate, and the local file's scalars win. */
function layered(shared: CustomField = {}, local: CustomField): CustomField {
  const lists = {
    ...(shared.values && local.values && { values: [...shared.values, ...local.values] }),
    ...(shared.kinds && local.kinds && { kinds: [...shared.kinds, ...local.kinds] }),
  };
  return { ...shared, ...local, ...lists };
}

function assertCoherent(file: YamlFile, name: string, field: CustomField): void {
  const builtIn = learningFields({ edition: 'april-2026' }).get(name);
  const type = builtIn?.type ?? field.type;
  const refuse = (key: string, message: string, hint: string): never => {
    const keyPath = ['compound', 'schema', 'fields', name];
    throw file.errorAt([...keyPath, key], `${keyPath.join('.')}: ${message}`, hint);
  };
  if (!type) refuse('type', 'a field of your own needs a type', 'Add type: string, enum, list or date.');
  if (field.type && field.type !== type)
    refuse('type', `the type of this built-in field is ${type} and cannot change`, 'Remove the type.');
  if (type === 'enum' && field.closed === false)
    refuse('closed', 'an enum cannot be opened', 'List the extra values under `values`.');
  const keysOfOthers = {
    string: ['min_items', 'max_items', 'max_chars'],
    enum: ['min_items', 'max_items', 'max_chars', 'pattern'],
    list: ['values', 'mode', 'closed'],
    date: ['min_items', 'max_items', 'max_chars', 'pattern', 'values', 'mode', 'closed'],
  }[type ?? 'string'];
  const misplaced = keysOfOthers.find((key) => key in field);
  if (misplaced) refuse(misplaced, `${misplaced} does not apply to a field of type ${type}`, 'Remove it.');
  const inherited = field.mode === 'replace' && field.values ? [] : (builtIn?.values ?? []);
  if ((type === 'enum' || field.closed) && inherited.length + (field.values?.length ?? 0) === 0)
    refuse('values', 'a closed field needs values', 'List them under `values`.');
}

function read(kb: KnowledgeBase): UpstreamConfig {
  // The local file is meant to be ignored by git, so the listing does not have it.
  const sources = [UPSTREAM_CONFIG_FILE, LOCAL_CONFIG_FILE]
    .filter((path) => kb.allFiles.has(path) || existsSync(join(kb.root, path)))
    .map((path) => readSource(kb.allFiles, path));
  const fields = new Map<string, CustomField>();
  const excluded: string[] = [];
  let strict = false;
  for (const file of sources.map(parseYamlFile)) {
    const { schema, audit } = parseStrictly(file, compoundSchema, file.data['compound'] ?? {}, ['compound']);
    for (const [name, change] of Object.entries(schema?.fields ?? {})) {
      const field = layered(fields.get(name), change);
      assertCoherent(file, name, field);
      fields.set(name, field);
    }
    excluded.push(...(audit?.exclude ?? []));
    strict = audit?.strict ?? strict;
  }
  return {
    learning: { edition: kb.config.schema, fields: Object.fromEntries(fields) },
    strict,
    isExcluded: globMatcher(excluded),
  };
}

const configs = new WeakMap<KnowledgeBase, UpstreamConfig>();

/** Throws a UserError that names the line of an unknown or malformed key. */
export function readUpstreamConfig(kb: KnowledgeBase): UpstreamConfig {
  const config = configs.get(kb) ?? read(kb);
  configs.set(kb, config);
  return config;
}
