import type { Rule } from '../../rule.ts';
import { angleBrackets } from './angle-brackets.ts';
import { argumentHint } from './argument-hint.ts';
import { bodyLength } from './body-length.ts';
import { descriptionLength } from './description-length.ts';
import { duplicateName } from './duplicate-name.ts';
import { field } from './field.ts';
import { fileName } from './file-name.ts';
import { hook } from './hook.ts';
import { ignoredField } from './ignored-field.ts';
import { model } from './model.ts';
import { nameFolder } from './name-folder.ts';
import { nameFormat } from './name-format.ts';
import { notLoaded } from './not-loaded.ts';
import { placeholder } from './placeholder.ts';
import { portability } from './portability.ts';
import { required } from './required.ts';
import { strayAgent } from './stray-agent.ts';
import { tool } from './tool.ts';
import { unknownKey } from './unknown-key.ts';

export const skillRules: readonly Rule[] = [
  required,
  field,
  unknownKey,
  nameFormat,
  nameFolder,
  fileName,
  notLoaded,
  descriptionLength,
  angleBrackets,
  argumentHint,
  bodyLength,
  ignoredField,
  tool,
  model,
  hook,
  placeholder,
  duplicateName,
  strayAgent,
  portability,
];
