import type { KnowledgeBase } from '../read/knowledge-base.ts';
import type { Host } from '../schema/hosts.ts';
import type { Drift } from './claims/claim.ts';
import { manifestCountDrift, readmeCountDrift } from './counts.ts';
import { goneComponents, unlistedComponents } from './readme-tables.ts';
import { manifestVersionDrift, readmeVersionDrift } from './versions.ts';

export type DriftRule =
  | 'count/manifest'
  | 'count/readme'
  | 'plugin/version-drift'
  | 'plugin/readme-version'
  | 'plugin/readme-unlisted'
  | 'plugin/readme-gone';

/** By rule id. `validate` reports what these find and `release-docs` corrects it, so the two always agree. */
export const DRIFT_FINDERS: Record<DriftRule, (kb: KnowledgeBase, targets: readonly Host[]) => Drift[]> = {
  'count/manifest': manifestCountDrift,
  'count/readme': readmeCountDrift,
  'plugin/version-drift': manifestVersionDrift,
  'plugin/readme-version': readmeVersionDrift,
  'plugin/readme-unlisted': unlistedComponents,
  'plugin/readme-gone': goneComponents,
};
