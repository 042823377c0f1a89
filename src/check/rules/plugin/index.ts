import type { Rule } from '../../rule.ts';
import { duplicateName } from './duplicate-name.ts';
import { hook } from './hook.ts';
import { invalidJson } from './json.ts';
import { manifestShape } from './manifest.ts';
import { mcp } from './mcp.ts';
import { misplacedFolder } from './misplaced-folder.ts';
import { missingScript } from './missing-script.ts';
import { pluginName } from './name.ts';
import { componentPath } from './path.ts';
import { source } from './source.ts';
import { strictConflict } from './strict-conflict.ts';
import { unknownKey } from './unknown-key.ts';

export const pluginRules: readonly Rule[] = [
  invalidJson,
  manifestShape,
  unknownKey,
  pluginName,
  componentPath,
  source,
  duplicateName,
  strictConflict,
  misplacedFolder,
  hook,
  mcp,
  missingScript,
];
