import type { KnowledgeBase } from '../read/knowledge-base.ts';
import type { NamedPlugin } from '../read/library.ts';
import { countComponents, type ComponentCounts, type Components, type Plugin } from '../read/plugin.ts';
import { maskTexts } from '../read/secrets/mask.ts';
import type { Data } from '../read/values.ts';
import {
  describeHook,
  describeLanguageServer,
  describeMcpServer,
  describeMonitor,
  describeRemote,
  type HookDescription,
  type LanguageServerDescription,
  type McpServerDescription,
  type MonitorDescription,
  type RemoteDescription,
} from './declarations.ts';
import { describeOutputStyle, type OutputStyleDescription } from './output-styles.ts';

export interface PublicComponents {
  /** The paths of their documents. One that is not published is in no view. */
  readonly skills: readonly string[];
  readonly agents: readonly string[];
  readonly commands: readonly string[];
  /** The same for the files that Claude Code does not load. */
  readonly unloaded: readonly string[];
  readonly hooks: readonly HookDescription[];
  readonly mcpServers: readonly McpServerDescription[];
  readonly lspServers: readonly LanguageServerDescription[];
  readonly outputStyles: readonly OutputStyleDescription[];
  readonly monitors: readonly MonitorDescription[];
  /** As a host counts them. */
  readonly counts: ComponentCounts;
}

export interface PublicPlugin extends PublicComponents, NamedPlugin {
  readonly version: string | null;
  readonly description: string | null;
  readonly remote: RemoteDescription | null;
  /** Its marketplace entry. Like `manifest`, it has only the keys that describe the plugin. */
  readonly entry: { readonly value: Data } | null;
}

const DESCRIBING_KEYS = 'name author license homepage repository keywords tags category'.split(' ');

function describingPart(declaration: { readonly value: Data } | null): { value: Data } | null {
  if (!declaration) return null;
  const entries = Object.entries(declaration.value).filter(([key]) => DESCRIBING_KEYS.includes(key));
  return { value: maskTexts(Object.fromEntries(entries)) };
}

export function publicComponents(kb: KnowledgeBase, components: Components): PublicComponents {
  const { skills, agents, commands, hooks, mcpServers } = components;
  return {
    skills,
    agents,
    commands,
    unloaded: components.unloaded.map(({ path }) => path),
    hooks: hooks.map(describeHook),
    mcpServers: mcpServers.map(describeMcpServer),
    lspServers: components.lspServers.map(describeLanguageServer),
    outputStyles: components.outputStyles.flatMap((path) => describeOutputStyle(kb, path) ?? []),
    monitors: components.monitors.map(describeMonitor),
    counts: countComponents(components),
  };
}

/** Each member is named here, so that a new one of the model is private until it is. */
export function publicPlugin(kb: KnowledgeBase, plugin: Plugin): PublicPlugin {
  const { name, root, version, description } = plugin;
  return {
    name,
    root,
    ...maskTexts({ version, description }),
    remote: describeRemote(plugin),
    manifest: describingPart(plugin.manifest),
    entry: describingPart(plugin.entry),
    ...publicComponents(kb, plugin),
  };
}
