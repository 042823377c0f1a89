import type { JsonFile, KeyPath } from './json.ts';
import type { Data } from './values.ts';

/** A JSON object and the place where it is written. */
export interface Declaration {
  readonly file: JsonFile;
  readonly keyPath: KeyPath;
  readonly value: Data;
}

/** One handler of one event. Its declaration is the handler object. */
export interface Hook extends Declaration {
  readonly event: string;
  readonly matcher: string | null;
}

/** Its declaration holds the values of `env` and `headers`, which must never be published. */
export interface McpServer extends Declaration {
  readonly name: string;
}

export interface Components {
  /** Paths of SKILL.md files. */
  readonly skills: readonly string[];
  readonly agents: readonly string[];
  readonly commands: readonly string[];
  /** Markdown without frontmatter in an agents folder. It is not counted, but a host may load it. */
  readonly strayAgents: readonly string[];
  readonly hooks: readonly Hook[];
  readonly mcpServers: readonly McpServer[];
  /** Each `{Event: [...]}` map and each `{name: config}` map, also those that yield nothing. */
  readonly hookMaps: readonly Declaration[];
  readonly mcpMaps: readonly Declaration[];
}

export interface Plugin extends Components {
  /** The install name: the marketplace entry's, else the manifest's, else the folder's. */
  readonly name: string;
  /** Its folder (`''` is the repository), or null when it is remote or its source is missing. */
  readonly root: string | null;
  /** Where a remote plugin comes from. It is listed, never fetched. */
  readonly remote: Data | null;
  readonly manifest: Declaration | null;
  readonly entry: Declaration | null;
  readonly version: string | null;
  readonly description: string | null;
}

export interface Marketplace extends Declaration {
  readonly name: string | null;
  readonly description: string | null;
}

export interface ComponentCounts {
  readonly agents: number;
  readonly commands: number;
  readonly skills: number;
  readonly mcpServers: number;
}

export function countComponents({ agents, commands, skills, mcpServers }: Components): ComponentCounts {
  return {
    agents: agents.length,
    commands: commands.length,
    skills: skills.length,
    mcpServers: mcpServers.length,
  };
}
