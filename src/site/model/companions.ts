import type { Document } from '../../read/document.ts';
import { folderOf, nameOf, stemOf } from '../../read/file-set.ts';
import { resolveLink } from '../../read/links.ts';
import { componentNames, resolveMention } from '../../read/references/resolve.ts';
import { scanMentions, type Mention } from '../../read/references/scan.ts';
import { asList } from '../../read/values.ts';
import { COMPONENT_KINDS, KIND_TRAITS } from '../../schema/kinds.ts';
import { groupBy } from '../../text.ts';
import type { PublicView } from '../../view/index.ts';
import { withoutNumber } from './navigation/order.ts';

/** The names that a guide goes by: its file's, and its title where that is no more than "The `rake` skill". */
function namesOf(guide: Document): string[] {
  const stem = stemOf(guide.path);
  // A plugin's README is about the whole plugin, though a skill may have its name.
  if (guide.plugin && /^readme$/i.test(stem)) return [];
  const name = withoutNumber(/^(readme|index)$/i.test(stem) ? nameOf(folderOf(guide.path)) : stem);
  const title = /^(?:the )?[`/]*([\w:-]+)`?(?: (?:skill|agent|command))?$/i.exec(guide.title)?.[1];
  return [name, ...(title ? [title] : [])];
}

/** `docs/setup.md` need not be about the skill `setup`: its folder or its text must say so too. */
function isAbout(kb: PublicView, guide: Document, component: Document): boolean {
  if (folderOf(guide.path).split('/').includes(KIND_TRAITS[component.kind].folder)) return true;
  const isLinked = guide.facts.links.some(({ url }) => {
    const target = resolveLink(kb, guide, url);
    return target.type === 'document' && target.document === component;
  });
  const meansIt = (mention: Mention): boolean =>
    resolveMention(kb, guide, mention) === component ||
    (mention.name === component.name && (mention.form === 'typed' || mention.kind === component.kind));
  return isLinked || scanMentions(guide.body).some(meansIt);
}

function subjectsOf(kb: PublicView, guide: Document): Document[] {
  const named = (name: string): Document[] =>
    (componentNames(kb).get(name.replace(/^\//, '')) ?? []).map(({ component }) => component);
  // Where several plugins have the name, only the guide's own plugin can be meant.
  const chosen = (candidates: readonly Document[]): Document[] => {
    const own = candidates.filter(({ plugin }) => plugin !== null && plugin === guide.plugin);
    const pool = own.length ? own : candidates;
    return pool.every(({ plugin }) => plugin === pool[0]?.plugin) ? [...new Set(pool)] : [];
  };
  const declared = COMPONENT_KINDS.flatMap((kind) =>
    asList(guide.data[kind]).flatMap((name) => chosen(named(name).filter((each) => each.kind === kind))),
  );
  if (declared.length) return declared;
  const candidates = [...new Set(namesOf(guide).flatMap(named))];
  return chosen(candidates.filter((component) => isAbout(kb, guide, component)));
}

/** For a guide, the components that it is about; for a component, those guides. */
export function findCompanions(kb: PublicView): ReadonlyMap<Document, readonly Document[]> {
  const pairs = kb.documents
    .filter(({ kind }) => kind === 'guide')
    .flatMap((guide) =>
      subjectsOf(kb, guide).flatMap((component) => [
        { from: guide, to: component },
        { from: component, to: guide },
      ]),
    );
  const groups = groupBy(pairs, ({ from }) => from);
  return new Map(Array.from(groups, ([from, group]) => [from, group.map(({ to }) => to)]));
}
