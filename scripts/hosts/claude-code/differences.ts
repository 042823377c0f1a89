import type { Difference } from '../host.ts';

/** Where we knowingly differ from Claude Code. A test holds docs/claude-code.md to each reason. */
export const DIFFERENCES: readonly Difference[] = [
  {
    reason: 'Lossy YAML',
    cases: [
      'skill frontmatter.description = "Fixes #7"',
      'skill frontmatter.description = "7"',
      'skill frontmatter.argument-hint = "7"',
      'skill block "description: Use when: it rains\\nmetadata: {tier: pro}"',
      'skill block "description: Digs\\ndescription: Sows"',
    ],
  },
  { reason: 'Counts and versions that drift', cases: ['entry.version = "2.0.0"'] },
  {
    reason: 'A frontmatter value that cannot take effect',
    cases: [
      'skill frontmatter.user-invocable = "maybe"',
      'skill frontmatter.effort = "High"',
      'skill frontmatter.when_to_use = "x×1600"',
      'skill frontmatter.context = "thread"',
      'skill frontmatter.model = "7"',
      'skill frontmatter.hooks = "text"',
      'agent frontmatter.tools = "7"',
      'agent frontmatter.maxTurns = "many"',
      'agent frontmatter.memory = "always"',
    ],
  },
  {
    reason: "An entry's path that gives nothing",
    cases: [
      'entry without manifest.commands = "./more/notes.txt"',
      'entry without manifest.outputStyles = "./more/notes.txt"',
      'entry without manifest.workflows = "./gone"',
      'entry without manifest.mcpServers = "./gone.json"',
      'entry without manifest.mcpServers = "./gone.mcpb"',
      'entry without manifest.lspServers = "./gone.json"',
    ],
  },
  {
    reason: 'A faulty `.lsp.json`',
    cases: [
      '.lsp.json holds "{,}"',
      '.lsp.json holds "[]"',
      '.lsp.json holds "null"',
      '.lsp.json holds {"lspServers":{"go":{"command":"gopls","extensionToLanguage":{".go":"go"}}}}',
      '.lsp.json holds {"$schema":"https://example.com","go":{"command":"gopls","extensionToLanguage":{".go":"go"}}}',
    ],
  },
  {
    reason: 'MCP servers in a list',
    cases: ['.mcp.json holds "[]"', '.mcp.json holds {"mcpServers":[{"command":"db"}]}'],
  },
  {
    reason: 'A GitHub `repo` that is not `owner/name`',
    cases: ['source:github.repo = "kit"', 'source:github.repo = "https://example.com/kit.git"'],
  },
  { reason: 'Notes in `agents/`', cases: ['agents/README.md holds "Notes.\\n"'] },
  { reason: 'The version of a dependency', cases: ['dependency.version = "^2.0.0"'] },
];
