import { stringify } from 'yaml';
import type { HouseField } from '../../../schema/house.ts';
import type { Edition } from '../../../schema/learning-fields.ts';
import { plural } from '../../../text.ts';
import type { Inference } from './infer.ts';

const WIDTH = 90;

const inline = (value: unknown): string =>
  stringify(value, { collectionStyle: 'flow', flowCollectionPadding: false, lineWidth: 0 }).trimEnd();

function fieldLines(name: string, field: HouseField, comment: string): string[] {
  const line = `${inline(name)}: ${inline(field)} # ${comment}`;
  if (line.length <= WIDTH) return [line];
  const settings = Object.entries(field).map(([key, value]) => `  ${key}: ${inline(value)}`);
  return [`${inline(name)}: # ${comment}`, ...settings];
}

/** The `schema` key of a config, for a person to read and tighten. */
export function houseLines({ house, sample, uses }: Inference, edition: Edition): string {
  const fields = Object.entries(house.fields ?? {}).flatMap(([name, field]) =>
    fieldLines(name, field, `in ${uses.get(name) ?? 0} of ${sample}`),
  );
  const { usual } = house;
  const lines = [
    ...(edition === 'current' ? [] : [`edition: ${edition}`]),
    ...(fields.length ? ['fields:', ...fields.map((line) => `  ${line}`)] : []),
    ...(usual
      ? [
          'usual: # a learning needs some of these, whichever they are',
          `  at_least: ${usual.at_least}`,
          `  of: ${inline(usual.of)}`,
        ]
      : []),
  ];
  return [
    '# The house schema: how your learnings differ from the standard one.',
    `# The counts are of the newest ${plural(sample, 'learning')}, and aliases are other names.`,
    '# What a value stands for is a guess: check it. A list over its max_items only warns.',
    '# To tighten it, delete a setting, or write required: true.',
    lines.length ? 'schema:' : 'schema: current',
    ...lines.map((line) => `  ${line}`),
    '',
  ].join('\n');
}
