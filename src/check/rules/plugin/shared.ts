import type { z } from 'zod';
import type { JsonFile, KeyPath } from '../../../read/json.ts';
import type { KnowledgeBase } from '../../../read/knowledge-base.ts';
import type { Declaration, Plugin } from '../../../read/plugin.ts';
import type { Finding } from '../../rule.ts';
import { schemaFaults, type SchemaFault } from '../../schema-faults.ts';

/** What was recovered from broken JSON is not judged: one fault would be reported as several. */
export const isSound = ({ file }: Declaration): boolean => !file.error && !file.refusal;

/** Other hosts' manifests look alike but have keys of their own. */
export const isClaudeManifest = <Found extends Declaration>(
  declaration: Found | null,
): declaration is Found =>
  declaration !== null && isSound(declaration) && /(^|\/)\.claude-plugin\//.test(declaration.file.path);

/** A plugin's manifest and its marketplace entry, where they can be judged. */
export const declarationsOf = ({ manifest, entry }: Plugin): Declaration[] =>
  [manifest, entry].filter(isClaudeManifest);

export function mapsOf(kb: KnowledgeBase, key: 'hookMaps' | 'mcpMaps'): Declaration[] {
  return [...kb.plugins, kb.project].flatMap((components) => components[key]).filter(isSound);
}

/** A finding on the value at a key path; for an object or a list, on its key or its bracket. */
export function findingAt(file: JsonFile, keyPath: KeyPath, message: string, hint: string): Finding {
  const { source } = file;
  const value = file.spanOf(keyPath);
  const isContainer = /[[{]/.test(source.text.charAt(value.start));
  return { source, span: isContainer ? { start: value.start, end: value.start + 1 } : value, message, hint };
}

function findingOn(file: JsonFile, { keyPath, message, hint }: SchemaFault): Finding {
  // The subject leaves out indexes, which change when an entry is added above.
  const inJson = (text: string): string => text.replace(/\ba map\b/g, 'an object');
  return {
    ...findingAt(file, keyPath, inJson(message), inJson(hint)),
    subject: message.replace(/\[\d+\]/g, '[]'),
  };
}

export function schemaFindings(
  file: JsonFile,
  schema: z.ZodType,
  value: unknown,
  keyPath: KeyPath,
): Finding[] {
  return schemaFaults(schema, value, keyPath).map((fault) => findingOn(file, fault));
}
