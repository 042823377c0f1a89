import { stageOf } from '../schema/kinds.ts';
import { compareText } from '../text.ts';
import type { Document } from './document.ts';
import type { Library } from './library.ts';
import { documentsInField, REFERENCE_FIELDS, resolveLink } from './links.ts';
import { asList } from './values.ts';

// A trait that more learnings share says next to nothing, and would make the comparison quadratic.
const MAX_SHARING = 150;

function append<Key>(map: Map<Key, Document[]>, key: Key, document: Document): void {
  const list = map.get(key);
  if (list) list.push(document);
  else map.set(key, [document]);
}

function traitsOf(document: Document): string[] {
  const fields = ['module', 'component', 'root_cause'].flatMap((key) =>
    asList(document.data[key]).map((value) => `${key}:${value}`),
  );
  return [...new Set([...document.tags, ...fields].map((trait) => trait.toLowerCase()))];
}

/** How the published documents refer to each other: by link, by a path in inline code, or in frontmatter. */
export class LinkGraph {
  readonly #kb: Library;
  readonly #outgoing = new Map<Document, Document[]>();
  readonly #incoming = new Map<Document, Document[]>();
  readonly #learningsByTrait = new Map<string, Document[]>();

  constructor(kb: Library, published: readonly Document[]) {
    this.#kb = kb;
    const members = new Set(published);
    for (const document of published) {
      const targets = new Set(REFERENCE_FIELDS.flatMap((key) => documentsInField(kb, document, key)));
      for (const { type, url } of document.facts.links) {
        if (type === 'image' || (type === 'code' && !/\.(md|html)\b/i.test(url))) continue;
        const target = resolveLink(kb, document, url);
        if (target.type === 'document') targets.add(target.document);
      }
      for (const target of targets) {
        if (target === document || !members.has(target)) continue;
        append(this.#outgoing, document, target);
        append(this.#incoming, target, document);
      }
      if (document.kind === 'solution' && document.lifecycle !== 'archived') {
        for (const trait of traitsOf(document)) append(this.#learningsByTrait, trait, document);
      }
    }
  }

  linksFrom(document: Document): readonly Document[] {
    return this.#outgoing.get(document) ?? [];
  }

  backlinksTo(document: Document): readonly Document[] {
    return this.#incoming.get(document) ?? [];
  }

  /** The learnings that share a document's tags, module or cause; a rare trait counts for more. */
  relatedLearnings(document: Document, limit = 5): Document[] {
    const scores = new Map<Document, number>();
    for (const trait of traitsOf(document)) {
      const sharing = this.#learningsByTrait.get(trait) ?? [];
      if (sharing.length > MAX_SHARING) continue;
      for (const other of sharing)
        scores.set(other, (scores.get(other) ?? 0) + 1 / Math.log2(1 + sharing.length));
    }
    for (const other of [...this.linksFrom(document), ...this.backlinksTo(document)]) {
      if (scores.has(other)) scores.set(other, (scores.get(other) ?? 0) + 1);
    }
    return [...scores]
      .filter(([other, score]) => other !== document && score >= 0.4)
      .sort(([a, scoreA], [b, scoreB]) => scoreB - scoreA || compareText(a.path, b.path))
      .slice(0, limit)
      .map(([other]) => other);
  }

  /**
   * The way from idea to learning that a document lies on, earliest stage first; empty when it stands alone.
   * A plan that cites an older learning did not lead to it, so such a link is no step.
   */
  trail(document: Document): Document[] {
    if (stageOf(document.kind) < 0) return [];
    const leadsTo = (earlier: Document, later: Document): boolean => {
      if (stageOf(earlier.kind) < 0 || stageOf(earlier.kind) >= stageOf(later.kind)) return false;
      if (documentsInField(this.#kb, later, 'origin').includes(earlier)) return true;
      return (
        !earlier.date ||
        !later.date ||
        earlier.date < later.date ||
        (earlier.date === later.date &&
          (later.kind !== 'solution' || this.linksFrom(later).includes(earlier)))
      );
    };
    const found = new Set([document]);
    const follow = (from: Document, forward: boolean): void => {
      for (const next of [...this.linksFrom(from), ...this.backlinksTo(from)]) {
        if (found.has(next) || !(forward ? leadsTo(from, next) : leadsTo(next, from))) continue;
        found.add(next);
        follow(next, forward);
      }
    };
    follow(document, false);
    follow(document, true);
    return found.size > 1
      ? [...found].sort((a, b) => stageOf(a.kind) - stageOf(b.kind) || compareText(a.path, b.path))
      : [];
  }
}
