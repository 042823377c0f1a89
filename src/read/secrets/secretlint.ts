import { rules } from '@secretlint/secretlint-rule-preset-recommend';
import type { Secret } from './secret.ts';

// Secretlint's engine is asynchronous and obeys comments that switch it off, so we call its rules ourselves,
// through the interface that it documents for their authors. It is pinned to a minor version, so that
// no rule arrives untested.

interface Report {
  readonly message: { readonly id: string; readonly props: Record<string, unknown> };
  readonly range: readonly [number, number];
}

interface TokenRule {
  readonly meta: { readonly id: string };
  create(context: object, options: object): { file?(source: object): unknown };
}

/** These need a file of their own, read comments, or cover less than our finders of URLs and keys do. */
const LEFT_OUT = ['gcp', 'filter-comments', 'basicauth', 'database-connection-string', 'privatekey'];

const VENDORS: Record<string, string> = {
  aws: 'AWS',
  github: 'GitHub',
  gitlab: 'GitLab',
  npm: 'npm',
  openai: 'OpenAI',
  huggingface: 'Hugging Face',
  sendgrid: 'SendGrid',
  '1password': '1Password',
  'hashicorp-vault': 'Vault',
};

function scannerOf(rule: TokenRule, vendor: string): (content: string) => Secret[] {
  const label = `${VENDORS[vendor] ?? vendor.charAt(0).toUpperCase() + vendor.slice(1)} token`;
  const reports: Report[] = [];
  const context = {
    sharedOptions: {},
    createTranslator:
      () =>
      (id: string, props = {}) => ({ id, props }),
    report: (report: Report) => reports.push(report),
  };
  const handlers = rule.create(context, { enableIDScanRule: true });
  return (content) => {
    handlers.file?.({ content, contentType: 'text', ext: '.md' });
    return reports.splice(0).flatMap(({ message: { id, props }, range: [from, to] }) => {
      if (id === 'AWSAccountID') return [];
      // The range of an AWS secret key has the key's length, but begins at the name before it.
      const start = id === 'AWSSecretAccessKey' ? content.indexOf(String(props['KEY']), from) : from;
      return { type: 'token', label, start, end: start + to - from };
    });
  };
}

const SCANNERS = (rules as readonly unknown[] as readonly TokenRule[]).flatMap((rule) => {
  const vendor = rule.meta.id.replace('@secretlint/secretlint-rule-', '');
  return LEFT_OUT.includes(vendor) ? [] : scannerOf(rule, vendor);
});

/** The tokens of the formats that Secretlint recommends looking for. */
export function vendorTokens(text: string): Secret[] {
  return SCANNERS.flatMap((scan) => scan(text));
}
