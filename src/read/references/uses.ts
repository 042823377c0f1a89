import { isComponentKind } from '../../schema/kinds.ts';
import { compareText, groupBy } from '../../text.ts';
import type { Document } from '../document.ts';
import { resolveLink } from '../links.ts';
import { fieldMentions } from './fields.ts';
import { resolveMention, type Catalogue } from './resolve.ts';
import { scanMentions } from './scan.ts';

/** Both lists are in order of path. What a skill's references use counts as the skill's. */
export interface Uses {
  uses(component: Document): readonly Document[];
  usedBy(component: Document): readonly Document[];
}

function linkedFrom(library: Catalogue, document: Document): Document[] {
  return document.facts.links.flatMap(({ type, url }) => {
    const target = type === 'image' ? null : resolveLink(library, document, url);
    return target?.type === 'document' ? target.document : [];
  });
}

/** Which skills, agents and commands name or link to which. */
export function componentUses(library: Catalogue): Uses {
  const components = library.documents.filter(({ kind }) => isComponentKind(kind));
  const isComponent = new Set(components);
  const references = groupBy(library.documents, ({ skill }) => skill);
  const pairs = components.flatMap((from) => {
    const documents = [from, ...(references.get(from.path) ?? [])];
    const mentions = [
      ...fieldMentions(from),
      ...documents.flatMap(({ source }) => scanMentions(source.text)),
    ];
    const targets = [
      ...mentions.flatMap((mention) => resolveMention(library, from, mention) ?? []),
      ...documents.flatMap((document) => linkedFrom(library, document)),
    ];
    return [...new Set(targets)]
      .filter((to) => to !== from && isComponent.has(to))
      .sort((a, b) => compareText(a.path, b.path))
      .map((to) => ({ from, to }));
  });
  const outgoing = groupBy(pairs, ({ from }) => from);
  const incoming = groupBy(pairs, ({ to }) => to);
  return {
    uses: (component) => outgoing.get(component)?.map(({ to }) => to) ?? [],
    usedBy: (component) => incoming.get(component)?.map(({ from }) => from) ?? [],
  };
}
