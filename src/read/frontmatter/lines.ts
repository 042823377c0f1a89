import type { Span } from '../source.ts';

export interface Line extends Span {
  /** The white space before the content. */
  readonly lead: string;
  /** Without the white space at its ends; empty for a blank line. */
  readonly content: string;
  /** Where the next line begins. */
  readonly next: number;
}

const isSpace = (character: string | undefined): boolean => character === ' ' || character === '\t';

/** `trimEnd` for YAML, in which only spaces and tabs are white space. */
export function trimSpaces(text: string): string {
  let end = text.length;
  while (isSpace(text[end - 1])) end--;
  return text.slice(0, end);
}

/** The lines of a span, whichever line ends it uses. */
export function* linesOf(text: string, { start, end }: Span): Generator<Line> {
  const pattern = /([ \t\u00a0\u3000]*)([^\r\n]*)(?:\r\n?|\n|$)/y;
  for (let offset = start; offset < end;) {
    pattern.lastIndex = offset;
    const [whole = '', lead = '', rest = ''] = pattern.exec(text) ?? [];
    const content = trimSpaces(rest);
    yield {
      start: offset,
      end: offset + lead.length + content.length,
      lead,
      content,
      next: offset + whole.length,
    };
    offset += whole.length;
  }
}

export const contentSpan = ({ start, lead, end }: Line): Span => ({ start: start + lead.length, end });

export const isComment = ({ content }: Line): boolean => content.startsWith('#');

export const DASH_RE = /^-(?:[ \t]+|$)/;

export const isItem = ({ content }: Line): boolean => DASH_RE.test(content);

const KEY_RE =
  /^("(?:[^"\\]|\\.){0,300}"|'(?:[^']|''){0,300}'|(?:[^\s"'#&*!|>%@`[\]{},?:-]|[?:-](?=\S))(?:(?![ \t]#).){0,1000}?)[ \t]{0,20}:(?:[ \t]+|$)/s;
// `title:Text`, or a colon or a space from another keyboard.
const GLUED_KEY_RE = /^([A-Za-z_][\w-]{0,60})(:(?![ \t]|\/\/|:|\\|$)|：)[ \t\u00a0\u3000]*/;

export interface Key {
  readonly name: string;
  /** Of the key, its colon and the spaces after it. */
  readonly length: number;
}

export function keyOf(content: string): Key | null {
  const match = content.includes(':') ? KEY_RE.exec(content) : null;
  return match && { name: (match[1] ?? '').replace(/^(["'])(.*)\1$/s, '$2'), length: match[0].length };
}

/** A key whose colon YAML does not see. A name such as `og:title` in `og:title: Text` is none. */
export function gluedKeyOf(content: string): Key | null {
  const match = GLUED_KEY_RE.exec(content);
  if (!match || /^[\w:-]+:(?:[ \t]|$)/.test(content)) return null;
  return { name: match[1] ?? '', length: match[0].length };
}

/** A line that begins with a key of one word, as a sentence with a colon in it rarely does. */
export function wordKeyOf({ content }: Line): string | null {
  const name = (gluedKeyOf(content) ?? keyOf(content))?.name;
  return name !== undefined && /^[\p{L}\p{N}_$<][^\s*`]*$/u.test(name) ? name : null;
}
