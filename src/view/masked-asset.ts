import { decode, encode } from '../read/encoding.ts';
import { maskText } from '../read/secrets/mask.ts';
import type { KnownPasswords } from './known-passwords.ts';

/** An SVG image or a style sheet, in the encoding that it has. */
export function maskedAsset(bytes: Buffer, passwords: KnownPasswords): Buffer {
  const mask = (text: string): string => passwords.mask(maskText(text));
  // Only UTF-16 has zeros, and spells ASCII in a way of its own. Of any other, Latin-1 keeps every byte.
  if (!bytes.includes(0)) return Buffer.from(mask(bytes.toString('latin1')), 'latin1');
  const { text, encoding } = decode(bytes);
  const masked = mask(text);
  return masked === text ? bytes : encode(masked, encoding);
}
