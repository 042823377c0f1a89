// Notes about a connection string often spell its password out, beside it or in another document.
import { safeDecode } from '../routes.ts';
import type { Secret } from './secret.ts';
import { findUrlPasswords } from './url-passwords.ts';

// A shorter password also occurs by chance.
const MIN_LENGTH = 8;
const MAX_VALUES = 100;

/** The passwords of a text's URLs that are no ordinary words, as they are written and as they are typed. */
export function tellingPasswords(text: string, passwords = findUrlPasswords(text)): string[] {
  const written = passwords.map(({ start, end }) => text.slice(start, end));
  const spellings = new Set(written.flatMap((value) => [value, safeDecode(value)]));
  return [...spellings]
    .filter((value) => value.length >= MIN_LENGTH && !/^[a-z_-]+$/i.test(value))
    .slice(0, MAX_VALUES);
}

export function findRepeats(text: string, passwords: readonly string[]): Secret[] {
  return passwords.flatMap((value) => {
    const repeats: Secret[] = [];
    for (let start = text.indexOf(value); start >= 0; start = text.indexOf(value, start + value.length))
      repeats.push({ type: 'url-password', label: 'password', start, end: start + value.length });
    return repeats;
  });
}
