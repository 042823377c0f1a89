import { isForAnotherHost } from '../read/components.ts';
import type { Document } from '../read/document.ts';
import { parseStrictly } from '../read/frontmatter/strict.ts';
import type { KnowledgeBase } from '../read/knowledge-base.ts';
import { pluginOf } from '../read/library.ts';
import { isRecord } from '../read/values.ts';
import { isComponentKind } from '../schema/kinds.ts';

const FIELD_RE = /^([a-z_-]+):[ \t]+(.*\S)[ \t]*$/gim;
const SPECIAL_RE = /[{}[\]*&#!|>%@`]|: /;

const isLeftAlone = (value: string): boolean =>
  !SPECIAL_RE.test(value) ||
  /^(["']).*\1$/.test(value) ||
  (/^\[.*\]$/.test(value) && Array.isArray(parseStrictly(value)));

/**
 * Whether a component's frontmatter is not YAML, and Claude Code reads it whole all the same. It then quotes each
 * top-level value that holds a special character, turns tabs into spaces and parses again. That also ruins sound
 * lines, such as `description: |` or one with a comment.
 */
export function isRepairedByClaudeCode(document: Document, kb: KnowledgeBase): boolean {
  const { kind, path, source, frontmatter } = document;
  const plugin = pluginOf(kb, document);
  // A bare skills/ folder, like .agents/, is for any host.
  const isForClaudeCode = plugin ? !isForAnotherHost(plugin.manifest) : path.startsWith('.claude/');
  if (!isComponentKind(kind) || !isForClaudeCode) return false;
  const block = source.text.slice(frontmatter.content.start, frontmatter.content.end);
  if (parseStrictly(block) !== undefined) return false;
  let isHarmed = false;
  const repaired = block
    .replace(FIELD_RE, (line, key: string, value: string) => {
      if (isLeftAlone(value)) return line;
      isHarmed ||= frontmatter.data[key] !== value;
      return `${key}: ${JSON.stringify(value)}`;
    })
    .replace(/^\t+/gm, (tabs) => '  '.repeat(tabs.length));
  return !isHarmed && isRecord(parseStrictly(repaired));
}
