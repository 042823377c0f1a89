import { isExactQuery } from './exact-query.ts';

const TAKEN_LITERALLY =
  'This reads as an error, a name from code or a quoted phrase, so it was searched by words alone. To search by meaning, tell it as a plain sentence.';

/** What a weak answer says of search by meaning, if anything. `offer` tells how to turn that on. */
export function adviceOnMeaning(query: string, isOn: boolean, offer: string): string[] {
  if (isExactQuery(query)) return isOn ? [TAKEN_LITERALLY] : [];
  return isOn ? [] : [offer];
}
