import { fromHtml } from 'hast-util-from-html';
import { planSite } from '../../src/site/model/site.ts';
import { renderBodies } from '../../src/site/render/body.ts';
import { readPublicView } from '../../src/view/index.ts';
import { makeRepo } from './repo.ts';

/** The pages and files of a repository whose `docs/plans/a.md` has this body. */
export async function siteOf(body, others = {}) {
  const kb = readPublicView(
    makeRepo({
      'docs/plans/a.md': `---\ntitle: T\n---\n${body}`,
      'compound-kb.yaml': 'health: false',
      ...others,
    }),
  );
  return planSite(kb, await renderBodies(kb, { cache: false }));
}

export async function htmlOf(body, others) {
  return (await siteOf(body, others)).pages.get('plans/a')().html;
}

const nodesOf = (node) => [node, ...(node.children ?? []).flatMap(nodesOf)];
export const parse = (html) => nodesOf(fromHtml(html, { fragment: true }));
export const textOf = (html) =>
  parse(html)
    .map((node) => (node.type === 'text' ? node.value : ''))
    .join('');
