import { parseDocument } from 'yaml';
import type { Refusal } from '../limits.ts';
import { asRecord, type Data } from '../values.ts';

export interface Frontmatter {
  /** Whether the file has a block at all. */
  readonly present: boolean;
  /** The values as the author meant them. */
  readonly data: Data;
  /** Where the body begins in the file's text. */
  readonly bodyStart: number;
  readonly refusal: Refusal | null;
}

export function readFrontmatter(text: string): Frontmatter {
  const block = /^---[ \t]*\r?\n((?:.*\r?\n)*?)---[ \t]*(?:\r?\n|$)/.exec(text);
  if (!block) return { present: false, data: {}, bodyStart: 0, refusal: null };
  const yaml = parseDocument(block[1] ?? '', { logLevel: 'silent' });
  const data = yaml.errors.length ? {} : asRecord(yaml.toJS());
  return { present: true, data, bodyStart: block[0].length, refusal: null };
}
