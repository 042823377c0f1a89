import { decode, encode, nameOfEncoding, type Encoding } from '../../read/encoding.ts';
import type { Source } from '../../read/source.ts';
import { isCodePage } from '../../schema/code-pages.ts';
import type { TextEdit } from '../edits.ts';
import type { Harm } from '../refusal.ts';

const advice = 'Save it as UTF-8 first.';

// In Shift-JIS, GBK and Big5 the second byte of a letter can be one of ASCII, even a backslash or a bracket.
const POSSIBLE_LETTERS_RE = /\P{ASCII}+[0-9@-~]?/gu;
const SYNTAX_IN_LETTER_RE = /\P{ASCII}[@[\\\]`{|}]/u;
const WESTERN_WORD_RE = /[a-zA-Z][à-öø-ÿßœ]|[À-ÖØ-öø-ÿ][a-z]{2}/;
const LATIN_CODE_PAGES = ['windows-1250', 'windows-1252', 'windows-1254', 'windows-1257'] as const;
// ISO-2022 spells every letter in ASCII, so it passes for UTF-8.
const ISO_2022_SHIFT = '\u001b$';

export function harmOfLostBytes(encoding: Encoding): Harm | null {
  return encoding.isLossy
    ? { reason: `it holds bytes that are not ${nameOfEncoding(encoding)}, which would be lost`, advice }
    : null;
}

/** Whether the bytes of a text would read as another text. */
export function harmOfEncoding(text: string, encoding: Encoding): Harm | null {
  const codePage = isCodePage(encoding.name) ? encoding.name : null;
  const survives = (part: string): boolean => decode(encode(part, encoding), () => codePage).text === part;
  // Text that begins with a mark of its own reads back without it.
  if (survives(encoding.bom ? text : text.replace(/^\uFEFF+/, ''))) return harmToGuess(text, encoding);
  const lost = [...new Set(text.match(/\P{ASCII}/gu))].filter(
    (letter) => codePage && encode(letter, encoding).includes('?'),
  );
  const what = lost.length ? `"${lost.slice(0, 8).join('')}"` : 'the new text';
  return { reason: `its encoding, ${nameOfEncoding(encoding)}, cannot hold ${what}`, advice };
}

const onlyAGuess = (encoding: Encoding, risk: string): Harm => ({
  reason: `its encoding is only a guess (${nameOfEncoding(encoding)}), and ${risk}`,
  advice: 'Save it as UTF-8 first, or name its code page with `encoding` in compound-kb.yaml.',
});

/** A guess rests on the text, so an edit can tip it. */
function harmToGuess(text: string, encoding: Encoding): Harm | null {
  return encoding.guess && decode(encode(text, encoding)).text !== text
    ? onlyAGuess(encoding, 'the result would be taken for another')
    : null;
}

/** What `after` has besides `before`. Null unless it has all of that, in order. */
function additions(before: readonly string[], after: readonly string[]): string[] | null {
  let kept = 0;
  const added: string[] = [];
  for (const item of after) {
    if (item === before[kept]) kept++;
    else added.push(item);
  }
  return kept === before.length ? added : null;
}

/** Whether it does not matter to these bytes which of the code pages with Latin letters is the true one. */
function readsAlikeInLatin(bytes: string): boolean {
  const readings = LATIN_CODE_PAGES.map((name) => decode(Buffer.from(bytes, 'latin1'), () => name).text);
  return new Set(readings).size === 1;
}

/** Where the guess is unsure the file may be in any code page, so an edit must leave its letters alone in all of them. */
export function harmToLetters(
  { text, encoding }: Source,
  after: string,
  edits: readonly TextEdit[],
): Harm | null {
  const harm = harmOfLostBytes(encoding) ?? harmOfEncoding(after, encoding);
  if (harm) return harm;
  const replaced = edits.map(({ start, end }) => text.slice(Math.max(0, start - 1), end));
  if (replaced.some((part) => part.includes(ISO_2022_SHIFT)))
    return { reason: 'it seems to be in ISO-2022, and the edit could change its letters', advice };
  if (!encoding.guess) return null;
  const isWestern = encoding.name === 'windows-1252';
  const hasWesternWord = isWestern && WESTERN_WORD_RE.test(text);
  // A few letters of Shift-JIS look just like Western quotation marks and dashes.
  if (encoding.guess === 'sure' && (!isWestern || hasWesternWord)) return null;
  const bytesOf = (part: string): string => encode(part, encoding).toString('latin1');
  const lettersOf = (whole: string): string[] => bytesOf(whole).match(POSSIBLE_LETTERS_RE) ?? [];
  const added = additions(lettersOf(text), lettersOf(after));
  const mayBeAdded = (bytes: string): boolean =>
    isWestern && (encoding.guess === 'sure' || (hasWesternWord && readsAlikeInLatin(bytes)));
  return added?.every(mayBeAdded) && !replaced.some((part) => SYNTAX_IN_LETTER_RE.test(bytesOf(part)))
    ? null
    : onlyAGuess(encoding, 'the edit could change letters');
}
