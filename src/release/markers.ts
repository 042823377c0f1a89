import type { Nodes, Root } from 'mdast';
import { readFrontmatter } from '../read/frontmatter/index.ts';
import { parseMarkdown } from '../read/markdown.ts';
import type { Source, Span } from '../read/source.ts';
import { spanOf } from '../read/markdown.ts';

/** Two marker comments and what lies between them. */
export interface Block extends Span {
  readonly table: string;
  /** What follows the table's name in the opening marker. */
  readonly options: string;
  readonly content: Span;
}

export interface MarkerFault {
  readonly offset: number;
  readonly message: string;
  readonly hint: string;
}

const MARKER_RE = /<!--\s{0,9}(\/?)compound-kb:([\w-]*)([^\n>]{0,300}?)-->/g;

export const mayHoldMarkers = (text: string): boolean => text.includes('compound-kb:');

/** A Markdown file's tree, with offsets that count from the start of the file. */
export function parseInPlace({ text }: Source): Root {
  const { bodyStart } = readFrontmatter(text);
  return parseMarkdown('\n'.repeat(bodyStart) + text.slice(bodyStart));
}

function htmlNodes(node: Nodes): Nodes[] {
  if (node.type === 'html') return [node];
  return 'children' in node ? node.children.flatMap(htmlNodes) : [];
}

/** The generated blocks of a file, up to its first fault. A marker in code is an example, and is left alone. */
export function findMarkers(text: string, tree: Root): { blocks: Block[]; fault: MarkerFault | null } {
  const markers = (mayHoldMarkers(text) ? htmlNodes(tree).map(spanOf) : []).flatMap(({ start, end }) =>
    Array.from(
      text.slice(start, end).matchAll(MARKER_RE),
      ({ 0: whole, 1: slash, 2: table = '', 3: options = '', index }) => ({
        start: start + index,
        end: start + index + whole.length,
        closes: slash === '/',
        table,
        options: options.trim(),
      }),
    ),
  );
  const blocks: Block[] = [];
  for (let index = 0, open = markers[0]; open; index += 2, open = markers[index]) {
    const { start, table, options } = open;
    const close = markers[index + 1];
    const fail = (message: string, hint: string): ReturnType<typeof findMarkers> => ({
      blocks,
      fault: { offset: start, message, hint },
    });
    if (open.closes)
      return fail('this marker closes nothing', `Put <!-- compound-kb:${table} --> before it.`);
    if (!close?.closes || close.table !== table)
      return fail('this marker is never closed', `Put <!-- /compound-kb:${table} --> where its table ends.`);
    if (start > 0 && !/[\r\n]/.test(text.charAt(start - 1)))
      return fail('this marker does not begin its line', 'Give it a line of its own, without indentation.');
    blocks.push({ start, end: close.end, table, options, content: { start: open.end, end: close.start } });
  }
  return { blocks, fault: null };
}
