import { stem, tokensOf, wordsOf, type Token } from './analyse.ts';
import { isPaste, passagesOf } from './paste.ts';
import { LOG_WORDS, WEAK_WORDS } from './stop-words.ts';

export interface QueryToken extends Token {
  readonly weight: number;
}

export interface Query {
  /** In order, with repeats. */
  readonly tokens: readonly QueryToken[];
  /** What stood in double quotes. */
  readonly phrases: readonly string[];
  /** Whether there is nothing outside the quotes. */
  readonly isOnlyPhrases: boolean;
  readonly isPaste: boolean;
  /** Whether the last word may be only half typed. */
  readonly isOpenEnded: boolean;
}

const PHRASE_RE = /["“]([^"“”]+)["”]/g;
const WEIGHTS = { weak: 0.3, number: 0.4, code: 0.7, letter: 0.3, part: 0.7, gram: 0.6, kana: 0.25 };

function weightOf({ word, type }: Token, isPasted: boolean): number {
  // Hiragana mostly spells grammar.
  if (type === 'gram') return /^\p{sc=Hiragana}+$/u.test(word) ? WEIGHTS.kana : WEIGHTS.gram;
  // A longer number is often a status, an error code or a port.
  if (/^\d+$/.test(word)) return word.length >= 3 ? WEIGHTS.code : WEIGHTS.number;
  if (word.length === 1) return WEIGHTS.letter;
  if (isPasted && LOG_WORDS.has(word)) return WEIGHTS.weak;
  if (type === 'part') return WEIGHTS.part;
  return WEAK_WORDS.has(word) ? WEIGHTS.weak : 1;
}

export function parseQuery(text: string): Query {
  const isOnlyPhrases = text.length <= 1000 && !text.replace(PHRASE_RE, '').trim();
  const pasted = !isOnlyPhrases && isPaste(text);
  const tokens = (pasted ? passagesOf(text) : [{ text, weight: 1 }]).flatMap((passage) =>
    tokensOf(passage.text).map((token) => ({ ...token, weight: passage.weight * weightOf(token, pasted) })),
  );
  if (!tokens.length && !pasted)
    tokens.push(
      ...wordsOf(text).map((word) => ({ term: stem(word), word, type: 'word' as const, weight: 1 })),
    );
  // The quotes in an error message are the program's, not a request for a phrase.
  const quoted = pasted ? [] : Array.from(text.matchAll(PHRASE_RE), (match) => match[1] ?? '');
  return {
    tokens,
    phrases: quoted.filter((phrase) => wordsOf(phrase).length),
    isOnlyPhrases,
    isPaste: pasted,
    isOpenEnded: !pasted && /[\p{L}\p{N}]$/u.test(text),
  };
}
