import type { Rule } from '../../rule.ts';
import { date } from './date.ts';
import { enumValue } from './enum.ts';
import { folder } from './folder.ts';
import { length } from './length.ts';
import { missingFrontmatter } from './missing-frontmatter.ts';
import { pattern } from './pattern.ts';
import { required } from './required.ts';
import { tagFormat } from './tag-format.ts';
import { track } from './track.ts';
import { wrongType } from './type.ts';
import { unknownKey } from './unknown-key.ts';
import { usual } from './usual.ts';

export const schemaRules: readonly Rule[] = [
  missingFrontmatter,
  required,
  usual,
  wrongType,
  enumValue,
  date,
  length,
  pattern,
  unknownKey,
  tagFormat,
  folder,
  track,
];
