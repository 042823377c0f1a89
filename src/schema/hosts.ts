/** The hosts besides Claude Code whose limits `validate` can apply. */
export const HOSTS = ['codex', 'gemini', 'kiro', 'opencode', 'cursor', 'copilot'] as const;
export type Host = (typeof HOSTS)[number];
