import { agent } from '../../examples.ts';
import { fieldSpan } from '../../fields.ts';
import { kebabCase, MAX_NAME_LENGTH } from '../../names.ts';
import type { Rule } from '../../rule.ts';
import { inQuotes } from '../../schema-faults.ts';

const NAME_RE = /^[\p{L}\p{N}]+(?:-[\p{L}\p{N}]+)*$/u;
/** A project replaces one of Claude Code's own agents by taking its very name. */
const BUILT_IN_AGENTS = ['Explore', 'Plan'];

export const nameFormat: Rule = {
  id: 'skill/name-format',
  severity: 'warning',
  description:
    "A name is not 1 to 64 lower-case letters, digits and single hyphens. A colon in the name of a project's own agent is an error, since the host uses it to separate scopes.",
  examples: {
    bad: agent({ name: 'Code Reviewer' }),
    good: agent({ name: 'code-reviewer' }),
  },
  checkDocument(document) {
    const {
      kind,
      data: { name },
    } = document;
    if ((kind !== 'skill' && kind !== 'agent') || typeof name !== 'string' || !name.trim()) return [];
    if (kind === 'agent' && document.plugin === null && BUILT_IN_AGENTS.includes(name)) return [];
    const isTooLong = kind === 'skill' && name.length > MAX_NAME_LENGTH;
    if (!isTooLong && NAME_RE.test(name) && name === name.toLowerCase()) return [];
    return [
      {
        span: fieldSpan(document, ['name']),
        message: isTooLong
          ? `The name has ${name.length} characters, over the limit of ${MAX_NAME_LENGTH}.`
          : `The name ${inQuotes(name)} is not in lower case with hyphens.`,
        hint: isTooLong ? 'Shorten it.' : `Write ${inQuotes(kebabCase(name))}.`,
        subject: name,
        severity: kind === 'agent' && document.plugin === null && name.includes(':') ? 'error' : 'warning',
      },
    ];
  },
};
