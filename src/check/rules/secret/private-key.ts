import { plan } from '../../examples.ts';
import type { Rule } from '../../rule.ts';
import { reportSecrets } from './shared.ts';

const block = (material: string): string =>
  ['BEGIN', 'END'].map((edge) => `-----${edge} PRIVATE KEY-----\n`).join(`${material}\n`);

export const privateKey: Rule = {
  id: 'secret/private-key',
  severity: 'warning',
  description: 'A file holds a PEM, OpenSSH or PGP private key, or the start of one.',
  examples: {
    bad: plan({}, block('VGhpcyBpcyBubyBrZXksIGJ1dCBpdCBsb29rcyBsaWtlIG9uZS4=')),
    good: plan({}, block('...')),
  },
  ...reportSecrets('private-key', 'Replace the key, since git keeps it, and write ... in its place.'),
};
