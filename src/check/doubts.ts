import type { Document } from '../read/document.ts';
import type { Span } from '../read/source.ts';

const MAX_GUESSES = 20;
const doubts = new WeakMap<Document, Span[]>();

/** The stretches of a file whose reading rests on a guess: the top-level entry around each guess. */
function findDoubts({ frontmatter: { faults }, source: { text } }: Document): Span[] {
  const guesses = faults.filter(({ isGuess }) => isGuess);
  const hasUnsureEnds = faults.some(({ type, repairs }) => type === 'delimiter' && repairs.length === 0);
  if (hasUnsureEnds || guesses.length > MAX_GUESSES) return [{ start: 0, end: text.length }];
  return guesses.map(({ span, repairs }) => {
    const end = Math.max(span.end, ...repairs.map((repair) => repair.end)) - 1;
    return {
      start: [...text.slice(0, span.start + 1).matchAll(/^\S/gm)].at(-1)?.index ?? 0,
      end: end + Math.max(0, text.slice(end).search(/[\r\n]\S/)),
    };
  });
}

/** Whether an edit at a span rests on no guess about what is written there. */
export function isSafeToEdit(document: Document, span: Span): boolean {
  const spans = doubts.get(document) ?? findDoubts(document);
  doubts.set(document, spans);
  return !spans.some(({ start, end }) => start <= span.end && end >= span.start);
}
