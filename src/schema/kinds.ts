interface KindTraits {
  /** Its folder: in the repository where it has one, and in the site's URLs. */
  readonly folder: string;
  readonly one: string;
  readonly many: string;
  readonly description: string;
  /**
   * A `record` tells of its day: it is dated, is found by its folder, can be archived, and only its entries are
   * judged. A `component` is what a host loads, and `material` belongs to one.
   */
  readonly family: 'record' | 'guide' | 'component' | 'material';
  /** A record's step on the way from idea to learning. */
  readonly stage?: 'idea' | 'requirements' | 'plan' | 'learning';
  /** Whether its `status` says how far the work has come. */
  readonly hasStatus?: true;
  /** What it may be written in, besides Markdown. */
  readonly format?: 'html' | 'mdx';
}

const TABLE = {
  solution: {
    folder: 'solutions',
    one: 'Learning',
    many: 'Learnings',
    description: 'Problems that were solved, and what they taught.',
    family: 'record',
    stage: 'learning',
  },
  plan: {
    folder: 'plans',
    one: 'Plan',
    many: 'Plans',
    description: 'How each piece of work was meant to be done.',
    family: 'record',
    stage: 'plan',
    hasStatus: true,
    format: 'html',
  },
  brainstorm: {
    folder: 'brainstorms',
    one: 'Brainstorm',
    many: 'Brainstorms',
    description: 'Requirements and options, before there was a plan.',
    family: 'record',
    stage: 'requirements',
    hasStatus: true,
    format: 'html',
  },
  ideation: {
    folder: 'ideation',
    one: 'Ideation',
    many: 'Ideation',
    description: 'Early ideas, weighed against each other.',
    family: 'record',
    stage: 'idea',
    hasStatus: true,
    format: 'html',
  },
  guide: {
    folder: 'guides',
    one: 'Guide',
    many: 'Guides',
    description: 'Manuals, specifications and other reading.',
    family: 'guide',
    format: 'mdx',
  },
  skill: {
    folder: 'skills',
    one: 'Skill',
    many: 'Skills',
    description: 'Instructions that an agent loads when a task calls for them.',
    family: 'component',
  },
  agent: {
    folder: 'agents',
    one: 'Agent',
    many: 'Agents',
    description: 'Specialists that an agent can hand work to.',
    family: 'component',
  },
  command: {
    folder: 'commands',
    one: 'Command',
    many: 'Commands',
    description: 'Prompts that you run by name.',
    family: 'component',
  },
  reference: {
    folder: 'references',
    one: 'Reference',
    many: 'References',
    description: 'The supporting material of skills.',
    family: 'material',
  },
} as const satisfies Record<string, KindTraits>;

export type Kind = keyof typeof TABLE;
type Family = KindTraits['family'];
type KindOf<Wanted extends Family> = {
  [Each in Kind]: (typeof TABLE)[Each]['family'] extends Wanted ? Each : never;
}[Kind];
export type RecordKind = KindOf<'record'>;
export type ComponentKind = KindOf<'component'>;

/** All that differs between kinds, but for their schemas. A new kind is one more row. */
export const KIND_TRAITS: Readonly<Record<Kind, KindTraits>> = TABLE;

/** In the order of the table, which is that of every list. */
export const KINDS = Object.keys(TABLE) as unknown as readonly [Kind, ...Kind[]];

export function kindsOf<Wanted extends Family>(...families: Wanted[]): KindOf<Wanted>[] {
  return KINDS.filter((kind): kind is KindOf<Wanted> =>
    families.some((family) => family === TABLE[kind].family),
  );
}

export const RECORD_KINDS: readonly RecordKind[] = kindsOf('record');
export const COMPONENT_KINDS: readonly ComponentKind[] = kindsOf('component');
/** Material goes with its component, so no glob can add any. */
export const CONFIGURABLE_KINDS = kindsOf('record', 'guide', 'component');

export const isRecordKind = (kind: Kind): kind is RecordKind => TABLE[kind].family === 'record';
export const isComponentKind = (kind: Kind): kind is ComponentKind => TABLE[kind].family === 'component';

const STAGES: readonly KindTraits['stage'][] = ['idea', 'requirements', 'plan', 'learning'];

/** The number of a kind's stage, from 0; -1 for a kind that has none. */
export const stageOf = (kind: Kind): number => STAGES.indexOf(KIND_TRAITS[kind].stage);

/** Whether it comes before there is a plan. */
export const isIdeaKind = (kind: Kind): boolean => stageOf(kind) >= 0 && stageOf(kind) < stageOf('plan');
