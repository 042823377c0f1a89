import { decode, encode, nameOfEncoding, type Encoding } from '../../read/encoding.ts';
import type { Source } from '../../read/source.ts';
import { isCodePage } from '../../schema/code-pages.ts';
import type { TextEdit } from '../edits.ts';
import type { Harm } from '../refusal.ts';

const advice = 'Save it as UTF-8 first.';

// In Shift-JIS, GBK and Big5 the second byte of a letter can be one of ASCII, even a backslash or a bracket.
const POSSIBLE_LETTERS_RE = /\P{ASCII}+[0-9@-~]?/gu;
const SYNTAX_IN_LETTER_RE = /\P{ASCII}[@[\\\]`{|}]/u;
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
  // A few letters of Shift-JIS look just like Western quotation marks and dashes.
  if (!encoding.guess || (encoding.guess === 'sure' && encoding.name !== 'windows-1252')) return null;
  const bytesOf = (part: string): string => encode(part, encoding).toString('latin1');
  const lettersOf = (whole: string): string => bytesOf(whole).match(POSSIBLE_LETTERS_RE)?.join(' ') ?? '';
  return lettersOf(text) === lettersOf(after) &&
    !replaced.some((part) => SYNTAX_IN_LETTER_RE.test(bytesOf(part)))
    ? null
    : onlyAGuess(encoding, 'the edit could change letters');
}
