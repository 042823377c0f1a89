import { z } from 'zod';
import { closedObject, demands, text } from './fields.ts';

const monitorSchema = closedObject({
  name: text.min(1),
  command: text.min(1),
  description: text.min(1),
  when: text
    .refine(
      (when) => /^(always$|on-skill-invoke:.)/.test(when),
      demands('is no known trigger', 'Write "always", or "on-skill-invoke:" and the name of a skill.'),
    )
    .optional(),
});

/** `monitors/monitors.json`. */
export const monitorsSchema = z
  .array(monitorSchema)
  .refine(
    (monitors) => new Set(monitors.map(({ name }) => name)).size === monitors.length,
    demands('has two monitors of one name', 'Rename one of them.'),
  );
