import { stringify } from 'yaml';
import type { Kind } from '../schema/kinds.ts';
import type { Document } from './document.ts';
import type { KnowledgeBase } from './knowledge-base.ts';
import { countComponents, type ComponentCounts } from './plugin.ts';
import { pageUrl, pluginRoute } from './routes.ts';
import type { Data } from './values.ts';

export interface ListEntry {
  readonly path: string;
  readonly kind: Kind;
  readonly title: string;
  readonly date: string | null;
  readonly url: string;
  readonly plugin: string | null;
  readonly data: Data;
}

export interface ListedPlugin {
  readonly name: string;
  readonly version: string | null;
  readonly url: string;
  readonly remote: boolean;
  readonly counts: ComponentCounts;
}

/** The shape of `list --json` and of a site's `index.json`. */
export interface Listing {
  readonly entries: ListEntry[];
  readonly plugins: ListedPlugin[];
}

const REDACTED = '(hidden)';

/** A copy without the values of any MCP server's `env` and `headers`, which an agent's frontmatter can hold. */
function withoutSecrets(value: unknown, key = '', inServers = false): unknown {
  if (inServers && (key === 'env' || key === 'headers')) {
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return REDACTED;
    return Object.fromEntries(Object.keys(value).map((name) => [name, REDACTED]));
  }
  const below = inServers || /^(mcp[-_]?servers|hooks)$/i.test(key);
  // Recovering broken YAML can leave a whole server as one text.
  if (below && typeof value === 'string' && /\b(env|headers)["']?\s*:/.test(value)) return REDACTED;
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => withoutSecrets(item, '', below));
  return Object.fromEntries(
    Object.entries(value).map(([name, item]) => [name, withoutSecrets(item, name, below)]),
  );
}

/** A document's frontmatter as it may be shown, indexed or exported. */
export function publicData(document: Document): Data {
  return withoutSecrets(document.data) as Data;
}

/** A document's whole text as it may be exported: as written, unless its frontmatter could hold secrets. */
export function publicText(document: Document): string {
  if (document.format === 'html')
    return `${document.readableText.replace(/\s*\n\s*\n\s*/g, '\n\n').trim()}\n`;
  const { text } = document.source;
  const mayHoldSecrets = /\b(env|headers)["']?\s*:/.test(text.slice(0, document.frontmatter.bodyStart));
  return mayHoldSecrets
    ? `---\n${stringify(publicData(document), { lineWidth: 0 })}---\n${document.body}`
    : text;
}

export function listEntry(kb: KnowledgeBase, document: Document): ListEntry {
  const { path, kind, title, date, plugin } = document;
  return { path, kind, title, date, url: kb.urlOf(document), plugin, data: publicData(document) };
}

export function list(kb: KnowledgeBase): Listing {
  return {
    entries: kb.published.map((document) => listEntry(kb, document)),
    plugins: kb.plugins.map((plugin) => ({
      name: plugin.name,
      version: plugin.version,
      url: pageUrl(kb.config.base, pluginRoute(plugin.name)),
      remote: plugin.remote !== null,
      counts: countComponents(plugin),
    })),
  };
}
