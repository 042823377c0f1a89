import type { Document } from '../read/document.ts';
import { folderOf } from '../read/file-set.ts';
import type { PublicComponents, PublicPlugin, PublicView } from '../view/index.ts';
import type { ComponentKind } from '../schema/kinds.ts';
import { compareText, groupBy } from '../text.ts';
import { invocationOf, localName } from '../read/describe-component.ts';

export type ItemKind = ComponentKind | 'hook' | 'mcpServer';

/** One thing that a plugin gives its users. All the hooks of one event are one item. */
export interface Item {
  readonly kind: ItemKind;
  /** For a command in a subfolder, `folder:name`. */
  readonly name: string;
  readonly document: Document | null;
  readonly invocation: string | null;
  /** Its files: for a skill, all that its folder holds. */
  readonly files: readonly string[];
  /** For a hook or MCP server, a fingerprint of its declaration. */
  readonly definition: string;
}

/** In order of kind and name. With no plugin, the project's own. */
export function inventoryOf(kb: PublicView, plugin: PublicPlugin | null): Item[] {
  const { skills, agents, commands, hooks, mcpServers }: PublicComponents = plugin ?? kb.project;
  const written = (paths: readonly string[], kind: ComponentKind): Item[] =>
    paths.flatMap((path) => {
      const document = kb.document(path);
      if (!document) return [];
      const folder = folderOf(path);
      return {
        kind,
        name: kind === 'command' ? localName(document, plugin) : document.name,
        document,
        invocation: invocationOf(document, plugin),
        files: kind === 'skill' && folder !== (plugin?.root ?? '') ? kb.pathsUnder(folder) : [path],
        definition: '',
      };
    });
  const declared = (kind: ItemKind, name: string, definition: string): Item => ({
    kind,
    name,
    document: null,
    invocation: null,
    files: [],
    definition,
  });
  return [
    written(skills, 'skill'),
    written(agents, 'agent'),
    written(commands, 'command'),
    [...groupBy(hooks, ({ event }) => event)].map(([event, handlers]) =>
      declared('hook', event, handlers.map(({ fingerprint }) => fingerprint).join()),
    ),
    mcpServers.map(({ name, fingerprint }) => declared('mcpServer', name, fingerprint)),
  ].flatMap((items) => items.sort((a, b) => compareText(a.name, b.name)));
}
