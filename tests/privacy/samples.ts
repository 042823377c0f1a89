import { createHash } from 'node:crypto';

const ALPHABET = 'abcdefghijkmnpqrstuvwyzABCDEFGHJKLMNPQRSTUVWYZ23456789';

/** Made up from a seed, so that no scanner finds a credential in this repository. */
export function noise(seed, length, alphabet = ALPHABET) {
  const bytes = createHash('shake256', { outputLength: length }).update(seed).digest();
  return `7${Array.from(bytes, (byte) => alphabet[byte % alphabet.length]).join('')}`.slice(0, length);
}

export const githubToken = (seed) => `ghp_${noise(seed, 36)}`;

export const keyLines = (seed) => [
  noise(`${seed}1`, 64),
  noise(`${seed}2`, 64),
  `${noise(`${seed}3`, 14)}==`,
];

export const pem = (lines, kind = 'RSA ') => [
  `-----BEGIN ${kind}PRIVATE KEY-----`,
  ...lines,
  `-----END ${kind}PRIVATE KEY-----`,
];
