import type { Example } from './rule.ts';

/** Builders of the small repositories that show a rule. */

type Lines = Readonly<Record<string, string | null>>;

/** Frontmatter with each value exactly as given. Null leaves a key out. */
export function frontmatter(lines: Lines, body = ''): string {
  const entries = Object.entries(lines).flatMap(([key, value]) =>
    value === null ? [] : `${key}:${/^(\n|$)/.test(value) ? '' : ' '}${value}\n`,
  );
  return `---\n${entries.join('')}---\n${body}`;
}

export function plan(lines: Lines, body?: string): Example {
  return { 'docs/plans/retry.md': frontmatter(lines, body) };
}

export function learning(lines: Lines = {}, folder = 'conventions'): Example {
  const valid = {
    module: 'billing',
    date: '2026-03-04',
    problem_type: 'convention',
    component: 'payments',
    severity: 'low',
  };
  return { [`docs/solutions/${folder}/retry.md`]: frontmatter({ ...valid, ...lines }) };
}

export function skill(lines: Lines = {}, body?: string): Example {
  return {
    'skills/deploy/SKILL.md': frontmatter(
      { name: 'deploy', description: 'Ships a release.', ...lines },
      body,
    ),
  };
}

export function agent(lines: Lines = {}, path = 'agents/reviewer.md'): Example {
  return { [path]: frontmatter({ name: 'reviewer', description: 'Reviews a change.', ...lines }) };
}

export function json(path: string, value: unknown): Example {
  const compact = JSON.stringify(value, null, 1).replace(/\n */g, ' ');
  return { [path]: `${compact.length < 100 ? compact : JSON.stringify(value, null, 2)}\n` };
}

export function manifest(keys: object = {}): Example {
  return json('.claude-plugin/plugin.json', { name: 'release-kit', ...keys });
}

export function marketplace(...plugins: object[]): Example {
  return json('.claude-plugin/marketplace.json', { name: 'tools', owner: { name: 'Example' }, plugins });
}
