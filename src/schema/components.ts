import { z } from 'zod';
import { flag, mapping, text, textOrTexts } from './fields.ts';

const required = text.trim().min(1);
const effort = z.enum(['low', 'medium', 'high', 'xhigh', 'max']);

export const commandSchema = z.looseObject({
  name: text.nullish(),
  description: text.nullish().describe('What it does, and when to use it.'),
  when_to_use: text.nullish(),
  'argument-hint': textOrTexts.nullish(),
  arguments: z.union([text, z.array(z.unknown())], 'text or a list').nullish(),
  'allowed-tools': textOrTexts.nullish(),
  'disallowed-tools': textOrTexts.nullish(),
  'disable-model-invocation': flag.nullish(),
  'user-invocable': flag.nullish(),
  model: text.nullish(),
  effort: effort.nullish(),
  context: z.enum(['fork']).nullish(),
  agent: text.nullish(),
  background: flag.nullish(),
  hooks: mapping.nullish(),
  paths: textOrTexts.nullish(),
  shell: z.enum(['bash', 'powershell']).nullish(),
  draft: flag.nullish(),
});

/** The Agent Skills specification, with Claude Code's extra keys. */
export const skillSchema = commandSchema.extend({
  name: required.describe("The same as the skill's folder."),
  description: required.describe('What it does, and when to use it.'),
  license: text.nullish(),
  compatibility: text.min(1).max(500).nullish(),
  metadata: mapping.nullish(),
});

export const agentSchema = z.looseObject({
  name: required.describe('Lower case, with hyphens.'),
  description: required.describe('When to delegate to it.'),
  tools: textOrTexts.nullish(),
  disallowedTools: textOrTexts.nullish(),
  model: text.nullish().meta({ examples: ['sonnet', 'opus', 'haiku', 'fable', 'inherit'] }),
  permissionMode: text.nullish(),
  maxTurns: z.int().positive().nullish(),
  skills: textOrTexts.nullish(),
  mcpServers: z.union([z.array(z.unknown()), mapping], 'a list or a map').nullish(),
  hooks: mapping.nullish(),
  memory: z.enum(['user', 'project', 'local']).nullish(),
  background: flag.nullish(),
  effort: effort.nullish(),
  isolation: z.enum(['worktree']).nullish(),
  color: text.nullish(),
  initialPrompt: text.nullish(),
  draft: flag.nullish(),
});
