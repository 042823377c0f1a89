// The native HTML parser gives no positions, so one pass over the tags finds where links and code are written.
import type { Span } from './source.ts';

// Every alternative matches once it has begun, so no text is read twice.
const TOKEN_RE =
  /<!--[^]*?(?:-->|$)|<(script|style|textarea|title)(?=[\s>])[^]*?(?:<\/\1|$)|<(\/?[a-z][^\s/>]*)(?:=\s*"[^"]*"|=\s*'[^']*'|[^>=]+|=)*(?:>|$)/gi;
const ATTRIBUTE_RE = /([^\s=/>]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*)))?/dg;

/** The value of an `href` or `src`, or the content of a `<code>`, as it is written. */
export interface HtmlPlace extends Span {
  readonly tag: string;
  readonly attribute?: 'href' | 'src';
  readonly written: string;
  readonly isInPre: boolean;
}

function* addressesIn(token: string, offset: number): Generator<Omit<HtmlPlace, 'tag' | 'isInPre'>> {
  for (const match of token.matchAll(ATTRIBUTE_RE)) {
    const attribute = match[1]?.toLowerCase();
    const [start, end] = match.indices?.[2] ?? match.indices?.[3] ?? match.indices?.[4] ?? [];
    if ((attribute === 'href' || attribute === 'src') && start !== undefined && end !== undefined)
      yield { attribute, written: token.slice(start, end), start: offset + start, end: offset + end };
  }
}

/** In the order of the source, and outside comments, scripts and styles. */
export function* htmlPlaces(html: string): Generator<HtmlPlace> {
  let codeStart: number | undefined;
  let isInPre = false;
  for (const { 0: token, 2: name, index } of html.matchAll(TOKEN_RE)) {
    const tag = name?.toLowerCase();
    if (!tag) continue;
    if (tag === 'pre' || tag === '/pre') isInPre = tag === 'pre';
    if (tag === 'code') codeStart = index + token.length;
    if (tag === '/code' && codeStart !== undefined) {
      const content = html.slice(codeStart, index);
      const [written, start] = [content.trim(), index - content.trimStart().length];
      yield { tag: 'code', written, isInPre, start, end: start + written.length };
      codeStart = undefined;
    }
    for (const address of addressesIn(token, index)) yield { tag, isInPre, ...address };
  }
}
