export const KINDS = [
  'solution',
  'plan',
  'brainstorm',
  'ideation',
  'guide',
  'skill',
  'agent',
  'command',
  'reference',
] as const;

export type Kind = (typeof KINDS)[number];
export type ComponentKind = 'skill' | 'agent' | 'command';

/** The folder of each kind: in the repository where it has one, and in the site's URLs. */
export const KIND_FOLDERS: Record<Kind, string> = {
  solution: 'solutions',
  plan: 'plans',
  brainstorm: 'brainstorms',
  ideation: 'ideation',
  guide: 'guides',
  skill: 'skills',
  agent: 'agents',
  command: 'commands',
  reference: 'references',
};

export function isComponentKind(kind: Kind): kind is ComponentKind {
  return kind === 'skill' || kind === 'agent' || kind === 'command';
}
