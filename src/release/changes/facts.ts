// What two versions of a component's frontmatter or declaration tell. Each text is plain, with `code spans`.
import { truncate } from '../../text.ts';
import { firstSentence } from '../summary.ts';
import type { FileState, Item, Traits } from './snapshot.ts';

export type Bump = 'major' | 'minor' | 'patch';

export interface Fact {
  readonly text: string;
  readonly bump: Bump;
}

const MAX_VALUE = 120;
const MAX_LISTED = 8;

export const span = (text: string): string => `\`${text.replaceAll('`', "'").replace(/\s+/g, ' ')}\``;

export function spans(texts: readonly string[], most = MAX_LISTED): string {
  const shown = texts.slice(0, most).map((text) => span(truncate(text, MAX_VALUE)));
  return shown.join(', ') + (texts.length > most ? ` and ${texts.length - most} more` : '');
}

const fact = (text: string, bump: Bump = 'patch'): Fact => ({ text, bump });
const without = (all: readonly string[], some: readonly string[]): string[] => [
  ...new Set(all.filter((one) => !some.includes(one))),
];

function argumentFacts(old: string | null = null, now: string | null = null): Fact[] {
  if (old === now) return [];
  if (!now) return [fact('Its argument hint is gone.')];
  const partsOf = (hint: string | null): string[] => hint?.match(/\[[^[\]]*\]|<[^<>]*>|\S+/g) ?? [];
  const [gained, lost] = [without(partsOf(now), partsOf(old)), without(partsOf(old), partsOf(now))];
  const isArgument = (part: string): boolean => /^[[<-]/.test(part);
  if (gained.length && !lost.length && gained.every(isArgument))
    return [fact(`New argument${gained.length > 1 ? 's' : ''}: ${spans(gained)}.`, 'minor')];
  if (lost.length && !gained.length && lost.every(isArgument))
    return [fact(`No longer lists the argument${lost.length > 1 ? 's' : ''} ${spans(lost)}.`)];
  const flagsOf = (hint: string | null): string[] => hint?.match(/(?<![\w-])--\w[\w-]*/g) ?? [];
  const hasNewFlag = without(flagsOf(now), flagsOf(old)).length > 0;
  return [fact(`Arguments are now ${span(truncate(now, 300))}.`, hasNewFlag ? 'minor' : 'patch')];
}

function callerFacts(old: Traits, now: Traits): Fact[] {
  const callers = [
    ['userInvocable', 'You can now invoke it.', 'You can no longer invoke it.', 'major'],
    ['modelInvocable', 'The model can now invoke it.', 'The model can no longer invoke it.', 'minor'],
  ] as const;
  return callers.flatMap(([key, gain, loss, bump]) =>
    old[key] === now[key] ? [] : now[key] ? fact(gain, 'minor') : fact(loss, bump),
  );
}

function valueFacts({ values: old }: Traits, { values: now }: Traits): Fact[] {
  return Object.entries(old && now ? now : {}).flatMap(([label, value]) => {
    const was = old?.[label] ?? null;
    if (value === was) return [];
    if (!value) return fact(`No longer sets its ${label}.`);
    if (Math.max(value.length, was?.length ?? 0) > MAX_VALUE) return fact(`Its ${label} changed.`);
    return fact(`Its ${label} is now ${span(value)}${was ? `, and was ${span(was)}` : ''}.`);
  });
}

function listFacts(from: Item, to: Item): Fact[] {
  return Object.entries(to.traits.lists ?? {}).flatMap(([label, now]) => {
    const old = from.traits.lists?.[label] ?? [];
    // A lone handler's command is among the values.
    if (label === 'handlers' && old.length === 1 && now.length === 1) return [];
    const [gained, lost] = [without(now, old), without(old, now)];
    // An agent that lists no tools has them all.
    if (label === 'tools' && to.kind === 'agent' && !old.length !== !now.length)
      return now.length
        ? fact(`Now limited to the tools ${spans(now)}.`)
        : fact('May now use every tool.', 'minor');
    const parts = [gained.length && `gain ${spans(gained)}`, lost.length && `lose ${spans(lost)}`].filter(
      Boolean,
    );
    const name = label === 'tools' && to.kind !== 'agent' ? 'allowed tools' : label;
    const isWider = gained.length > 0 && label === 'tools';
    return parts.length ? fact(`Its ${name} ${parts.join(', and ')}.`, isWider ? 'minor' : 'patch') : [];
  });
}

function descriptionFacts({ description: old }: Traits, { description: now }: Traits): Fact[] {
  const lead = firstSentence(now ?? null);
  return lead && lead !== firstSentence(old ?? null) ? [fact(`New description: ${lead}`)] : [];
}

/** The names of the files that are new, gone or different. */
export function changedFiles(old: readonly FileState[], now: readonly FileState[]): string[] {
  const before = new Map(old.map(({ name, ids }) => [name, ids]));
  const different = now.filter(({ name, ids }) => !ids.some((id) => before.get(name)?.includes(id)));
  for (const { name } of now) before.delete(name);
  return [...different.map(({ name }) => name), ...before.keys()];
}

function scriptFacts(from: Item, to: Item): Fact[] {
  const isKept = (name: string): boolean =>
    [from, to].every(({ files }) => files.some((file) => file.name === name));
  const names = to.document ? [] : changedFiles(from.files, to.files).filter(isKept);
  return names.length ? [fact(`Changed script${names.length > 1 ? 's' : ''}: ${spans(names)}.`)] : [];
}

export function factsOf(from: Item, to: Item): Fact[] {
  return [
    ...argumentFacts(from.traits.arguments, to.traits.arguments),
    ...callerFacts(from.traits, to.traits),
    ...listFacts(from, to),
    ...valueFacts(from.traits, to.traits),
    ...scriptFacts(from, to),
    ...descriptionFacts(from.traits, to.traits),
  ];
}
