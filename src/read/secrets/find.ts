import { safeDecode } from '../routes.ts';
import type { Source } from '../source.ts';
import { findPrivateKeys } from './private-keys.ts';
import type { Secret } from './secret.ts';
import { findTokens } from './tokens.ts';
import { findUrlPasswords } from './url-passwords.ts';

// A shorter password also occurs by chance.
const MIN_REPEATED_LENGTH = 8;
const MAX_REPEATED_VALUES = 100;

/** A learning about a connection string often spells its password out beside it. */
function repeatsOf(passwords: readonly Secret[], text: string): Secret[] {
  const written = passwords.map(({ start, end }) => text.slice(start, end));
  const spellings = new Set(written.flatMap((value) => [value, safeDecode(value)]));
  const telling = [...spellings].filter(
    (value) => value.length >= MIN_REPEATED_LENGTH && !/^[a-z_-]+$/i.test(value),
  );
  return telling.slice(0, MAX_REPEATED_VALUES).flatMap((value) => {
    const repeats: Secret[] = [];
    for (let start = text.indexOf(value); start >= 0; start = text.indexOf(value, start + value.length))
      repeats.push({ type: 'url-password', label: 'password', start, end: start + value.length });
    return repeats;
  });
}

/** The credentials in a text, in order and without overlaps. Placeholders are none. */
export function findSecrets(text: string): Secret[] {
  const passwords = findUrlPasswords(text);
  const found = [...findPrivateKeys(text), ...findTokens(text), ...passwords, ...repeatsOf(passwords, text)];
  const secrets: Secret[] = [];
  for (const secret of found.sort((a, b) => a.start - b.start)) {
    const last = secrets.at(-1);
    if (!last || last.end <= secret.start) secrets.push(secret);
    else secrets[secrets.length - 1] = { ...last, end: Math.max(last.end, secret.end) };
  }
  return secrets;
}

const known = new WeakMap<Source, readonly Secret[]>();

/** The same for a file, which is searched once. */
export function secretsIn(source: Source): readonly Secret[] {
  const secrets = known.get(source) ?? findSecrets(source.text);
  known.set(source, secrets);
  return secrets;
}
