// The releases that a repository's tags make. The site's one way into history: it hands back only what is public.
import { join } from 'node:path';
import { reachable, readLog, type LoggedCommit } from '../../read/git-log.ts';
import { isShallow } from '../../read/git.ts';
import type { KnowledgeBase } from '../../read/knowledge-base.ts';
import { maskText } from '../../read/secrets/mask.ts';
import type { PublicView } from '../../view/index.ts';
import { modelOf } from '../../view/open.ts';
import { cacheFolder, digest, readCache, writeCache } from '../../write/cache.ts';
import type { Changes } from '../changes/changes.ts';
import { brokenInOne, type Snapshot } from '../changes/snapshot.ts';
import { censored } from './censor.ts';
import { Past } from './past.ts';
import { Privacy } from './privacy.ts';
import { compareSteps, type Outcome, type Step } from './steps.ts';
import { isPrerelease, readVersionTags, type VersionTag } from './tags.ts';

export interface TaggedRelease {
  readonly tag: VersionTag;
  /** Null for the earliest, whose `changes` add all that it holds. */
  readonly previous: VersionTag | null;
  /** Null where they are not known: the tag names no plugin, or its files are lacking or do not parse. */
  readonly changes: Changes | null;
  /** The commits that no earlier release of its series has. */
  readonly commits: readonly string[];
}

/** Only so many of the latest releases are compared. */
const MAX_COMPARED = 400;
const EMPTY: Snapshot = { plugins: [], project: [], renames: new Map(), broken: [], excludes: () => false };

interface Span extends Pick<TaggedRelease, 'tag' | 'previous'> {
  /** The releases whose commits are not this one's. */
  readonly earlier: readonly VersionTag[];
  readonly key: string;
}

interface Stored {
  readonly outcome: Outcome | null;
  readonly commits: readonly string[];
}

interface Cache {
  readonly releases: Map<string, Stored>;
  readonly deletedDrafts: readonly string[];
}

/**
 * A release follows the last one before it, and a stable one takes in its prereleases. A lower version that was made
 * later, as a backport is, did not come before it.
 */
function spansOf(all: ReadonlyMap<string, readonly VersionTag[]>, salt: string): Span[] {
  return [...all].flatMap(([series, tags]) => {
    // A repository that turns to tags for each plugin goes on from its last plain one.
    const plain = series
      ? (all.get('') ?? []).findLast(({ time, isMerged }) => isMerged && tags.every((tag) => time < tag.time))
      : undefined;
    let chain = digest(salt, plain?.commit ?? '');
    return tags.map((tag, index) => {
      const lower = tags
        .slice(0, index)
        .filter(({ commitTime }) => commitTime <= tag.commitTime)
        .filter(({ version }) => isPrerelease(tag.version) || !isPrerelease(version));
      const earlier = [...(plain ? [plain] : []), ...lower];
      chain = digest(chain, tag.name, tag.commit);
      return { tag, previous: earlier.at(-1) ?? null, earlier, key: chain };
    });
  });
}

/** Gives each span's commits, for the spans of a series in their order. */
function commitFinder(log: ReadonlyMap<string, LoggedCommit>): (span: Span) => LoggedCommit[] {
  const order = new Map([...log.keys()].map((id, index) => [id, index]));
  // A rebased or cherry-picked commit keeps these.
  const identity = ({ authored, subject, changes }: LoggedCommit): string =>
    `${authored} ${subject} ${changes.map(({ after }) => after)}`;
  const commitsOf = (ids: Iterable<string>): LoggedCommit[] => [...ids].flatMap((id) => log.get(id) ?? []);
  const lines = new Map<string, { tips: string[]; ids: Set<string>; identities: Set<string> }>();
  return ({ tag, earlier }) => {
    const line = `${tag.series} ${isPrerelease(tag.version)}`;
    const tips = new Set(earlier.map(({ commit }) => commit));
    const last = lines.get(line);
    const known = last?.tips.every((tip) => tips.has(tip))
      ? last
      : { ids: new Set<string>(), identities: new Set<string>() };
    lines.set(line, { ...known, tips: [...tips] });
    for (const commit of commitsOf(reachable(log, [...tips], known.ids))) {
      known.ids.add(commit.id);
      if (commit.changes.length) known.identities.add(identity(commit));
    }
    return commitsOf(reachable(log, [tag.commit], known.ids))
      .filter((commit) => !known.identities.has(identity(commit)))
      .sort((a, b) => (order.get(a.id) ?? 0) - (order.get(b.id) ?? 0));
  };
}

/** Whether users install anything from the repository. The components in hidden folders are its authors' tools. */
const shipsComponents = ({ plugins, project }: KnowledgeBase): boolean =>
  plugins.length > 0 ||
  [...project.skills, ...project.agents, ...project.commands].some((path) => !path.startsWith('.'));

