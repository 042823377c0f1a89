import { z } from 'zod';
import { address, mapping, text, textMap, texts } from './fields.ts';

export const HOOK_EVENTS: readonly string[] =
  `SessionStart SessionEnd Setup UserPromptSubmit UserPromptExpansion
  PreToolUse PostToolUse PostToolUseFailure PostToolBatch PermissionRequest PermissionDenied Notification
  MessageDisplay SubagentStart SubagentStop TaskCreated TaskCompleted Stop StopFailure TeammateIdle
  InstructionsLoaded ConfigChange CwdChanged DirectoryAdded FileChanged WorktreeCreate WorktreeRemove PreCompact
  PostCompact Elicitation ElicitationResult PreModelSwitch PostModelSwitch`.split(/\s+/);

const flag = z.boolean().optional();
const shared = {
  if: text.optional(),
  timeout: z.number().positive().optional().describe('In seconds.'),
  statusMessage: text.optional(),
  once: flag,
};
const prompted = { prompt: text, model: text.optional(), ...shared };

const handlerSchema = z.discriminatedUnion('type', [
  z.looseObject({
    type: z.literal('command'),
    command: text,
    args: texts.optional(),
    async: flag,
    asyncRewake: flag,
    shell: z.enum(['bash', 'powershell']).optional(),
    ...shared,
  }),
  z.looseObject({
    type: z.literal('http'),
    url: address,
    headers: textMap.optional(),
    allowedEnvVars: texts.optional(),
    ...shared,
  }),
  z.looseObject({
    type: z.literal('mcp_tool'),
    server: text,
    tool: text,
    input: mapping.optional(),
    ...shared,
  }),
  z.looseObject({ type: z.literal('prompt'), continueOnBlock: flag, ...prompted }),
  z.looseObject({ type: z.literal('agent'), ...prompted }),
]);

/** What one event is given. */
export const hookGroupsSchema = z
  .array(z.looseObject({ matcher: text.optional(), hooks: z.array(handlerSchema) }))
  .meta({ id: 'hookGroups' });

/** `hooks/hooks.json`. */
export const hooksFileSchema = z.looseObject({
  description: text.optional(),
  hooks: z.looseObject(Object.fromEntries(HOOK_EVENTS.map((event) => [event, hookGroupsSchema.optional()]))),
});
