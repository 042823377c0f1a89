import { MAX_FRONTMATTER_BYTES, TOO_DEEP, type Refusal } from '../limits.ts';
import type { Span } from '../source.ts';
import { isTruthy, type Data } from '../values.ts';
import { findBlock, type Block } from './block.ts';
import { LimitError, type Fault } from './fault.ts';
import { readFlatBlock } from './flat.ts';
import { parseBlock } from './parse.ts';
import type { Place } from './tree.ts';

export interface Frontmatter {
  /** Whether the file has a block at all. */
  readonly present: boolean;
  /** The values as the author meant them: plain JSON, with dates as text. */
  readonly data: Data;
  /** Where the body begins in the file's text. */
  readonly bodyStart: number;
  readonly refusal: Refusal | null;
  /** Where a YAML parser would fail, or read something other than `data`. */
  readonly faults: readonly Fault[];
  /** The opening delimiter, and the lines between the two. */
  readonly opening: Span;
  readonly content: Span;
  /** Where the keys and values are written; null for a block without any. */
  readonly root: Place | null;
}

const NOWHERE: Span = { start: 0, end: 0 };
const ABSENT: Frontmatter = {
  present: false,
  data: {},
  bodyStart: 0,
  refusal: null,
  faults: [],
  opening: NOWHERE,
  content: NOWHERE,
  root: null,
};

const TOO_LARGE: Refusal = {
  reason: 'limit',
  message: `The frontmatter is over the limit of ${MAX_FRONTMATTER_BYTES / 1024} kB.`,
  hint: 'Move long text into the body, and check that a line of --- closes the block.',
};

const TOO_MANY_ALIASES: Refusal = {
  reason: 'limit',
  message: 'The YAML aliases in the frontmatter expand past the limit of 1 MB.',
  hint: 'Write the values out, or add the file to `exclude` in compound-kb.yaml.',
};

/** However broken the block is, and in whatever language, a line that says draft keeps the file unpublished. */
function saysDraft(text: string, { content }: Block): boolean {
  const pattern = /(?:^|[{,])[ \t]{0,40}["']?draft["']?[ \t]*[:=：][ \t\u00a0]*["']?(\w+)/gim;
  return [...text.slice(content.start, content.end).matchAll(pattern)].some(([, value]) => isTruthy(value));
}

/** Reads the block at the top of a file. It never throws, and never runs anything that the block holds. */
export function readFrontmatter(text: string): Frontmatter {
  const block = findBlock(text);
  if (!block) return { ...ABSENT, data: {} };
  const { opening, content, bodyStart } = block;
  const empty = { ...ABSENT, present: true, data: {}, opening, content, bodyStart };
  if (Buffer.byteLength(text.slice(content.start, content.end)) > MAX_FRONTMATTER_BYTES)
    return { ...empty, refusal: TOO_LARGE };
  try {
    const { data, root, faults } = block.isYaml
      ? (readFlatBlock(text, content) ?? parseBlock(text, content))
      : empty;
    const isUnsure = !block.isYaml || faults.some(({ isGuess, repairs }) => isGuess || !repairs.length);
    const draft = isUnsure && saysDraft(text, block) ? { draft: true } : {};
    return { ...empty, data: { ...data, ...draft }, root, faults: [...block.faults, ...faults] };
  } catch (error) {
    if (!(error instanceof LimitError || error instanceof RangeError)) throw error;
    const isAliases = error instanceof LimitError && error.limit === 'aliases';
    return { ...empty, refusal: isAliases ? TOO_MANY_ALIASES : TOO_DEEP };
  }
}

/** Where the value at a key path is written, if it is. */
export function placeAt({ root }: Frontmatter, keyPath: readonly (string | number)[]): Place | undefined {
  return keyPath.reduce<Place | undefined>((place, key) => place?.children?.get(key), root ?? undefined);
}
