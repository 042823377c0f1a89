import { agent } from '../../examples.ts';
import { keySpan } from '../../fields.ts';
import type { Rule } from '../../rule.ts';
import { HOST_LIMITS } from './host-limits.ts';

export const portability: Rule = {
  id: 'skill/portability',
  severity: 'error',
  description:
    'A host named in `--target` or in `targets` refuses or cuts a skill or an agent. [Validate](validate.md#other-hosts) lists the limits.',
  examples: {
    bad: { 'compound-kb.yaml': 'targets: [gemini]\n', ...agent({ tools: 'Read, Grep' }) },
    good: { 'compound-kb.yaml': 'targets: [gemini]\n', ...agent({ tools: '[Read, Grep]' }) },
  },
  *checkDocument(document, { kb, targets }) {
    const { kind } = document;
    if (kind !== 'skill' && kind !== 'agent') return;
    for (const host of targets) {
      for (const limit of HOST_LIMITS[host][kind]) {
        for (const { key, what, hint } of limit(document, kb)) {
          const span = key ? keySpan(document, key) : document.frontmatter.opening;
          yield { span, message: `For ${host}, ${what}.`, hint, subject: `${host}: ${key ?? hint}` };
        }
      }
    }
  },
};
