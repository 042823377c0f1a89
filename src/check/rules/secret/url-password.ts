import { plan } from '../../examples.ts';
import type { Rule } from '../../rule.ts';
import { reportSecrets } from './shared.ts';

export const urlPassword: Rule = {
  id: 'secret/url-password',
  severity: 'warning',
  description:
    'A URL holds a password. Variables and placeholders, as in `user:password@localhost`, are left alone.',
  examples: {
    bad: plan({}, 'Connect to `postgres://shop:k7Rq2vTm@db.example.com/orders`.\n'),
    good: plan({}, 'Connect to `postgres://shop:<password>@db.example.com/orders`.\n'),
  },
  ...reportSecrets('url-password', 'Change it, since git keeps it, and write <password> in its place.'),
};
