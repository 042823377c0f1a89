/** Names that Claude Code compares as they are written, and checks nowhere. It has more than are listed here. */

const words = (text: string): readonly string[] => text.split(/\s+/);

export const TOOLS = words(`Agent Artifact AskUserQuestion Bash CronCreate CronDelete CronList Edit
  EndConversation EnterPlanMode EnterWorktree ExitPlanMode ExitWorktree Glob Grep ListAgents
  ListMcpResourcesTool LSP Monitor NotebookEdit PowerShell PushNotification Read ReadMcpResourceTool
  RemoteTrigger ReportFindings ScheduleWakeup SendMessage SendUserFile ShareOnboardingGuide Skill Task
  TaskCreate TaskGet TaskList TaskOutput TaskStop TaskUpdate TodoWrite ToolSearch WaitForMcpServers WebFetch
  WebSearch Workflow Write`);

/** A plugin may name these for the users of older versions. */
export const FORMER_TOOLS = words(
  'BashOutput KillBash KillShell LS MultiEdit NotebookRead SlashCommand TodoRead',
);

export const MODEL_FAMILIES = words('sonnet opus haiku fable');
export const MODEL_ALIASES = [...MODEL_FAMILIES, ...words('opusplan inherit default')];

/** The events whose matcher is compared with a tool's name. Only they evaluate `if`. */
export const TOOL_EVENTS = words(
  'PreToolUse PostToolUse PostToolUseFailure PermissionRequest PermissionDenied',
);

export const EVENTS_WITHOUT_MATCHER = words(`UserPromptSubmit PostToolBatch Stop TeammateIdle TaskCreated
  TaskCompleted WorktreeCreate WorktreeRemove MessageDisplay CwdChanged`);

/** What the matcher is compared with, for the events where that is a fixed list. */
export const MATCHER_VALUES: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    SessionStart: words('startup resume clear compact fork'),
    Setup: words('init maintenance'),
    SessionEnd: words('clear resume logout prompt_input_exit other'),
    Notification: words(`permission_prompt idle_prompt auth_success elicitation_dialog elicitation_url_dialog
      elicitation_complete elicitation_response agent_needs_input agent_completed`),
    PreCompact: words('manual auto'),
    PostCompact: words('manual auto'),
    ConfigChange: words('user_settings project_settings local_settings policy_settings skills'),
    DirectoryAdded: words('slash_command register_repo_root'),
    StopFailure: words(`rate_limit overloaded authentication_failed oauth_org_not_allowed billing_error
      invalid_request model_not_found server_error max_output_tokens unknown`),
    InstructionsLoaded: words('session_start nested_traversal path_glob_match include compact'),
  }),
);

const EVENTS_WITHOUT_MODEL = words(`SessionStart Setup ConfigChange CwdChanged DirectoryAdded Elicitation
  ElicitationResult FileChanged InstructionsLoaded MessageDisplay Notification PostCompact PreCompact SessionEnd
  StopFailure SubagentStart WorktreeCreate WorktreeRemove`);

/** For a type of hook, the events that cannot run it. */
export const UNFIT_EVENTS: ReadonlyMap<string, readonly string[]> = new Map([
  ['prompt', EVENTS_WITHOUT_MODEL],
  ['agent', EVENTS_WITHOUT_MODEL],
  ['http', words('SessionStart Setup')],
]);
