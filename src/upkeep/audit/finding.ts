import type { Document } from '../../read/document.ts';

export const FINDING_KINDS = [
  'missing-reference',
  'superseded',
  'duplicate',
  'pattern',
  'vocabulary',
  'finished-plan',
] as const;

export type FindingKind = (typeof FINDING_KINDS)[number];

export const FINDING_TITLES: Record<FindingKind, string> = {
  'missing-reference': 'Files that are gone or have moved',
  superseded: 'Superseded, but linked as current',
  duplicate: 'Near-duplicates',
  pattern: 'Candidates for critical-patterns.md',
  vocabulary: 'One term, several spellings',
  'finished-plan': 'Active plans with every box ticked',
};

/** Evidence that a document needs a maintainer's decision. It names published files only. */
export interface Finding {
  /** The document that it is about. */
  readonly path: string;
  readonly kind: FindingKind;
  readonly evidence: string;
  readonly suggestion: string;
  /** Other documents involved, or the source file that a named one has become. */
  readonly related: string[];
}

export function pathsOf(documents: Iterable<Document>): string[] {
  return Array.from(documents, ({ path }) => path);
}

/** The line of a document that holds an offset into its file. */
export function lineAt({ source }: Document, offset: number): { number: number; text: string } {
  const { line } = source.positionAt(offset);
  return { number: line, text: source.lineText(line) };
}

/** The steps after `start`, until they end or come back to an earlier one. */
export function follow<Step>(start: Step, next: (step: Step) => Step | null | undefined): Step[] {
  const chain = new Set([start]);
  for (const step of chain) chain.add(next(step) ?? step);
  return [...chain].slice(1);
}
