import { z } from 'zod';
import { text } from './fields.ts';

export const HOOK_EVENTS: readonly string[] =
  `SessionStart SessionEnd Setup UserPromptSubmit UserPromptExpansion
  PreToolUse PostToolUse PostToolUseFailure PostToolBatch PermissionRequest PermissionDenied Notification
  MessageDisplay SubagentStart SubagentStop TaskCreated TaskCompleted Stop StopFailure TeammateIdle
  InstructionsLoaded ConfigChange CwdChanged DirectoryAdded FileChanged WorktreeCreate WorktreeRemove PreCompact
  PostCompact Elicitation ElicitationResult`.split(/\s+/);

const needed = text.min(1);
const timeout = z.number().positive().optional().describe('In seconds.');

const handlerSchema = z.discriminatedUnion('type', [
  z.looseObject({ type: z.literal('command'), command: needed, timeout }),
  z.looseObject({ type: z.literal('http'), url: needed, timeout }),
  z.looseObject({ type: z.literal('mcp_tool'), server: needed, tool: needed, timeout }),
  z.looseObject({ type: z.enum(['prompt', 'agent']), prompt: needed, timeout }),
]);

/** What one event is given. */
export const hookGroupsSchema = z.array(
  z.looseObject({ matcher: text.optional(), hooks: z.array(handlerSchema) }),
);

/** `hooks/hooks.json`. */
export const hooksFileSchema = z.looseObject({
  description: text.optional(),
  hooks: z.looseObject(Object.fromEntries(HOOK_EVENTS.map((event) => [event, hookGroupsSchema.optional()]))),
});
