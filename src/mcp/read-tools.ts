import type { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js';
import { z } from 'zod';
import { UserError } from '../errors.ts';
import type { Document } from '../read/document.ts';
import { LinkGraph } from '../read/graph.ts';
import type { PublicView } from '../view/index.ts';
import { exportedText } from '../view/index.ts';
import { truncate } from '../text.ts';
import { answer, guarded, MAX_ANSWER_LENGTH, pageOf, PAGING, READ_ONLY } from './answers.ts';
import { publishedDocument, summaryOf } from './documents.ts';

const PATH = z.string().describe('From the root of the repository, as search and list give it.');
const MAX_HINT_LENGTH = 2000;

/** A heading and all that lies under it. */
function sectionText({ facts: { headings }, readableText, path }: Document, name: string): string {
  const heading = headings.find(
    ({ slug, text }) => slug === name || text.toLowerCase() === name.toLowerCase(),
  );
  if (!heading) {
    const known = truncate(headings.map(({ slug }) => slug).join(', '), MAX_HINT_LENGTH);
    throw new UserError(`${path} has no such section.`, known ? `It has: ${known}` : 'Read it whole.');
  }
  const next = headings.find(({ start, depth }) => start > heading.start && depth <= heading.depth);
  return readableText.slice(heading.start, next?.start);
}

export function registerReadTools(server: McpServer, open: () => PublicView): void {
  server.registerTool(
    'read',
    {
      description: 'Reads a document with its frontmatter, or one section of it. A long text comes in pages.',
      inputSchema: {
        path: PATH,
        section: z.string().optional().describe('The text or the anchor of a heading.'),
        offset: PAGING.offset,
      },
      annotations: READ_ONLY,
    },
    guarded(({ path, section, offset }) => {
      const document = publishedDocument(open(), path);
      const whole = section ? sectionText(document, section) : exportedText(document);
      const text = whole.slice(offset, offset + MAX_ANSWER_LENGTH).replace(/[\ud800-\udbff]$/, '');
      const end = offset + text.length;
      return answer({
        ...summaryOf(document),
        text,
        length: whole.length,
        nextOffset: end < whole.length ? end : null,
      });
    }),
  );

  server.registerTool(
    'related',
    {
      description:
        'Lists the documents related to one. The relation is "trail" (the way from idea to plan to learning), ' +
        '"similar" (a learning with its tags, module or cause), "link" (it links there) or "backlink".',
      inputSchema: { path: PATH, ...PAGING },
      annotations: READ_ONLY,
    },
    guarded(({ path, ...paging }) => {
      const kb = open();
      const document = publishedDocument(kb, path);
      const graph = new LinkGraph(kb, kb.documents);
      const groups = Object.entries({
        trail: graph.trail(document).filter((other) => other !== document),
        similar: graph.relatedLearnings(document),
        link: graph.linksFrom(document),
        backlink: graph.backlinksTo(document),
      });
      const related = [...new Set(groups.flatMap(([, members]) => members))].map((other) => ({
        ...summaryOf(other),
        relations: groups.filter(([, members]) => members.includes(other)).map(([relation]) => relation),
      }));
      const { items, ...page } = pageOf(related, paging);
      return answer({ related: items, ...page });
    }),
  );
}
