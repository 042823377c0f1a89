import { CLAUDE_CODE } from '../../../schema/claude-code.ts';
import { HOOK_EVENTS, hookGroupsSchema } from '../../../schema/hooks.ts';
import { skill } from '../../examples.ts';
import { fieldSpan } from '../../fields.ts';
import { eventSpan, frontmatterHooks } from '../../hooks/places.ts';
import type { Rule } from '../../rule.ts';
import { didYouMean, inQuotes, MAY_BE_NEWER, schemaFaults } from '../../schema-faults.ts';
import { withoutAddresses } from '../plugin/shared.ts';

export const hook: Rule = {
  id: 'skill/hook',
  severity: 'warning',
  description:
    'A hook in the frontmatter of a skill, command or agent has an unknown event, lacks what its type needs, or has a value of the wrong type. The component loads, and the hook never runs. The `plugin/` rules on matchers and commands apply there too.',
  examples: {
    bad: skill({ hooks: '\n  Stop:\n    - type: command\n      command: make lint' }),
    good: skill({ hooks: '\n  Stop:\n    - hooks:\n        - type: command\n          command: make lint' }),
  },
  *checkDocument(document, { kb }) {
    const { source } = document;
    for (const [event, groups] of Object.entries(frontmatterHooks(document, kb)?.value ?? {})) {
      if (!HOOK_EVENTS.includes(event)) {
        const likelyHint =
          event === 'hooks' ? 'Move what it holds up one level.' : didYouMean(event, HOOK_EVENTS);
        yield {
          span: eventSpan(document, event),
          message: `${inQuotes(event)} is not an event that ${CLAUDE_CODE} knows, so there its hooks never run.`,
          hint: likelyHint ?? MAY_BE_NEWER,
          subject: event,
        };
        continue;
      }
      for (const { keyPath, message, hint, type } of schemaFaults(hookGroupsSchema, groups, [
        'hooks',
        event,
      ])) {
        const subject = `${keyPath.filter((key) => typeof key === 'string').join('.')}: ${type}`;
        yield withoutAddresses({ source, span: fieldSpan(document, keyPath), message, hint, subject });
      }
    }
  },
};
