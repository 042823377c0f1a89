import { decode, encode, type Encoding } from '../../read/encoding.ts';
import type { Source } from '../../read/source.ts';
import type { TextEdit } from '../edits.ts';
import type { Harm } from '../refusal.ts';

const NAMES: Record<Encoding['name'], string> = {
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16',
  'utf-16be': 'UTF-16',
  'windows-1252': 'Windows-1252',
};
const advice = 'Save it as UTF-8 first.';

// In Shift-JIS, GBK and Big5 the second byte of a letter can be one of ASCII, even a backslash or a bracket.
const POSSIBLE_LETTERS_RE = /\P{ASCII}+[0-9@-~]?/gu;
const SYNTAX_IN_LETTER_RE = /\P{ASCII}[@[\\\]`{|}]/u;
// ISO-2022 spells every letter in ASCII, so it passes for UTF-8.
const ISO_2022_SHIFT = '\u001b$';

export function harmOfLostBytes({ name, isLossy }: Encoding): Harm | null {
  return isLossy
    ? { reason: `it holds bytes that are not ${NAMES[name]}, which would be lost`, advice }
    : null;
}

/** Whether the bytes of a text would read as another text. */
export function harmOfEncoding(text: string, encoding: Encoding): Harm | null {
  const survives = (part: string): boolean => decode(encode(part, encoding)).text === part;
  // Text that begins with a mark of its own reads back without it.
  if (survives(encoding.bom ? text : text.replace(/^\uFEFF+/, ''))) return null;
  const lost = [...new Set(text.match(/\P{ASCII}/gu))].filter((letter) => !survives(`text ${letter}`));
  const what = lost.length ? `"${lost.slice(0, 8).join('')}"` : 'the new text';
  return { reason: `its encoding, ${NAMES[encoding.name]}, cannot hold ${what}`, advice };
}

/** A file that is not Unicode may be in any code page, so an edit must leave its letters alone in all of them. */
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
  if (encoding.name !== 'windows-1252') return null;
  const lettersOf = (whole: string): string => whole.match(POSSIBLE_LETTERS_RE)?.join(' ') ?? '';
  return lettersOf(text) === lettersOf(after) && !replaced.some((part) => SYNTAX_IN_LETTER_RE.test(part))
    ? null
    : { reason: 'its encoding is only a guess (Windows-1252), and the edit could change letters', advice };
}
