import { KIND_TRAITS, type Kind } from '../../schema/kinds.ts';
import type { SiteContext } from './context.ts';
import type { Bar } from './views.ts';

/** How many there are of each kind. A component that no plugin loads has a page, and is not counted. */
export function totalsOf(context: SiteContext, kinds: readonly Kind[]): Bar[] {
  const { plugins } = context.kb;
  const loaded = new Set(
    plugins.flatMap(({ skills, agents, commands }) => [...skills, ...agents, ...commands]),
  );
  const unloaded = new Set(plugins.flatMap((plugin) => plugin.unloaded).filter((path) => !loaded.has(path)));
  return kinds.flatMap((kind) => {
    const count = context.ofKind(kind).filter(({ path }) => !unloaded.has(path)).length;
    const label = KIND_TRAITS[kind][count === 1 ? 'one' : 'many'];
    return count ? { label, count, url: context.kindLink(kind).url } : [];
  });
}
