import type { Rule } from '../../rule.ts';
import { manifestCount } from './manifest.ts';
import { readmeGone } from './readme-gone.ts';
import { readmeUnlisted } from './readme-unlisted.ts';
import { readmeVersion } from './readme-version.ts';
import { readmeCount } from './readme.ts';
import { versionDrift } from './version-drift.ts';

export const countRules: readonly Rule[] = [
  manifestCount,
  readmeCount,
  versionDrift,
  readmeVersion,
  readmeUnlisted,
  readmeGone,
];
