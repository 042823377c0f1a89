import { skill } from '../../examples.ts';
import { fieldFaults, isComponent, remarkOn } from '../../fields.ts';
import type { Rule } from '../../rule.ts';

const UNUSED_KEYS = ['license', 'compatibility', 'metadata', 'color', 'draft'];

export const field: Rule = {
  id: 'skill/field',
  severity: 'error',
  description:
    'A field of a skill, agent or command has a type or a value that the host does not take. In a field that Claude Code does not use, such as `license`, it is a warning.',
  fixable: true,
  examples: {
    bad: skill({ effort: 'High' }),
    good: skill({ effort: 'high' }),
  },
  checkDocument(document, { kb }) {
    if (!isComponent(document)) return [];
    return fieldFaults(document, kb, 'type', 'enum', 'length').map((fault) => ({
      ...remarkOn(document, fault),
      severity: UNUSED_KEYS.includes(String(fault.keyPath[0])) ? 'warning' : 'error',
    }));
  },
};
