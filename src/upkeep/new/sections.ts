import type { Document } from '../../read/document.ts';
import { groupBy } from '../../text.ts';
import { mostUsed } from './habits.ts';

/** A heading, and a hint at what goes below it. */
export type Section = readonly [heading: string, hint?: string];

export const SECTIONS = {
  bug: [
    ['Problem', 'What went wrong, and for whom.'],
    ['Symptoms', 'What could be seen. Quote error messages exactly.'],
    ["What Didn't Work", 'What you tried first, and why it failed.'],
    ['Solution', 'The change that fixed it, with the code before and after.'],
    ['Why This Works', 'The root cause.'],
    ['Prevention', 'The test, check or habit that keeps it from coming back.'],
  ],
  knowledge: [
    ['Context', 'The situation that raised the question.'],
    ['Guidance', 'What to do.'],
    ['Why This Matters', 'What happens otherwise.'],
    ['When to Apply', 'And when not to.'],
    ['Examples', 'Before and after.'],
  ],
  plan: [
    ['Overview', 'What will change, and why.'],
    ['Requirements', 'R1, R2 and so on: what must be true afterwards.'],
    ['Implementation Units', 'A "### U1. Name" heading for each, with its goal, files, approach and tests.'],
    ['Risks', 'What could go wrong, and the answer to it.'],
    ['Verification', 'How to tell that it is done.'],
  ],
  brainstorm: [
    ['Problem Frame', 'Who has the problem, and what it costs them.'],
    ['Requirements', 'R1, R2 and so on: what must be true afterwards.'],
    ['Scope Boundaries', 'What is left out on purpose.'],
    ['Key Decisions', 'Each with its reason.'],
    ['Outstanding Questions', 'What must be answered before planning.'],
  ],
  ideation: [
    ['Context', 'What the ideas start from.'],
    ['Ranked Ideas', 'The best first, each with its value and its cost.'],
    ['Rejected Ideas', 'Each with its reason.'],
  ],
  skill: [
    ['When to Use', 'The requests and situations that call for it.'],
    ['Steps', 'What the agent should do, in order.'],
  ],
} as const satisfies Record<string, readonly Section[]>;

const MIN_PEERS = 3;
const MIN_SECTIONS = 3;

export const RELATED_RE = /^(related|see also|references$)/i;

/** The sections that most of `peers` have, in their usual order; where they agree on too few, the defaults. */
export function usualSections(peers: readonly Document[], defaults: readonly Section[]): readonly Section[] {
  const uses = peers.flatMap((peer) =>
    peer.facts.headings
      .filter(({ depth }) => depth === 2)
      .map(({ text }, index, { length }) => ({ peer, text, place: index / length })),
  );
  const usual = [...groupBy(uses, ({ text }) => text.toLowerCase()).values()]
    .filter((group) => new Set(group.map(({ peer }) => peer)).size * 2 > peers.length)
    .map((group) => ({
      heading: mostUsed(group.map(({ text }) => text)) ?? '',
      place: group.reduce((sum, { place }) => sum + place, 0) / group.length,
    }))
    .sort((a, b) => a.place - b.place);
  if (peers.length < MIN_PEERS || usual.length < MIN_SECTIONS) return defaults;
  const hints = new Map(defaults.map(([heading, hint]) => [heading.toLowerCase(), hint]));
  return usual.map(({ heading }) => [heading, hints.get(heading.toLowerCase())]);
}
