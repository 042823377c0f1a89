import { folderOf } from '../read/file-set.ts';
import type { KnowledgeBase } from '../read/knowledge-base.ts';
import type { Source } from '../read/source.ts';
import type { Host } from '../schema/hosts.ts';
import { plural } from '../text.ts';
import type { Claim, Correction, Drift } from './claims/claim.ts';
import { figureClaims } from './claims/figure-claims.ts';
import { listingsOf, ownTaxonomy } from './claims/listings.ts';
import { manifestClaims } from './claims/manifest-claims.ts';
import { formatLike } from './claims/numbers.ts';
import { proseClaims } from './claims/prose-claims.ts';
import { readmesOf } from './claims/readme.ts';
import { packageFilesIn, pathsOf, talliesOf } from './claims/subjects.ts';
import { NEUTRAL_RE, NOUNS } from './claims/wording.ts';
import { describeComponent } from '../read/describe-component.ts';

const HINT = 'Run `compound-kb release-docs` to correct it.';

/** Whether a word such as `review` in `5 review agents` is in the paths of some of them, and so picks those out. */
function namesAPart({ kind, modifiers, subject }: Claim): boolean {
  if (kind === 'plugins' || kind === 'mcpServers') return modifiers.some((word) => !NEUTRAL_RE.test(word));
  const paths = pathsOf(subject, kind).map((path) => path.toLowerCase());
  return modifiers.some((word) => {
    const having = paths.filter((path) => word.length > 2 && path.includes(word.toLowerCase().slice(0, 6)));
    return !NEUTRAL_RE.test(word) && having.length > 1 && having.length < paths.length;
  });
}

/** People leave out the skills that nobody can type, and call the others commands unless they count skills apart. */
function talliesByTyping(kb: KnowledgeBase, { kind, subject }: Claim, countsSkills: boolean): number[] {
  if (kind !== 'skills' && (kind !== 'commands' || countsSkills)) return [];
  const skills = pathsOf(subject, 'skills').flatMap((path) => kb.document(path) ?? []);
  const typed = skills.filter((skill) => describeComponent(kb, skill).userInvocable);
  const commands = kind === 'commands' ? pathsOf(subject, 'commands').length : 0;
  return [skills.length + commands, typed.length + commands];
}

function isWithinReach({ confidence, stated, atLeast, countsNone }: Claim, actual: number): boolean {
  if (actual === 0) return countsNone;
  if (confidence === 'firm') return true;
  if (confidence === 'likely') return stated >= 0.6 * actual && stated <= 3 * actual;
  return !atLeast && stated >= 10 && Math.abs(stated - actual) <= 0.1 * actual;
}

function correct(source: Source, claim: Claim, actual: number, what: string): Correction {
  const { numbers, noun, stated, atLeast } = claim;
  const written = ({ start, end }: Claim['numbers'][0]): string => source.text.slice(start, end);
  const edits = numbers.map((span) => ({ ...span, text: formatLike(actual, written(span)) }));
  if (noun && /[a-z]$/i.test(written(noun))) {
    const { end } = noun;
    const isPlural = /s$/i.test(written(noun));
    if (isPlural && actual === 1) edits.push({ start: end - 1, end, text: '' });
    if (!isPlural && actual !== 1)
      edits.push({ start: end, end, text: /[A-Z]$/.test(written(noun)) ? 'S' : 's' });
  }
  return { edits, summary: `${what}: ${stated}${atLeast ? '+' : ''} → ${actual}${atLeast ? '+' : ''}` };
}

/** `listed` is the number of rows, in a README that has its own taxonomy. */
function judge(
  kb: KnowledgeBase,
  source: Source,
  claim: Claim,
  peers: readonly Claim[],
  listed?: number,
): Drift[] {
  const { kind, stated, atLeast, modifiers } = claim;
  const holds = (count: number): boolean => (atLeast ? count >= stated : count === stated);
  const subjects = [claim.subject, ...claim.subject.rivals].map((subject) => {
    const tallies = talliesOf(kb, subject, kind);
    const isLocal = kind === 'plugins' && modifiers.some((word) => /^local$/i.test(word));
    return { subject, tallies, onDisk: tallies[isLocal ? 1 : 0] ?? 0 };
  });
  if (subjects.some(({ tallies }) => tallies.some(holds)) || (listed !== undefined && holds(listed)))
    return [];
  const { subject, onDisk } = subjects.reduce((best, other) =>
    Math.abs(other.onDisk - stated) < Math.abs(best.onDisk - stated) ? other : best,
  );
  const actual = listed ?? onDisk;

  const countsSkills = peers.some((peer) => peer.kind === 'skills');
  if (listed === undefined && talliesByTyping(kb, claim, countsSkills).some(holds)) return [];
  if (actual === 0 && !countsSkills && modifiers.some((word) => /^slash$/i.test(word))) return [];
  if (claim.subject.isPartlyRemote && kind !== 'plugins' && stated > actual) return [];
  if (namesAPart(claim) || !isWithinReach(claim, actual)) return [];

  const owner = kind === 'plugins' ? 'the marketplace' : subject.label;
  const says = `${atLeast ? 'at least ' : ''}${plural(stated, NOUNS[kind])}`;
  const truth = listed === undefined ? `${owner} has ${actual}` : `it lists ${actual}`;
  const what = kind === 'plugins' ? 'plugins' : `${NOUNS[kind]}s of ${owner}`;
  const correction = correct(source, claim, actual, what);
  return [
    {
      source,
      span: claim.numbers[0],
      message: `The file says ${says}, but ${truth}.`,
      hint: HINT,
      subject: what,
      correction,
    },
  ];
}

/** The wrong counts in the descriptions of the manifests. */
export function manifestCountDrift(kb: KnowledgeBase, targets: readonly Host[]): Drift[] {
  return manifestClaims(kb, targets).flatMap(([source, claims]) =>
    claims.flatMap((claim) => judge(kb, source, claim, claims)),
  );
}

/** A program has commands, agents and plugins of its own, which its README may count. */
function doubted(kb: KnowledgeBase, folder: string, claims: readonly Claim[]): Claim[] {
  const isProgram = packageFilesIn(kb, folder).length > 0 && !claims.some(({ kind }) => kind === 'skills');
  const listsPlugins = folder === '' && (kb.marketplace !== null || kb.plugins.length > 1);
  return claims
    .filter(({ kind }) => kind !== 'plugins' || listsPlugins)
    .map((claim) => ({
      ...claim,
      confidence: isProgram && claim.confidence === 'firm' ? 'likely' : claim.confidence,
      countsNone: claim.countsNone && !isProgram && kb.plugins.length > 0,
    }));
}

/** The wrong counts in the READMEs of the repository and its plugins. */
export function readmeCountDrift(kb: KnowledgeBase): Drift[] {
  return readmesOf(kb).flatMap((readme) => {
    const { source } = readme.document;
    const claims = doubted(kb, folderOf(source.path), [
      ...figureClaims(kb, readme),
      ...proseClaims(kb, readme),
    ]);
    const listings = claims.length ? listingsOf(kb, readme) : [];
    return claims.flatMap((claim) => {
      const rows = ownTaxonomy(listings.filter(({ subject }) => subject.label === claim.subject.label));
      return judge(kb, source, claim, claims, rows.get(claim.kind));
    });
  });
}
