import { charactersOf } from './analyse.ts';
import type { QueryToken } from './query.ts';
import { STOP_WORDS } from './stop-words.ts';

const MAX_NAMED = 12;
// Below this come filler, small numbers, and the paths and frames of a pasted error.
const LEAST_WEIGHT = 0.5;

/** The words to name as unknown, as they were typed. */
export function unknownWordsOf(tokens: readonly QueryToken[], unknown: ReadonlySet<QueryToken>): string[] {
  const words: string[] = [];
  const named = new Set<string>();
  for (let at = 0; at < tokens.length && words.length < MAX_NAMED; at++) {
    const token = tokens[at];
    if (!token || !unknown.has(token) || token.type === 'part' || token.weight < LEAST_WEIGHT) continue;
    // The index lacks these, whatever the documents have.
    if (STOP_WORDS.has(token.word)) continue;
    let word = token.text;
    if (token.type === 'gram') {
      const first = at;
      while (tokens[at + 1]?.isOverlapping && unknown.has(tokens[at + 1] ?? token)) at++;
      word = unmatchedStretch(tokens, first, at);
    }
    const key = token.type === 'gram' ? word : token.term;
    if (word && !named.has(key)) words.push(word);
    named.add(key);
  }
  return words;
}

/** The characters of a row of unknown pairs, without one at either end that a known pair holds. */
function unmatchedStretch(tokens: readonly QueryToken[], first: number, last: number): string {
  const pairs = tokens.slice(first, last + 1).map(({ text }) => charactersOf(text));
  const all = [pairs[0]?.[0] ?? '', ...pairs.flatMap((pair) => pair.slice(1))];
  const [isJoinedBefore, isJoinedAfter] = [tokens[first]?.isOverlapping, tokens[last + 1]?.isOverlapping];
  const kept = all.slice(isJoinedBefore ? 1 : 0, isJoinedAfter ? -1 : undefined);
  // One character between known words is mostly a particle.
  return kept.length > 1 || kept.length === all.length ? kept.join('') : '';
}
