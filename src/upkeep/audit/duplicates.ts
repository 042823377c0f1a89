import { basename } from 'node:path';
import type { Document } from '../../read/document.ts';
import { compareText, plural } from '../../text.ts';
import type { Closeness } from '../closeness.ts';
import { pathsOf, type Finding } from './finding.ts';
import type { Similarity } from './similarity.ts';

const NEAR_DUPLICATE = 0.6;
// Meaning goes by the opening alone, which a series of learnings may share, so the rest must agree a little too.
const RETOLD = { closeness: 0.8, wording: 0.2 };

/** Then its author knew the other, and wrote a second one on purpose. */
const cites = (a: Document, b: Document): boolean => a.source.text.includes(basename(b.path));

const newestFirst = (a: Document, b: Document): number =>
  compareText(b.date ?? '', a.date ?? '') || compareText(a.path, b.path);

/** One finding for each group of twins, on the newest of them. */
export function findDuplicates(
  learnings: readonly Document[],
  similarity: Similarity,
  closeness?: Closeness,
): Finding[] {
  const isRetold = (a: Document, b: Document): boolean =>
    (closeness?.between(a.path, b.path) ?? 0) >= RETOLD.closeness &&
    similarity.between(a, b) >= RETOLD.wording &&
    !cites(a, b) &&
    !cites(b, a);
  const areTwins = (a: Document, b: Document): boolean =>
    similarity.between(a, b) >= NEAR_DUPLICATE || isRetold(a, b);
  const twins = new Map<Document, Set<Document>>();
  const pair = (a: Document, b: Document): unknown => twins.set(a, (twins.get(a) ?? new Set()).add(b));
  for (const [index, learning] of learnings.entries()) {
    const retold = closeness ? learnings.slice(0, index).filter((other) => isRetold(learning, other)) : [];
    for (const other of [...similarity.candidates(learning), ...retold]) {
      if (twins.get(learning)?.has(other) || !areTwins(learning, other)) continue;
      pair(learning, other);
      pair(other, learning);
    }
  }

  const findings: Finding[] = [];
  const reported = new Set<Document>();
  for (const learning of [...twins.keys()].sort(newestFirst)) {
    if (reported.has(learning)) continue;
    // Its twins' twins join only if they are like it too, or a chain would tie unlike documents together.
    const group = new Set([learning]);
    for (const member of group) {
      for (const other of twins.get(member) ?? []) {
        if (group.has(other) || reported.has(other)) continue;
        if (areTwins(learning, other)) group.add(other);
      }
    }
    const [, first, ...rest] = group;
    if (!first) continue;
    for (const member of group) reported.add(member);
    const least = [first, ...rest].reduce(
      (min, other) => Math.min(min, similarity.between(learning, other)),
      1,
    );
    const others = rest.length ? plural(rest.length + 1, 'other learning') : `"${first.title}"`;
    const percent = `${rest.length ? 'at least ' : ''}${Math.round(least * 100)}%`;
    findings.push({
      path: learning.path,
      kind: 'duplicate',
      evidence:
        least >= NEAR_DUPLICATE
          ? `Its wording is ${percent} like that of ${others}.`
          : `It opens with much the same meaning as ${others}, and the wording is ${percent} alike.`,
      suggestion:
        'Merge: if they teach one lesson, keep the better one and archive the rest with it as successor.',
      related: pathsOf([first, ...rest]),
    });
  }
  return findings;
}
