import { escapeMarkdown } from '../../markdown-text.ts';
import type { Document } from '../../read/document.ts';
import { list } from '../../view/index.ts';
import { KIND_TRAITS, KINDS } from '../../schema/kinds.ts';
import { compareText, escapeHtml } from '../../text.ts';
import type { SiteContext } from './context.ts';
import { markdownExport } from './markdown-export.ts';
import { isDated } from './rows.ts';

const FEED_LENGTH = 50;
const XML_HEAD = '<?xml version="1.0" encoding="utf-8"?>\n';

/** XML cannot hold most control characters, even escaped. */
const xml = (text: string): string => escapeHtml(text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' '));

function feed(context: SiteContext, title: string, description: string): string {
  const { site = '', base } = context.kb.config;
  const idOf = (url: string): string => xml(site ? site + url : `urn:compound-kb:${url}`);
  const dated = context.kb.documents.filter(
    (document) => isDated(document) && document.date && document.role === 'entry',
  );
  const latest = dated.sort((a, b) => compareText(b.date ?? '', a.date ?? '')).slice(0, FEED_LENGTH);
  const entries = latest.map((document) => {
    const { url, summary } = context.row(document);
    return (
      `<entry><title>${xml(document.title)}</title><link href="${xml(site + url)}"/><id>${idOf(url)}</id>` +
      `<updated>${document.date}T00:00:00Z</updated><category term="${document.kind}"/><summary>${xml(summary)}</summary></entry>\n`
    );
  });
  return (
    `${XML_HEAD}<feed xmlns="http://www.w3.org/2005/Atom">\n<title>${xml(title)}</title><subtitle>${xml(description)}</subtitle>` +
    `<link href="${xml(site + base)}"/><link rel="self" href="${xml(`${site}${base}feed.xml`)}"/><id>${idOf(base)}</id>` +
    `<updated>${latest[0]?.date ?? '1970-01-01'}T00:00:00Z</updated><author><name>${xml(title)}</name></author>\n${entries.join('')}</feed>\n`
  );
}

function sitemap(context: SiteContext, routes: ReadonlySet<string>): string {
  const urls = [...routes]
    .filter((route) => route !== 'search')
    .sort()
    .map((route) => `<url><loc>${xml(context.kb.config.site + context.url(route))}</loc></url>\n`);
  return `${XML_HEAD}<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${urls.join('')}</urlset>\n`;
}

function llmsText(context: SiteContext, title: string, description: string): string {
  const line = (document: Document): string => {
    const { summary } = context.row(document);
    return `- [${escapeMarkdown(document.title)}](${context.kb.config.site ?? ''}${context.markdownUrl(document)})${summary && `: ${escapeMarkdown(summary)}`}\n`;
  };
  const sections = KINDS.filter((kind) => context.ofKind(kind).length).map(
    (kind) =>
      `\n## ${kind === 'reference' ? 'Optional' : KIND_TRAITS[kind].many}\n\n${context.ofKind(kind).map(line).join('')}`,
  );
  return `# ${escapeMarkdown(title)}\n\n> ${escapeMarkdown(description)}\n${sections.join('')}`;
}

/** Adds what machines read: the listing, each page's Markdown, llms.txt, the feed and the sitemap. */
export function addExports(
  context: SiteContext,
  routes: ReadonlySet<string>,
  title: string,
  description: string,
): void {
  const { files, kb } = context;
  files.set('index.json', () => JSON.stringify(list(kb)));
  files.set('feed.xml', () => feed(context, title, description));
  files.set('llms.txt', () => llmsText(context, title, description));
  // A sitemap must hold whole addresses.
  if (kb.config.site) files.set('sitemap.xml', () => sitemap(context, routes));
  for (const document of kb.documents)
    files.set(`${document.route}.md`, () => markdownExport(context, document));
}
