import type { Root as HastRoot } from 'hast';
import type { Nodes, Root } from 'mdast';
import rehypeRaw from 'rehype-raw';
import rehypeSanitize, { defaultSchema } from 'rehype-sanitize';
import rehypeStringify from 'rehype-stringify';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import type { BodyFacts } from '../../read/facts.ts';
import { KNOWN_TAGS } from '../../read/html-tags.ts';
import { markdownFacts, parseMarkdown } from '../../read/markdown.ts';
import type { RenderedBody } from './body.ts';
import { keepUnknownTagsAsText } from './literal-tags.ts';
import { prepareForReading } from './rehype-reading.ts';
import type { Slot } from './slots.ts';

const BARRED_ATTRIBUTES = ['name', 'accessKey', 'tabIndex', 'action', 'method'];

const plain = unified().use(remarkRehype);
const withHtml = unified()
  .use(remarkRehype, { allowDangerousHtml: true })
  .use(rehypeRaw)
  .use(rehypeSanitize, {
    ...defaultSchema,
    tagNames: [...KNOWN_TAGS, 'input', 'section'].filter((name) => name !== 'source'),
    attributes: {
      ...defaultSchema.attributes,
      '*': defaultSchema.attributes?.['*']?.filter((name) => !BARRED_ATTRIBUTES.includes(String(name))) ?? [],
      a: [...(defaultSchema.attributes?.['a'] ?? []), 'name'],
    },
    // Anchors keep their names, and every `href` and `src` is judged when its slot is filled.
    clobber: [],
    protocols: { cite: ['http', 'https'], longDesc: ['http', 'https'] },
  });
// Raw nodes come only from our own steps: the sanitiser leaves none.
const serializer = unified().use(rehypeStringify, { allowDangerousHtml: true });

function assignHeadingIds(tree: Root, { headings }: BodyFacts): void {
  let next = 0;
  const visit = (node: Nodes): void => {
    if (node.type === 'heading') node.data = { hProperties: { id: headings[next++]?.slug || undefined } };
    else if ('children' in node && node.type !== 'paragraph' && node.type !== 'table')
      node.children.forEach(visit);
  };
  visit(tree);
}

/** Throws a RangeError past the nesting limit. */
export async function renderMarkdown(body: string): Promise<RenderedBody> {
  const source = body.replaceAll('\0', '\uFFFD');
  const tree = parseMarkdown(source);
  const facts = markdownFacts(tree);
  assignHeadingIds(tree, facts);
  // Parsing and sanitising HTML triples the time, and most documents have none.
  const processor = keepUnknownTagsAsText(tree, source) ? withHtml : plain;
  const hast = processor.runSync(tree) as HastRoot;
  const slots: Slot[] = [];
  await prepareForReading(hast, slots);
  return { html: serializer.stringify(hast), slots, facts };
}
