import { MAX_NESTING } from './limits.ts';

/** The elements that Markdown may use as HTML. Any other tag is shown as the text that was typed. */
export const KNOWN_TAGS: ReadonlySet<string> = new Set(
  `a abbr audio b bdo blockquote br caption center cite code dd del details dfn div dl dt em figcaption figure
   h1 h2 h3 h4 h5 h6 hr i img ins kbd li mark ol p picture pre q rp rt ruby s samp small source span strike
   strong sub summary sup table tbody td tfoot th thead tr tt u ul var video wbr`.split(/\s+/),
);

/** Whether a text begins with a known tag. Case counts, since `List<B>` and `<Table>` are not HTML. */
export function isKnownTag(html: string): boolean {
  const name = /^<\/?([a-zA-Z][a-zA-Z0-9]*)(?=[\s/>])/.exec(html)?.[1] ?? '';
  const isShouted = name.length > 1 && name === name.toUpperCase();
  return KNOWN_TAGS.has(isShouted ? name.toLowerCase() : name);
}

const NEED_NO_END_TAG = new Set([
  'a',
  'br',
  'dd',
  'dt',
  'hr',
  'img',
  'li',
  'p',
  'source',
  'td',
  'th',
  'tr',
  'wbr',
]);

/** HTML parsers take quadratic time on elements that never close, so those are counted first. */
export function assertShallowHtml(html: string): void {
  let depth = 0;
  for (const [, slash, tag = ''] of html.matchAll(/<(\/?)([a-z]+)(?=[\s>])/gi)) {
    const name = tag.toLowerCase();
    if (NEED_NO_END_TAG.has(name) || !(KNOWN_TAGS.has(name) || /^(section|article|g)$/.test(name))) continue;
    depth = Math.max(0, depth + (slash ? -1 : 1));
    if (depth > MAX_NESTING * 5) throw new RangeError('nesting');
  }
}
