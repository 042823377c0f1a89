/** What is known about top-level keys in any kind of document. It tells text from structure where YAML cannot. */

const setOf = (words: string): ReadonlySet<string> => new Set(words.trim().split(/\s+/));

/** Free text, where even `[brackets]` are meant as typed. */
export const PROSE_KEYS = setOf(`title description summary topic focus when_to_use argument-hint
  stale_reason archive_reason retire_when initialPrompt compatibility`);

export const TEXT_KEYS: ReadonlySet<string> = new Set([
  ...PROSE_KEYS,
  ...setOf('name module component root_cause category framework_version rails_version license agent'),
]);

export const TEXT_LIST_KEYS = setOf(`symptoms applies_when tags related_components keywords allowed-tools
  disallowed-tools disallowedTools paths`);

/** They say where a document comes from or what it bears on, so `PR #37` in one is a name and its number. */
export const isCitingKey = (key: string): boolean =>
  /^(?:related(?:[-_]\w+)?|(?:source|origin|reference|pr|pull[-_]request|issue|ticket|commit)s?)$/.test(key);

/** One word from a closed set, so whatever follows a `#` is a comment. */
export const TOKEN_KEYS = setOf(`severity problem_type resolution_type status type draft date model effort
  context shell memory isolation execution mode artifact_contract artifact_readiness
  product_contract_source`);

export const KNOWN_KEYS: ReadonlySet<string> = new Set([
  ...TEXT_KEYS,
  ...TEXT_LIST_KEYS,
  ...TOKEN_KEYS,
  ...setOf(`origin superseded_by last_updated tools skills color hooks mcpServers metadata permissionMode
    maxTurns user-invocable disable-model-invocation version author`),
]);
