import type { Document } from '../read/document.ts';
import { folderOf } from '../read/file-set.ts';
import type { PublicComponents, PublicPlugin, PublicView } from '../view/index.ts';
import type { ComponentKind } from '../schema/kinds.ts';
import { compareText, groupBy } from '../text.ts';
import { invocationOf, localName } from '../read/describe-component.ts';

export type ItemKind = ComponentKind | 'hook' | 'mcpServer' | 'lspServer' | 'outputStyle' | 'monitor';

/** One thing that a plugin gives its users. All the hooks of one event are one item. */
export interface Item {
  readonly kind: ItemKind;
  /** For a command in a subfolder, `folder:name`. */
  readonly name: string;
  readonly description: string | null;
  readonly document: Document | null;
  readonly invocation: string | null;
  /** Its files: for a skill, all that its folder holds. */
  readonly files: readonly string[];
  /** For what is no document, a fingerprint of its declaration. */
  readonly definition: string;
}

interface Declared {
  readonly name: string;
  readonly description?: string | null;
  readonly fingerprint: string;
}

/** In order of kind and name. With no plugin, the project's own. */
export function inventoryOf(kb: PublicView, plugin: PublicPlugin | null): Item[] {
  const components: PublicComponents = plugin ?? kb.project;
  const written = (paths: readonly string[], kind: ComponentKind): Item[] =>
    paths.flatMap((path) => {
      const document = kb.document(path);
      if (!document) return [];
      const folder = folderOf(path);
      return {
        kind,
        name: kind === 'command' ? localName(document, plugin) : document.name,
        description: document.description,
        document,
        invocation: invocationOf(document, plugin),
        files: kind === 'skill' && folder !== (plugin?.root ?? '') ? kb.pathsUnder(folder) : [path],
        definition: '',
      };
    });
  const declared = (parts: readonly Declared[], kind: ItemKind): Item[] =>
    parts.map(({ name, description = null, fingerprint }) => ({
      kind,
      name,
      description,
      document: null,
      invocation: null,
      files: [],
      definition: fingerprint,
    }));
  const events = Array.from(
    groupBy(components.hooks, ({ event }) => event),
    ([name, handlers]) => ({ name, fingerprint: handlers.map(({ fingerprint }) => fingerprint).join() }),
  );
  return [
    written(components.skills, 'skill'),
    written(components.agents, 'agent'),
    written(components.commands, 'command'),
    declared(events, 'hook'),
    declared(components.mcpServers, 'mcpServer'),
    declared(components.lspServers, 'lspServer'),
    declared(components.outputStyles, 'outputStyle'),
    declared(components.monitors, 'monitor'),
  ].flatMap((items) => items.sort((a, b) => compareText(a.name, b.name)));
}
