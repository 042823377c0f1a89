import { monitorsSchema } from '../../../schema/monitors.ts';
import { json, manifest } from '../../examples.ts';
import type { Rule } from '../../rule.ts';
import { isInline, isSound, schemaFindings } from './shared.ts';

const errors = { name: 'errors', description: 'New errors.' };

export const monitor: Rule = {
  id: 'plugin/monitor',
  severity: 'error',
  description:
    'A monitor lacks its `name`, `command` or `description`, repeats a name, or has a wrong value or an unknown key. Then none of them loads.',
  examples: {
    bad: { ...manifest(), ...json('monitors/monitors.json', [errors]) },
    good: { ...manifest(), ...json('monitors/monitors.json', [{ ...errors, command: 'tail -F error.log' }]) },
  },
  checkRepository: ({ kb }) =>
    kb.plugins
      .flatMap(({ monitorLists }) => monitorLists)
      // In a manifest, what is no list is that file's fault.
      .filter((list) => isSound(list) && (Array.isArray(list.value) || !isInline(list)))
      .flatMap(({ file, keyPath, value }) => schemaFindings(file, monitorsSchema, value, keyPath)),
};
