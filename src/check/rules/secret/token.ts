import { plan } from '../../examples.ts';
import type { Rule } from '../../rule.ts';
import { reportSecrets } from './shared.ts';

export const token: Rule = {
  id: 'secret/token',
  severity: 'warning',
  description:
    'A file holds a token of a well-known format, such as those of GitHub, AWS, Slack or Stripe, or a JSON Web Token. The finding never repeats it.',
  examples: {
    bad: plan({}, 'The request had `Authorization: Bearer 7Hq2mZ9xLk4Tn8Rw1Vb6`.\n'),
    good: plan({}, 'The request had `Authorization: Bearer <token>`.\n'),
  },
  ...reportSecrets('token', 'Revoke it, since git keeps it, and write <token> in its place.'),
};
