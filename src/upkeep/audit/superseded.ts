import type { Document } from '../../read/document.ts';
import { stemOf } from '../../read/file-set.ts';
import type { KnowledgeBase } from '../../read/knowledge-base.ts';
import { documentsInField, resolveLink } from '../../read/links.ts';
import { safeDecode } from '../../read/routes.ts';
import { isIdeaKind } from '../../schema/kinds.ts';
import { shellWord } from '../../shell.ts';
import { groupBy, plural } from '../../text.ts';
import { canArchive } from '../retire/actions.ts';
import { follow, pathsOf, wordsAround, type Finding } from './finding.ts';

const RELATED_FIELDS = ['related', 'related_docs', 'related_solutions', 'see_also'];
const HISTORY_RE =
  /\b(supersed|replace[sd]\b|archived|obsolete|deprecated|outdated|historical|predecessor)|取代|废弃/i;

/** Each replaced document with its successor, where one is named and published. */
function successions(kb: KnowledgeBase): Map<Document, Document | null> {
  const successors = new Map<Document, Document | null>();
  const inField = (document: Document, key: string): Document[] =>
    documentsInField(kb, document, key).filter((other) => kb.isPublished(other));
  for (const document of kb.published) {
    if (document.lifecycle === 'superseded' || document.lifecycle === 'archived') {
      successors.set(document, inField(document, 'superseded_by')[0] ?? successors.get(document) ?? null);
    }
    for (const old of inField(document, 'supersedes')) successors.set(old, successors.get(old) ?? document);
  }
  return successors;
}

/** Finished plans and past brainstorms record what was known then, so their links are history. */
function speaksOfToday({ kind, status }: Document): boolean {
  if (kind === 'plan') return status?.group === 'active' || status?.group === 'draft' || !status;
  return !isIdeaKind(kind);
}

function adviceOn(kb: KnowledgeBase, old: Document, successor: Document | undefined): string {
  if (!successor)
    return 'Replace: name its successor in superseded_by and link to that, or remove the links.';
  if (!canArchive(kb, old, successor))
    return `Replace: point those links at ${successor.path}, or say beside each that it is superseded.`;
  const command = `compound-kb audit archive ${shellWord(old.path)} --successor ${shellWord(successor.path)}`;
  return `Replace: point the links at the successor. \`${command}\` does that.`;
}

export function findSuperseded(kb: KnowledgeBase): Finding[] {
  const successors = successions(kb);
  if (!successors.size) return [];
  const stems = new Set([...successors.keys()].map(({ path }) => stemOf(path)));
  const lineage = (old: Document): Document[] => follow(old, (link) => successors.get(link));

  const uses = kb.published.flatMap((from) => {
    if (successors.has(from) || !speaksOfToday(from)) return [];
    const targets = new Set(RELATED_FIELDS.flatMap((key) => documentsInField(kb, from, key)));
    for (const { url, start } of from.facts.links) {
      if (!stems.has(stemOf(safeDecode(url).replace(/[#?].*/s, '')))) continue;
      const target = resolveLink(kb, from, url);
      const line = wordsAround(from, from.frontmatter.bodyStart + start);
      if (target.type === 'document' && !HISTORY_RE.test(line)) targets.add(target.document);
    }
    return [...targets]
      .filter((old) => successors.has(old) && !lineage(old).includes(from))
      .map((old) => ({ old, from }));
  });

  return [...groupBy(uses, ({ old }) => old)].map(([old, links]) => {
    const successor = lineage(old).at(-1);
    const linkers = pathsOf(links.map(({ from }) => from));
    const state = successor ? `superseded by ${successor.path}` : old.lifecycle;
    const who =
      linkers.length === 1 ? `${linkers[0]} still links` : `${plural(linkers.length, 'document')} still link`;
    return {
      path: old.path,
      kind: 'superseded',
      evidence: `It is ${state}, but ${who} to it as current.`,
      suggestion: adviceOn(kb, old, successor),
      related: successor ? [...linkers, successor.path] : linkers,
    };
  });
}
