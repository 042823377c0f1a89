import { UserError } from './errors.ts';
import { printable } from './text.ts';

// A `#` starts a comment only at the start of a word.
const isBare = (word: string): boolean => /^(?!#)[\w@%+=:,./#-]+$/.test(word);

/** One word of a POSIX shell command, whatever the text holds. */
export function shellWord(text: string): string {
  return isBare(text) ? text : `'${printable(text).replaceAll("'", `'\\''`)}'`;
}

/** One word of a package script, which also runs under cmd.exe. What double quotes do not protect is refused. */
export function scriptWord(text: string): string {
  if (isBare(text)) return text;
  if (!/["$`\\\p{Cc}]/u.test(text)) return `"${text}"`;
  throw new UserError(`${text} cannot be written into a command safely.`, 'Use a name without " $ ` or \\.');
}
