import { isPlaceholderToken } from './placeholders.ts';
import type { Secret } from './secret.ts';

const BEGIN_RE = /-{4,5} ?BEGIN (?:[A-Z\d]+ ){0,3}PRIVATE KEY(?: BLOCK)? ?-{4,5}/g;
const END_RE = /-{4,5} ?END |-{4,5} ?BEGIN /;
/** Wherever a log or a quotation has put them, the lines of a key are long words of Base64. */
const KEY_LINE_RE = /(?<!\\)(?:[A-Za-z\d+/]|\\\/){32,}={0,2}/g;
const MAX_KEY_LENGTH = 20_000;
// A key's first line can follow a few headers, and each line a log's prefix.
const MAX_GAP = 200;

/** The material of each PEM, OpenSSH or PGP private key, also of one that is quoted, encrypted or cut short. */
export function findPrivateKeys(text: string): Secret[] {
  if (!text.includes('PRIVATE KEY')) return [];
  return [...text.matchAll(BEGIN_RE)].flatMap(({ 0: opening, index }) => {
    const from = index + opening.length;
    const rest = text.slice(from, from + MAX_KEY_LENGTH);
    const closing = END_RE.exec(rest);
    const block = rest.slice(0, closing?.index);
    let [start, end] = [-1, 0];
    for (const { 0: line, index: at } of block.matchAll(KEY_LINE_RE)) {
      if (at - end > MAX_GAP) break;
      if (start < 0 && isPlaceholderToken(line)) return [];
      if (start < 0) start = block.slice(0, at).replace(/(?<!\\)[A-Za-z\d+/]$/, '').length;
      end = at + line.length;
    }
    if (start < 0) return [];
    // The last line is short.
    if (closing?.[0].includes('END') && block.length - end <= MAX_GAP)
      end += /^[^]*[A-Za-z\d+/=](?<!\\[nr])/.exec(block.slice(end))?.[0].length ?? 0;
    return { type: 'private-key', label: 'private key', start: from + start, end: from + end };
  });
}
