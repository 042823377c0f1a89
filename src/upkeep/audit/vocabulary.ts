import type { Document } from '../../read/document.ts';
import { asList } from '../../read/values.ts';
import { tagSpelling } from '../../schema/tags.ts';
import { fold, stem } from '../../search/analyse.ts';
import { compareText, groupBy } from '../../text.ts';
import { pathsOf, type Finding } from './finding.ts';

const ABBREVIATIONS = new Map(
  Object.entries({
    a11y: 'accessibility',
    auth: 'authentication',
    config: 'configuration',
    db: 'database',
    dep: 'dependency',
    doc: 'documentation',
    env: 'environment',
    i18n: 'internationalization',
    js: 'javascript',
    k8s: 'kubernetes',
    perf: 'performance',
    postgres: 'postgresql',
    repo: 'repository',
    ts: 'typescript',
  }),
);

export const TERM_FIELDS = ['module', 'tag', 'component'] as const;

export function termsOf(learning: Document, field: (typeof TERM_FIELDS)[number]): string[] {
  return field === 'tag' ? learning.tags : asList(learning.data[field]);
}

// Shorter words that differ by a letter are mostly different words.
const MIN_TYPO_LENGTH = 8;

// `typing` is not about `types`, nor `accounting` about `accounts`.
const OWN_MEANING_RE = /(typ|packag|account|market|book|train)ing$/;

function singular(word: string): string {
  if (word.length < 4 || /(ss|us|sis|js|https|windows|rails|news|canvas|redos)$/.test(word)) return word;
  return word.replace(/ies$/, 'y').replace(/(?<=ss|x|sh|tch)es$|s$/, '');
}

/** A full stem would also join `general` and `generate`. */
function withoutIng(word: string): string {
  if (OWN_MEANING_RE.test(word)) return word;
  const stemmed = stem(word);
  return word.length - stemmed.length <= 'ting'.length ? stemmed : word.slice(0, -3);
}

const withoutEnding = (text: string): string =>
  text.replace(/[a-z]{3,}ing$/, withoutIng).replace(/(?<=[a-z]{4})e$/, '');

/** The same for spellings that differ in case, separators, number, a final -ing or a common abbreviation. */
export function spellingKey(value: string): string {
  const words = fold(value)
    .split(/[\s_/-]+/)
    .map(singular);
  return withoutEnding(words.map((word) => ABBREVIATIONS.get(word) ?? word).join(''));
}

interface Use {
  readonly value: string;
  readonly learning: Document;
}

/** The key less one inner letter. Two keys that are one slip apart have one of these in common. */
function slips(key: string): string[] {
  if (key.length < MIN_TYPO_LENGTH || key.length > 60 || /[^a-z]/.test(key)) return [];
  return [key, ...Array.from(key.slice(3), (_, index) => key.slice(0, index + 2) + key.slice(index + 3))];
}

/** A key that one learning uses joins a well-used key that is one slip of the finger away. */
function mergeTypos(byKey: Map<string, Use[]>): void {
  const established = new Map<string, Use[]>();
  for (const [key, uses] of byKey)
    if (uses.length > 1) for (const slip of slips(key)) established.set(slip, uses);
  for (const [key, uses] of byKey) {
    const meant = uses.length === 1 && slips(key).find((slip) => established.has(slip));
    if (!meant) continue;
    established.get(meant)?.push(...uses);
    byKey.delete(key);
  }
}

/** Tags are browsed without regard to case, and a capital, a plural or an -ing that is used once hides next to nothing. */
function isWorthTelling(field: string, uses: readonly Use[]): boolean {
  const spellingOf = ({ value }: Use): string => (field === 'tag' ? value.toLowerCase() : value);
  const [common, ...others] = [...groupBy(uses, spellingOf)].sort(([, a], [, b]) => b.length - a.length);
  const plain = (value: string): string => withoutEnding(value.toLowerCase().replace(/[a-z]+/g, singular));
  return others.some(([value, { length }]) => length > 1 || plain(value) !== plain(common?.[0] ?? ''));
}

export function findSynonyms(learnings: readonly Document[], tagPattern?: string): Finding[] {
  return TERM_FIELDS.flatMap((field) => {
    const uses = learnings.flatMap((learning) =>
      termsOf(learning, field).map((value) => ({ value, learning })),
    );
    const byKey = groupBy(uses, ({ value }) => spellingKey(value));
    mergeTypos(byKey);
    const split = [...byKey.values()].filter((group) => isWorthTelling(field, group));
    // A term that two learnings use is a small matter, so all of those make one finding.
    const minor = split.filter(({ length }) => length === 2);
    if (minor.length < 2) return split.flatMap((group) => describe(field, group, tagPattern) ?? []);
    const major = split.filter(({ length }) => length > 2);
    return [...major.map((group) => describe(field, group, tagPattern)), describePairs(field, minor)].filter(
      (finding) => finding !== null,
    );
  });
}

function describePairs(field: string, pairs: readonly Use[][]): Finding | null {
  const [path, ...related] = new Set(pathsOf(pairs.flat().map(({ learning }) => learning)));
  const listed = pairs.map((pair) => pair.map(({ value }) => `"${value}"`).join(' and '));
  if (!path) return null;
  return {
    path,
    kind: 'vocabulary',
    evidence: `${pairs.length} ${field}s are each written in two ways, once each: ${listed.join('; ')}.`,
    suggestion: 'Update: choose one spelling of each, where they mean the same.',
    related,
  };
}

/** The most used spelling that `validate` accepts. */
function advisedTag(spellings: readonly string[], pattern?: string): string {
  const [common = ''] = spellings;
  if (pattern === undefined) return tagSpelling(common);
  return spellings.find((tag) => new RegExp(pattern).test(tag)) ?? common;
}

function describe(field: string, uses: readonly Use[], tagPattern?: string): Finding | null {
  const isTidy = (value: string): number => Number(/^[a-z0-9-]+$/.test(value));
  const spellings = [...groupBy(uses, ({ value }) => value)].sort(
    ([a, usesOfA], [b, usesOfB]) =>
      usesOfB.length - usesOfA.length || isTidy(b) - isTidy(a) || compareText(a, b),
  );
  const [common, ...others] = spellings;
  const [path, ...related] = new Set(
    pathsOf(others.flatMap(([, rare]) => rare.map(({ learning }) => learning))),
  );
  if (!common || !path) return null;
  const advised =
    field === 'tag'
      ? advisedTag(
          spellings.map(([value]) => value),
          tagPattern,
        )
      : common[0];
  const counted = spellings.map(([value, { length }]) => `"${value}" (${length})`);
  return {
    path,
    kind: 'vocabulary',
    evidence: `One ${field} is written ${counted.slice(0, -1).join(', ')} and ${counted.at(-1)}.`,
    suggestion: `Update: write "${advised}" in each, if they mean the same.`,
    related,
  };
}
