import type { Document } from '../../read/document.ts';
import { compareText, plural } from '../../text.ts';
import { pathsOf, type Finding } from './finding.ts';
import type { Similarity } from './similarity.ts';

const NEAR_DUPLICATE = 0.6;

const newestFirst = (a: Document, b: Document): number =>
  compareText(b.date ?? '', a.date ?? '') || compareText(a.path, b.path);

/** One finding for each group of twins, on the newest of them. */
export function findDuplicates(learnings: readonly Document[], similarity: Similarity): Finding[] {
  const twins = new Map<Document, Set<Document>>();
  const pair = (a: Document, b: Document): unknown => twins.set(a, (twins.get(a) ?? new Set()).add(b));
  for (const learning of learnings) {
    for (const other of similarity.candidates(learning)) {
      if (twins.get(learning)?.has(other) || similarity.between(learning, other) < NEAR_DUPLICATE) continue;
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
        if (similarity.between(learning, other) >= NEAR_DUPLICATE) group.add(other);
      }
    }
    const [, first, ...rest] = group;
    if (!first) continue;
    for (const member of group) reported.add(member);
    const least = [first, ...rest].reduce(
      (min, other) => Math.min(min, similarity.between(learning, other)),
      1,
    );
    const percent = `${Math.round(least * 100)}%`;
    findings.push({
      path: learning.path,
      kind: 'duplicate',
      evidence: rest.length
        ? `Its wording is at least ${percent} like that of ${plural(rest.length + 1, 'other learning')}.`
        : `Its wording is ${percent} like that of "${first.title}".`,
      suggestion:
        'Merge: if they teach one lesson, keep the better one and archive the rest with it as successor.',
      related: pathsOf([first, ...rest]),
    });
  }
  return findings;
}
