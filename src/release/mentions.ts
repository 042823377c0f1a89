import { describeComponent, localName } from '../read/describe-component.ts';
import type { Document } from '../read/document.ts';
import type { PublicView } from '../view/index.ts';
import { pluginOf } from '../read/library.ts';
import { resolveLink } from '../read/links.ts';
import { isComponentKind } from '../schema/kinds.ts';
import { compareText, groupBy } from '../text.ts';

/** Both lists are in order of path. What a skill's references mention counts as the skill's. */
export interface Mentions {
  mentions(component: Document): readonly Document[];
  mentionedBy(component: Document): readonly Document[];
}

type Names = ReadonlyMap<string, readonly { readonly component: Document }[]>;

// A whole name, and not a part of a path, a file name or a web address.
const NAME_RE = /(?<![\w:./<-])\/?[a-z]\w*(?:(?:::|[:-])\w+)*(?![\w/-]|[.:]\w)/gi;
const KIND_AFTER_RE = /^[`*"']{0,3} (?:sub-?)?(skill|agent|command)\b/i;
const KIND_BEFORE_RE = /\b(?:sub-?)?(skill|agent|command)(?:_type)?(?:[:=] ?|[ (])[`*"']{0,3}$/i;

function indexNames(kb: PublicView, components: readonly Document[]): Names {
  const names = components.flatMap((component) => {
    const plugin = pluginOf(kb, component);
    const local = [component.name, localName(component, plugin)];
    const qualified = plugin ? local.map((name) => `${plugin.name}:${name}`) : [];
    return [...new Set([...local, ...qualified])].map((name) => ({ name, component }));
  });
  return groupBy(names, ({ name }) => name);
}

/** A name in the speaker's own plugin wins. One that several other plugins share names none of them. */
function choose(candidates: readonly Document[], from: Document): Document | undefined {
  const own = candidates.filter(({ plugin }) => plugin === from.plugin);
  if (own.length) return own.includes(from) ? from : own[0];
  return candidates.length === 1 ? candidates[0] : undefined;
}

/** `review` and `error-handling` are also plain words, so the shorter a name, the more must mark it as one. */
function namedIn(text: string, from: Document, names: Names): Document[] {
  const found: Document[] = [];
  for (const { 0: token, index } of text.matchAll(NAME_RE)) {
    const name = token.replace(/^\//, '').replace('::', ':');
    const candidates = names.get(name)?.map(({ component }) => component);
    if (!candidates) continue;
    const before = text.slice(Math.max(0, index - 20), index);
    const after = text.slice(index + token.length, index + token.length + 16);
    const kind = (KIND_AFTER_RE.exec(after) ?? KIND_BEFORE_RE.exec(before))?.[1]?.toLowerCase();
    const isTyped = token.startsWith('/');
    const ofKind = candidates.filter((other) => (isTyped ? other.kind !== 'agent' : other.kind === kind));
    const target = choose(ofKind.length || isTyped ? ofKind : candidates, from);
    if (!target) continue;
    const words = name.split(/[-_:]/).length;
    const isCode = before.endsWith('`') && after.startsWith('`');
    const isMarked = isCode || (before.endsWith('**') && after.startsWith('**'));
    const signs = [words > 1, words > 2, isMarked, kind === target.kind, target.plugin === from.plugin];
    const isPlainRoute = words === 1 && (target.plugin !== from.plugin || /[A-Z]{3} $|["']$/.test(before));
    const isDispatched = words > 1 && /(\bTask[ (]|@)$/.test(before);
    if (name.includes(':') || isDispatched || (isTyped ? !isPlainRoute : signs.filter(Boolean).length >= 3))
      found.push(target);
  }
  return found;
}

function linkedFrom(kb: PublicView, document: Document): Document[] {
  return document.facts.links.flatMap(({ type, url }) => {
    const target = type === 'image' ? null : resolveLink(kb, document, url);
    return target?.type === 'document' ? target.document : [];
  });
}

/** Which published skills, agents and commands name or link to which. */
export function componentMentions(kb: PublicView): Mentions {
  const components = kb.documents.filter(({ kind }) => isComponentKind(kind));
  const isComponent = new Set(components);
  const references = groupBy(kb.documents, ({ skill }) => skill);
  const names = indexNames(kb, components);
  const pairs = components.flatMap((from) => {
    const { skills, runsIn } = describeComponent(kb, from);
    const declared = [...skills.map((name) => `\`${name}\` skill`), runsIn ? `\`${runsIn}\` agent` : ''];
    const targets = [from, ...(references.get(from.path) ?? [])].flatMap((document) => [
      ...namedIn(document.body, from, names),
      ...linkedFrom(kb, document),
    ]);
    return [...new Set([...namedIn([from.description, ...declared].join('\n'), from, names), ...targets])]
      .filter((to) => to !== from && isComponent.has(to))
      .sort((a, b) => compareText(a.path, b.path))
      .map((to) => ({ from, to }));
  });
  const outgoing = groupBy(pairs, ({ from }) => from);
  const incoming = groupBy(pairs, ({ to }) => to);
  return {
    mentions: (component) => outgoing.get(component)?.map(({ to }) => to) ?? [],
    mentionedBy: (component) => incoming.get(component)?.map(({ from }) => from) ?? [],
  };
}
