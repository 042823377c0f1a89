import { markdown } from './repo.ts';

/** A learning of a team that writes `modules`, `date_solved` and `P1`, and no type or component. */
export function houseLearning(fields = {}, body = 'Body.\n') {
  const defaults = {
    title: 'The oven stays cold',
    modules: ['oven'],
    date_solved: '2026-03-04',
    severity: 'P1',
    tags: ['heat'],
  };
  return markdown({ ...defaults, ...fields }, body);
}

export const HOUSE_LEARNINGS = Object.fromEntries(
  ['P1', 'P2', 'P1', 'P2', 'P3', 'P2'].map((severity, index) => [
    `docs/solutions/baking/loaf-${index}.md`,
    houseLearning({
      title: `Loaf ${index} stays flat`,
      modules: [index ? 'oven' : 'mixer'],
      date_solved: `2026-03-1${index}`,
      severity,
    }),
  ]),
);

export const HOUSE_CONFIG = `schema:
  fields:
    module: { aliases: [modules], type: string-or-list }
    date: { aliases: [date_solved] }
    problem_type: { required: false, type: string }
    component: { required: false }
    severity:
      aliases: [priority]
      value_aliases: { critical: [P0], high: [P1], medium: [P2], low: [P3] }
`;
