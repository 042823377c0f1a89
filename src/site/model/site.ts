import type { Document } from '../../read/document.ts';
import { releasesOf } from '../../release/timeline.ts';
import type { PublicView } from '../../view/index.ts';
import { listEntry } from '../../view/index.ts';
import type { Site } from '../current.ts';
import type { RenderedBody } from '../render/body.ts';
import { cataloguePages } from './catalogue-view.ts';
import { chromeOf, siteDescription } from './chrome.ts';
import { SiteContext } from './context.ts';
import { documentView } from './document-view.ts';
import { addExports } from './exports.ts';
import { healthPages } from './health-view.ts';
import { homeView } from './home-view.ts';
import { listPages } from './list-view.ts';
import { mdxSource } from './mdx-source.ts';
import { addMermaid } from './mermaid.ts';
import { addMovedPages } from './moved.ts';
import { Sidebars } from './navigation/index.ts';
import { leadsWithPlugin, pluginHomeView } from './plugin-home-view.ts';
import { releasePages } from './releases-view.ts';
import type { PageView } from './views.ts';

/** Decides every page and file of the site. Astro only has to lay the pages out. */
export function planSite(
  kb: PublicView,
  bodies: ReadonlyMap<Document, RenderedBody>,
  { cache } = { cache: true },
): Site {
  const context = new SiteContext(kb, bodies, releasesOf(kb, { cache }));
  const description = siteDescription(context);
  const sidebars = new Sidebars(context);
  const pages = new Map<string, () => PageView>([
    ['', () => (leadsWithPlugin(context) ? pluginHomeView : homeView)(context, chrome.title, description)],
    [
      'search',
      () => ({
        type: 'search',
        ...context.head('search', 'Search', 'Paste an error, or describe the problem.'),
      }),
    ],
    ...listPages(context, sidebars.routes),
    ...cataloguePages(context),
    ...releasePages(context, () => chrome.title),
    ...(kb.config.health ? healthPages(context) : []),
  ]);
  let hasDiagram = false;
  for (const document of kb.documents) {
    const body = bodies.get(document);
    if (body) pages.set(document.route, () => documentView(context, document, body));
    hasDiagram ||= body?.html.includes('data-language="mermaid"') ?? false;
  }
  // As a part of the view, a sidebar is a part of what decides whether the last build's page will do.
  for (const [route, view] of pages) pages.set(route, () => ({ ...view(), navigation: sidebars.of(route) }));
  const routes = new Set(pages.keys());
  const chrome = chromeOf(context, new Set([...routes, ...addMovedPages(context, routes)]));
  addExports(context, routes, chrome.title, description);
  if (hasDiagram) addMermaid(context.files);
  const entries = kb.documents.map((document) => ({ id: document.route, ...listEntry(kb, document) }));
  const mdxGuides = kb.documents
    .filter(({ format }) => format === 'mdx')
    .map((guide) => ({
      path: guide.path,
      file: `${kb.root.replaceAll('\\', '/')}/${guide.path}`,
      source: mdxSource(context, guide),
    }));
  return { chrome, pages, files: context.files, entries, mdxGuides };
}
