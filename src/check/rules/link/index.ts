import type { Rule } from '../../rule.ts';
import { anchor } from './anchor.ts';
import { component } from './component.ts';
import { field } from './field.ts';
import { letterCase } from './letter-case.ts';
import { missingFile } from './missing-file.ts';
import { outsideLinks } from './outside.ts';
import { skillFile } from './skill-file.ts';

export const linkRules: readonly Rule[] = [
  missingFile,
  letterCase,
  anchor,
  outsideLinks,
  field,
  skillFile,
  component,
];
