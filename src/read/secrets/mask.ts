import type { Source, Span } from '../source.ts';
import { findSecrets, secretsIn } from './find.ts';
import { HIDDEN } from './secret.ts';

/** The text from `from` on, with each span hidden. The spans are in order. */
export function maskSpans(text: string, spans: readonly Span[], from = 0): string {
  let [result, cursor] = ['', from];
  for (const { start, end } of spans) {
    if (end <= from) continue;
    result += text.slice(cursor, Math.max(start, from)) + HIDDEN;
    cursor = end;
  }
  return result + text.slice(cursor);
}

export function maskText(text: string): string {
  return maskSpans(text, findSecrets(text));
}

/** A copy of plain data with each text, keys too, put through `mask`. */
export function maskTexts<Value>(value: Value, mask: (text: string) => string = maskText): Value {
  if (typeof value === 'string') return mask(value) as Value;
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item: unknown) => maskTexts(item, mask)) as Value;
  const entries = Object.entries(value).map(([key, item]) => [mask(key), maskTexts(item, mask)]);
  return Object.fromEntries(entries) as Value;
}

const PIECE_LENGTH = 8;
const WORD_RE = /[^\s"'`:@=,;()[\]]{4,}/g;
const lettersOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

function piecesOf(text: string): string[] {
  const letters = lettersOf(text);
  const count = Math.max(1, letters.length - PIECE_LENGTH + 1);
  return Array.from({ length: count }, (_, start) => letters.slice(start, start + PIECE_LENGTH));
}

const piecesBySource = new WeakMap<Source, ReadonlySet<string>>();

/** Masks words about a file. They may quote a secret cut short or respelt, which no pattern would know again. */
export function maskQuotations(text: string, source: Source): string {
  const secrets = secretsIn(source);
  if (!secrets.length) return text;
  const pieces =
    piecesBySource.get(source) ??
    new Set(secrets.flatMap(({ start, end }) => piecesOf(source.text.slice(start, end))).filter(Boolean));
  piecesBySource.set(source, pieces);
  return maskText(text).replace(WORD_RE, (word) =>
    piecesOf(word).some((piece) => pieces.has(piece)) ? HIDDEN : word,
  );
}
