import type { Span } from '../source.ts';
import type { Parsed } from './parse.ts';
import { OLD_TYPED_RE, TYPED_RE } from './quote.ts';
import type { Place } from './tree.ts';

// Most blocks are flat keys with plain text or lists of it. Reading those directly saves a fifth of a run.

const ENTRY_RE = /([a-z][\w-]{0,60}):(?: ([^\r\n]+))?\r?\n/y;
const ITEM_RE = /( *)- ([^\r\n]+)\r?\n/y;
const QUOTED_RE = /^(?:"[^"\\]*"|'[^']*')$/;
const NOT_PLAIN_RE = /^[^\p{L}\p{N}]|: | #|[:\s]$/u;
const UNUSUAL_RE = /[^\P{Cc}\r\n]|[\u2028\u2029\uFEFF\uFFFE\uFFFF]/u;
const WORD_LIST_RE = /^\[\w[\w./-]*(?:, \w[\w./-]*)*\]$/;

type Read = readonly [value: unknown, place: Place];

function readScalar(raw: string, start: number, key: Span | null): Read | null {
  const value = { start, end: start + raw.length };
  if (QUOTED_RE.test(raw)) return [raw.slice(1, -1), { key, value, style: 'quoted' }];
  const isPlain = !NOT_PLAIN_RE.test(raw) && !TYPED_RE.test(raw) && !OLD_TYPED_RE.test(raw);
  return isPlain ? [raw, { key, value, style: 'plain' }] : null;
}

function asList(items: readonly (Read | null)[], place: Place): Read | null {
  if (items.length === 0 || !items.every((item) => item !== null)) return null;
  const children = new Map(items.map(([, child], index) => [index, child]));
  return [items.map(([value]) => value), { ...place, children }];
}

function readInline(name: string, raw: string, start: number, key: Span): Read | null {
  if (name !== 'tags' || !WORD_LIST_RE.test(raw)) return readScalar(raw, start, key);
  const items = [...raw.matchAll(/[\w./-]+/g)].map((word) => readScalar(word[0], start + word.index, null));
  return asList(items, { key, value: { start, end: start + raw.length }, style: 'flow' });
}

/** The list that begins at an offset, and the offset after it. */
function readItems(file: string, offset: number, key: Span): [Read | null, number] {
  const items: (Read | null)[] = [];
  let [cursor, margin] = [offset, -1];
  for (ITEM_RE.lastIndex = offset; ; cursor = ITEM_RE.lastIndex) {
    const [, lead = '', raw] = ITEM_RE.exec(file) ?? [];
    if (raw === undefined || (margin >= 0 && lead.length !== margin)) break;
    margin = lead.length;
    items.push(readScalar(raw, cursor + margin + 2, null));
  }
  const value = { start: offset + margin, end: items.at(-1)?.[1].value.end ?? offset };
  return [asList(items, { key, value, style: 'block' }), cursor];
}

/** What `parseBlock` gives, for a block that is flat and has no fault. Null at the first thing that is not. */
export function readFlatBlock(file: string, { start, end }: Span): Parsed | null {
  if (start === end || UNUSUAL_RE.test(file.slice(start, end))) return null;
  const data: Parsed['data'] = {};
  const children = new Map<string, Place>();
  let [cursor, last] = [start, start];
  while (cursor < end) {
    ENTRY_RE.lastIndex = cursor;
    const [, name, raw] = ENTRY_RE.exec(file) ?? [];
    if (name === undefined || name in data) return null;
    const key = { start: cursor, end: cursor + name.length };
    const [read, next] =
      raw === undefined
        ? readItems(file, ENTRY_RE.lastIndex, key)
        : [readInline(name, raw, key.end + 2, key), ENTRY_RE.lastIndex];
    if (!read || next > end) return null;
    data[name] = read[0];
    children.set(name, read[1]);
    [cursor, last] = [next, read[1].value.end];
  }
  return { data, root: { key: null, value: { start, end: last }, style: 'block', children }, faults: [] };
}
