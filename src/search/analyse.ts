import { stemmer } from 'stemmer';
import { STOP_WORDS } from './stop-words.ts';

/** One indexed term, and the piece of text that it came from. */
export interface Token {
  readonly term: string;
  /** In lower case, before stemming. */
  readonly word: string;
  /** `whole` is an identifier, and its `part`s follow it. `gram` is one or two CJK characters. */
  readonly type: 'word' | 'whole' | 'part' | 'gram';
}

export type TokenVisitor = (token: Token, start: number, end: number) => void;

const CJK = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\u30fc`;
const LETTER = String.raw`(?:(?![${CJK}])[\p{L}\p{N}\p{M}])`;
const SUFFIX = String.raw`(?:['’](?:s|t|d|m|re|ve|ll)\b|\+\+(?!\w)|(?<=\b[a-zA-Z])(?:#(?!\w)|\+\d\b))?`;
const CHUNK_RE = new RegExp(`([${CJK}]+)|${LETTER}+(?:_+${LETTER}+)*${SUFFIX}`, 'gu');
// The same for text without other scripts' letters, and several times as fast.
const ASCII_CHUNK_RE = new RegExp(`[a-zA-Z0-9]+(?:_+[a-zA-Z0-9]+)*${SUFFIX}`, 'g');
const OTHER_LETTER_RE =
  /[\u00aa-\u1fff\u2070-\u218f\u2460-\u24ff\u2776-\u2793\u2c00-\ud83b\ud840-\ud8ff\uf900-\ufdff\ufe70-\uffdc]/;
const PART_RE = /\p{Lu}{2,}s(?!\p{Ll})|\p{Lu}[\p{Lu}\p{N}]*(?!\p{Ll})|\p{Lu}?[^\p{Lu}_]+/gu;

// Anything longer is a hash or encoded data.
const MAX_WORD_LENGTH = 80;
const MAX_REMEMBERED = 200_000;

type Piece = readonly [token: Token, start: number, end: number];
const remembered = new Map<string, readonly Piece[]>();

/** Lower case, without accents or full-width forms. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC')
    .toLowerCase();
}

export function stem(word: string): string {
  return /^[a-z]+$/.test(word) ? stemmer(word) : word;
}

function piecesOf(chunk: string): Piece[] {
  if (chunk.length > MAX_WORD_LENGTH || /n['’]t$/i.test(chunk)) return [];
  const text = chunk.replace(/['’].*/, '');
  const piece = (part: string, start: number, type: Token['type']): Piece[] => {
    const word = fold(part).replace(/[_\s]/g, '');
    return !word || STOP_WORDS.has(word)
      ? []
      : [[{ term: stem(word), word, type }, start, start + part.length]];
  };
  const parts = [...text.matchAll(PART_RE)];
  if (parts.length < 2) return piece(text, 0, 'word');
  return [...piece(text, 0, 'whole'), ...parts.flatMap((part) => piece(part[0], part.index, 'part'))];
}

/** These scripts mark no word boundaries, so every pair of neighbours is a term. */
function visitGrams(run: string, offset: number, visit: TokenVisitor): void {
  const characters = [...run];
  for (let index = 0, start = offset; index < Math.max(1, characters.length - 1); index++) {
    const gram = characters.slice(index, index + 2).join('');
    const term = gram.normalize('NFKC');
    visit({ term, word: term, type: 'gram' }, start, start + gram.length);
    start += characters[index]?.length ?? 1;
  }
}

/** Visits the terms of a text in order. Documents, queries and highlights all go through here. */
export function analyse(text: string, visit: TokenVisitor): void {
  if (remembered.size > MAX_REMEMBERED) remembered.clear();
  const pattern = OTHER_LETTER_RE.test(text) ? CHUNK_RE : ASCII_CHUNK_RE;
  for (const match of text.matchAll(pattern)) {
    if (match[1]) {
      visitGrams(match[1], match.index, visit);
      continue;
    }
    let pieces = remembered.get(match[0]);
    if (!pieces) remembered.set(match[0], (pieces = piecesOf(match[0])));
    for (const [token, start, end] of pieces) visit(token, match.index + start, match.index + end);
  }
}

export function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  analyse(text, (token) => tokens.push(token));
  return tokens;
}

/** The plain words of a text, folded, stop words included. */
export function wordsOf(text: string): string[] {
  return fold(text).match(/[\p{L}\p{N}\p{M}]+/gu) ?? [];
}