function partFor({ series }: VersionTag, snapshot: Snapshot): Snapshot {
  if (!series) return snapshot;
  const formers = [...snapshot.renames].flatMap(([former, name]) => (name === series ? former : []));
  const plugins = snapshot.plugins.filter(({ names }) =>
    [series, ...formers].some((name) => names.includes(name)),
  );
  return { ...snapshot, plugins, project: [] };
}

function compute(kb: KnowledgeBase, privacy: Privacy, spans: readonly Span[]): Cache {
  const log = readLog(kb.root, [
    'HEAD',
    ...spans.flatMap(({ tag, earlier }) => [tag, ...earlier.slice(-1)]).map(({ commit }) => commit),
  ]);
  const past = new Past(kb, privacy);
  const deletedDrafts = privacy.addDeletedDrafts(log.values(), past.blobs);
  const ends = spans.flatMap(({ tag, previous }) =>
    [...(previous ? [previous] : []), tag].map(({ commit }) => ({ commit, series: tag.series })),
  );
  const wanted = new Set(ends.map(({ commit, series }) => `${commit} ${series}`));
  const snapshots = shipsComponents(kb)
    ? past.snapshots(
        ends.map(({ commit }) => commit),
        (commit, names) => ['', ...names].some((name) => wanted.has(`${commit} ${name}`)),
      )
    : new Map(ends.map(({ commit }) => [commit, EMPTY]));

  const releases = new Map<string, Stored>();
  const steps = new Map<Step, Span>();
  const commitsOf = commitFinder(log);
  for (const span of spans) {
    const { tag, previous, key } = span;
    const [old, now] = [previous ? snapshots.get(previous.commit) : EMPTY, snapshots.get(tag.commit)];
    const commits = commitsOf(span);
    if (!old || !now || !log.has(tag.commit)) continue;
    const step = { old: partFor(tag, old), now: partFor(tag, now), commits };
    if (tag.series && !step.now.plugins.length) releases.set(key, { outcome: null, commits: [] });
    else if (previous && brokenInOne(old, now).length)
      releases.set(key, { outcome: null, commits: commits.map(({ id }) => id) });
    else steps.set(step, span);
  }
  // All of history leads up to the earliest release, and is no news.
  const told = new Map(
    Array.from(steps, ([step, { previous }]) => [previous ? step : { ...step, commits: [] }, step]),
  );
  for (const [compared, outcome] of compareSteps(kb, past, privacy, [...told.keys()])) {
    const step = told.get(compared) ?? compared;
    releases.set(steps.get(step)?.key ?? '', { outcome, commits: step.commits.map(({ id }) => id) });
  }
  return { releases, deletedDrafts };
}

/** By series, lowest version first. A shallow clone has none: it cannot tell what came before a tag. */
export function taggedReleases(view: PublicView, { cache }: { cache: boolean }): TaggedRelease[] {
  const kb = modelOf(view);
  const tags = readVersionTags(kb.root);
  if (!tags.size || isShallow(kb.root)) return [];
  const privacy = new Privacy(kb);
  const spans = spansOf(tags, `${privacy.fingerprint} ${shipsComponents(kb)}`);
  const latest = new Set(spans.toSorted((a, b) => a.tag.time - b.tag.time).slice(-MAX_COMPARED));

  const file = join(cacheFolder(kb.root), 'releases');
  let stored = (cache && (readCache(file) as Cache | undefined)) || {
    releases: new Map(),
    deletedDrafts: [],
  };
  const lacking = spans.filter((span) => latest.has(span) && !stored.releases.has(span.key));
  if (lacking.length) {
    const fresh = compute(kb, privacy, lacking);
    const kept = spans.flatMap(({ key }) => {
      const release = fresh.releases.get(key) ?? stored.releases.get(key);
      return release ? [[key, release] as const] : [];
    });
    stored = { releases: new Map(kept), deletedDrafts: fresh.deletedDrafts };
    if (cache) writeCache(file, stored);
  }

  const hidden = [...stored.releases.values()].flatMap(({ outcome }) => outcome?.hiddenPaths ?? []);
  const namesPrivate = privacy.nameFinder(stored.deletedDrafts, hidden);
  const mayBeNamed = ({ name, series, version }: VersionTag): boolean =>
    !namesPrivate(`${series} ${version.replace(/^[\d.]+/, '')}`) &&
    view.passwords.mask(maskText(name)) === name;
  return spans.flatMap(({ tag, previous, key }) => {
    const { outcome, commits = [] } = stored.releases.get(key) ?? {};
    // `backup-2026.03.01` is no release.
    const isRelease = !tag.series || outcome || /[-_/]v\d|@\d/.test(tag.name);
    if (!isRelease || !mayBeNamed(tag)) return [];
    const follows = previous && mayBeNamed(previous) && (outcome || previous.series === tag.series);
    const changes = outcome && (follows || !previous) ? censored(outcome.changes, namesPrivate) : null;
    return { tag, previous: follows ? previous : null, commits, changes };
  });
}
