import { UserError } from '../errors.ts';
import { setFields, type FieldValue } from '../read/frontmatter/index.ts';
import type { Source } from '../read/source.ts';
import { revise, type Revision } from './revise.ts';

/** Gives top-level frontmatter fields these values. Throws a UserError where the block is past editing. */
export function reviseFields(source: Source, fields: Readonly<Record<string, FieldValue>>): Revision {
  let edits;
  try {
    edits = setFields(source.text, fields);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw new UserError(`${source.path}: ${error.message}`, `${error.hint} Nothing was written.`);
  }
  const sets = Object.entries(fields).map(([name, value]) => ({ keyPath: [name], value }));
  return revise(
    source,
    edits.map((edit, index) => (index ? edit : { ...edit, sets })),
  );
}
