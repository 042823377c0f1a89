import type { ComponentCounts } from '../../src/read/plugin.ts';
import type { Kind } from '../../src/schema/kinds.ts';

export interface Expected {
  readonly kinds: Partial<Record<Kind, number>>;
  readonly plugins?: Record<string, Partial<ComponentCounts>>;
  /** Files whose YAML does not parse, and values that ` #` cuts short. Unset where the corpus does not say. */
  readonly yaml?: { readonly unparsable: number; readonly cut: number };
  /** Wrong counts and versions. */
  readonly drift: number;
}

/** What is known of each test corpus, counted independently of this program. */
export const EXPECTED: Record<string, Expected> = {
  'compound-engineering': {
    kinds: { solution: 80, plan: 112, brainstorm: 29, ideation: 1, skill: 33 },
    yaml: { unparsable: 0, cut: 0 },
    drift: 0,
  },
  'compound-engineering-2026-02': {
    kinds: { agent: 29, command: 25, skill: 20 },
    plugins: {
      'compound-engineering': { agents: 29, commands: 22, skills: 19, mcpServers: 1 },
      'coding-tutor': { commands: 3, skills: 1 },
    },
    drift: 1,
  },
  'compound-engineering-2026-03': {
    kinds: { agent: 28 },
    plugins: { 'compound-engineering': { agents: 28, commands: 0, skills: 46 } },
    drift: 1,
  },
  'compound-engineering-history': { kinds: { agent: 28 }, drift: 1 },
  gale: {
    kinds: { solution: 48, plan: 19, brainstorm: 18, ideation: 2 },
    plugins: { 'galeharness-cli': { agents: 49, skills: 42 } },
    yaml: { unparsable: 3, cut: 3 },
    drift: 1,
  },
  ouroboros: { kinds: { skill: 22 }, drift: 0 },
  plate: { kinds: { solution: 433, plan: 966, brainstorm: 2 }, yaml: { unparsable: 11, cut: 1 }, drift: 0 },
  'wshobson-agents': { kinds: { skill: 181, agent: 202, command: 105 }, drift: 0 },
};
