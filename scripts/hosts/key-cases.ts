import type { Example } from '../../src/check/rule.ts';
import type { Case } from './host.ts';

/** An object in a plugin's files, with the values to try for each of its keys. */
export interface KeyTable {
  readonly name: string;
  /** The object with only the keys that it needs. */
  readonly base: Readonly<Record<string, unknown>>;
  /** The repository that holds such an object. */
  readonly place: (value: Record<string, unknown>) => Example;
  readonly meant?: number;
  /** A sound value, then other forms, sound or not: the host says which. */
  readonly keys: Readonly<Record<string, readonly unknown[]>>;
}

/** The slip that people make: quotes around a flag or a number, or one text for a list or an object. */
function ofWrongType(sound: unknown): unknown {
  if (typeof sound === 'string') return 7;
  return typeof sound === 'object' ? 'text' : JSON.stringify(sound);
}

/** A value as it stands in the id of a case. */
export function label(value: unknown): string {
  const text = JSON.stringify(value);
  return text.replace(/(.)\1{19,}/g, (run, letter: string) => `${letter}×${run.length}`);
}

/** For each key a sound value, a wrong type, each other form and its absence; and one key that is unknown. */
export function keyCases({ name, base, place, meant, keys }: KeyTable): Case[] {
  const withKey = (id: string, key: string, value: unknown): Case => ({
    id: `${name}.${key} ${id}`,
    files: place({ ...base, [key]: value }),
    meant,
  });
  const cases = Object.entries(keys).flatMap(([key, [sound, ...forms]]) => [
    ...(label(sound) === label(base[key] ?? null) ? [] : [sound])
      .concat([ofWrongType(sound)], forms)
      .map((value) => withKey(`= ${label(value)}`, key, value)),
    // The base itself is the absence of every other key.
    ...(key in base ? [withKey('absent', key, undefined)] : []),
  ]);
  return [{ id: name, files: place(base), meant }, ...cases, withKey('unknown', 'flavour', 'mint')];
}
