import type { EDITIONS, FIELD_TYPES, House, HouseField } from './house.ts';
import type { CustomField } from './upstream-config.ts';
import { PROBLEM_TYPES, RESOLUTION_TYPES, SEVERITIES } from './vocabulary.ts';

export type Edition = (typeof EDITIONS)[number];

export interface LearningOptions {
  readonly edition?: Edition;
  /** `compound.schema.fields` of the repository. */
  readonly fields?: Readonly<Record<string, CustomField>>;
  /** The house schema of `compound-kb.yaml`, which has the last word. */
  readonly house?: House;
}

export interface LearningField {
  readonly type: (typeof FIELD_TYPES)[number];
  readonly description?: string;
  /** `bug` is required on the bug track only. */
  readonly required?: boolean | 'bug';
  /** The allowed values of an enum or a closed string; otherwise suggestions. */
  readonly values?: readonly string[];
  readonly closed?: boolean;
  readonly min_items?: number;
  readonly max_items?: number;
  readonly max_chars?: number;
  readonly pattern?: string;
  /** Other names for the field, and for each of its values. */
  readonly aliases?: readonly string[];
  readonly value_aliases?: Readonly<Record<string, readonly string[]>>;
  readonly ignore_case?: boolean;
}

export const isClosed = ({ type, closed }: LearningField): boolean => type === 'enum' || closed === true;

/** A field's values, and then their other names. */
export const spellingsOf = ({ values = [], value_aliases = {} }: LearningField): string[] => [
  ...new Set([...values, ...Object.values(value_aliases).flat()]),
];

const words = (list: string): string[] => list.split(/\s+/);

const COMPONENTS = words(`background_job database authentication payments development_workflow
  testing_framework documentation tooling`);
const ROOT_CAUSES = words(`wrong_api async_timing memory_leak config_error logic_error test_isolation
  missing_validation missing_permission missing_workflow_step inadequate_documentation missing_tooling
  incomplete_setup`);

const CURRENT: Record<string, LearningField> = {
  title: { type: 'string', description: 'The problem or the lesson, in one line.' },
  module: { type: 'string', required: true, description: 'The module or area that it concerns.' },
  date: { type: 'date', required: true, description: 'The day on which it was written.' },
  problem_type: {
    type: 'enum',
    required: true,
    values: PROBLEM_TYPES,
    description: 'Selects the bug or the knowledge track.',
  },
  component: {
    type: 'string',
    required: true,
    values: [
      ...COMPONENTS,
      ...words('data_model api_layer service_layer frontend messaging infrastructure observability'),
    ],
    description: 'The kind of part involved.',
  },
  severity: { type: 'enum', required: true, values: SEVERITIES, description: 'How much it matters.' },
  symptoms: { type: 'list', required: 'bug', max_items: 5, description: 'What could be observed.' },
  root_cause: {
    type: 'string',
    required: 'bug',
    values: [...ROOT_CAUSES, 'data_integrity', 'concurrency'],
    description: 'The underlying cause.',
  },
  resolution_type: {
    type: 'enum',
    required: 'bug',
    values: RESOLUTION_TYPES,
    description: 'The kind of fix.',
  },
  applies_when: { type: 'list', max_items: 5, description: 'The situations in which the lesson holds.' },
  tags: { type: 'list', max_items: 8, description: 'Keywords, in lower case with hyphens.' },
  related_components: { type: 'list', description: 'Other parts involved.' },
  framework_version: { type: 'string', description: 'For a bug, the version in which it appeared.' },
  category: { type: 'string', description: 'Its folder.' },
  last_updated: { type: 'date', description: 'The day of the last update.' },
  stale_reason: { type: 'string', description: 'With `status: stale`, why it is in doubt.' },
  stale_date: { type: 'date', description: 'With `status: stale`, since when.' },
  archived_date: { type: 'date', description: 'The day on which it was archived.' },
  retire_when: { type: 'string', description: 'What would make it obsolete.' },
};

const APRIL_2026: Record<string, CustomField> = {
  component: {
    closed: true,
    mode: 'replace',
    values: [
      ...COMPONENTS,
      ...words(`rails_model rails_controller rails_view service_object frontend_stimulus hotwire_turbo
        email_processing brief_system assistant`),
    ],
  },
  root_cause: {
    closed: true,
    mode: 'replace',
    values: [
      ...ROOT_CAUSES,
      ...words('missing_association missing_include missing_index scope_issue thread_violation'),
    ],
  },
  rails_version: { type: 'string', pattern: '^\\d+\\.\\d+\\.\\d+$' },
};

/** The fields of a learning, in the order in which they are usually written. */
export function learningFields({ edition, fields, house }: LearningOptions = {}): Map<string, LearningField> {
  const result = new Map(Object.entries(CURRENT));
  const layers = [edition === 'april-2026' ? APRIL_2026 : {}, fields, house?.fields];
  const changes = layers.flatMap((layer) =>
    Object.entries<HouseField & Pick<CustomField, 'kinds'>>(layer ?? {}),
  );
  for (const [name, { mode, kinds, values, ...change }] of changes) {
    if (kinds && !kinds.includes('solution')) continue;
    const base = result.get(name) ?? { type: 'string' };
    const kept = values && mode === 'replace' ? [] : (base.values ?? []);
    result.set(name, { ...base, ...change, values: [...new Set([...kept, ...(values ?? [])])] });
  }
  return result;
}
