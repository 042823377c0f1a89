// The names under which credentials are kept.

/** Frontmatter keys that declare MCP servers or hooks. */
export const DECLARING_KEY_RE = /^((mcp|lsp)[-_]?servers|hooks)$/i;

/** Every value below these keys of a declaration is private. */
export const PRIVATE_KEY_RE = /^(env|headers)$/i;

export const isSensitiveKey = (key: string): boolean =>
  DECLARING_KEY_RE.test(key) || PRIVATE_KEY_RE.test(key);

/** The same two kinds of key, in a text that may not parse. */
export const DECLARING_TEXT_RE = /\b((mcp|lsp)[-_]?servers|hooks)["']?[ \t]*[:=：]/i;
export const PRIVATE_TEXT_RE = /\b(env|headers)["']?[ \t]*:/;
/** In TOML, which is never parsed: `[mcp_servers.db]` or `env = {`. */
export const PRIVATE_TOML_RE =
  /^[ \t]*(\[+([\w"-]+\.)*((mcp|lsp)[-_]?servers|hooks|env|headers)[.\]]|(env|headers)[ \t]*=)/im;

/** A variable, option or field whose value is a credential. */
export const SECRET_NAME = String.raw`(?:[\w-]{0,40}(?:key|token|secret|passw(?:or)?d|passphrase|credentials?|auth(?:orization)?|bearer|cookie)|(?:[\w-]{0,40}[_-])?(?:pat|pwd?|pass|dsn))`;
export const SECRET_NAME_RE = new RegExp(`^${SECRET_NAME}$`, 'i');
