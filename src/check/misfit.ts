import type { KnowledgeBase } from '../read/knowledge-base.ts';
import { readUpstreamConfig } from '../read/upstream-config.ts';
import type { Diagnostic } from './rule.ts';

/** Fewer are slips, and no style. */
const MIN_FAILING = 3;

/** How many learnings fail the schema, of how many. Null unless more than `share` do, by default most. */
export function schemaMisfit(
  kb: KnowledgeBase,
  diagnostics: readonly Diagnostic[],
  share = 1 / 2,
): { failing: number; total: number } | null {
  const { isExcluded } = readUpstreamConfig(kb);
  const errors = diagnostics.filter(
    ({ rule, severity }) => severity === 'error' && rule.startsWith('schema/'),
  );
  const files = new Set(errors.map(({ file }) => file));
  const learnings = kb.documents.filter(
    ({ kind, role, path }) => kind === 'solution' && role === 'entry' && !isExcluded(path),
  );
  const failing = learnings.filter(({ path }) => files.has(path)).length;
  return failing >= MIN_FAILING && failing > learnings.length * share
    ? { failing, total: learnings.length }
    : null;
}
