import { asRecord, isRecord } from '../../../read/values.ts';
import { HOOK_EVENTS, hookGroupsSchema } from '../../../schema/hooks.ts';
import { json, manifest } from '../../examples.ts';
import type { Rule } from '../../rule.ts';
import { didYouMean, inQuotes } from '../../schema-faults.ts';
import { findingAt, mapsOf, schemaFindings } from './shared.ts';

/** There, `hooks` may also be a path or a list. */
const isManifest = (path: string): boolean => path.endsWith('plugin.json');

export const hook: Rule = {
  id: 'plugin/hook',
  severity: 'error',
  description:
    'A hook has a misspelt event, or lacks what its type needs. An event that resembles no known one is a warning, since it may be new.',
  examples: {
    bad: {
      ...manifest(),
      ...json('hooks/hooks.json', {
        hooks: { stop: [{ hooks: [{ type: 'command', command: 'make lint' }] }] },
      }),
    },
    good: {
      ...manifest(),
      ...json('hooks/hooks.json', {
        hooks: { Stop: [{ hooks: [{ type: 'command', command: 'make lint' }] }] },
      }),
    },
  },
  *checkRepository({ kb }) {
    for (const { file, keyPath, value } of mapsOf(kb, 'hookMaps')) {
      if (keyPath.length === 0) {
        const message = 'The events are not under a "hooks" key, so none is loaded.';
        if (!isRecord(file.value) || HOOK_EVENTS.some((event) => event in value))
          yield findingAt(file, [], message, 'Write { "hooks": { "Event": [...] } }.');
        continue;
      }
      const written =
        keyPath.length === 1 && !isManifest(file.path) ? asRecord(file.value)['hooks'] : undefined;
      if (written !== undefined && !isRecord(written))
        yield findingAt(
          file,
          keyPath,
          '"hooks" must be an object with an event for each key.',
          'Write { "hooks": { "Event": [...] } }.',
        );
      for (const [event, groups] of Object.entries(value)) {
        if (HOOK_EVENTS.includes(event)) {
          yield* schemaFindings(file, hookGroupsSchema, groups, [...keyPath, event]);
          continue;
        }
        const suggestion = didYouMean(event, HOOK_EVENTS);
        yield {
          source: file.source,
          span: file.keySpanOf([...keyPath, event]),
          message: `${inQuotes(event)} is not a known event, so its hooks never run.`,
          hint: suggestion ?? 'Check the name against the events of your host.',
          severity: suggestion ? 'error' : 'warning',
        };
      }
    }
  },
};
