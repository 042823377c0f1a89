import { git } from '../../read/git.ts';
import { compareText, groupBy } from '../../text.ts';
import { compareVersions } from '../version-order.ts';

export interface VersionTag {
  readonly name: string;
  /** What stands before the version, most often a plugin's name. `''` for a plain tag. */
  readonly series: string;
  readonly version: string;
  readonly commit: string;
  readonly day: string;
  /** In seconds. */
  readonly time: number;
  /** When its commit was made, which for a tag that was added later is not `time`. */
  readonly commitTime: number;
  /** Whether the branch that is checked out has its commit. */
  readonly isMerged: boolean;
}

const TAG_RE =
  /^(?:(.+?)(?:--|[-_/@]))??(?:v\.?|(?=\d+\.\d))(\d+(?:\.\d+){0,3})(-[a-z\d][\w.-]*|\.?(?:a|b|rc|alpha|beta|dev)\d*)?(\+[\w.-]+)?$/i;

/** `v1.2.0`, `v.1.2.0`, `1.2`, `garden-v1.2.0`, `garden--v1.2.0`, `garden@1.2.0` or `plugins/garden/v1.2.0`. */
export function parseTagName(name: string): Pick<VersionTag, 'series' | 'version'> | null {
  const [, prefix = '', number, pre = '', build = ''] = TAG_RE.exec(name) ?? [];
  if (!number) return null;
  const series = /^(releases?|rel|version|ver)$/i.test(prefix) ? '' : prefix.replace(/^.*\//, '');
  return { series, version: number + pre + build };
}

export const isPrerelease = (version: string): boolean => /^[\d.]+[^\d.+]/.test(version);

/** Python writes `1.0.0b1` for `1.0.0-b.1`. */
const semantic = (version: string): string => version.replace(/^([\d.]*\d)\.?([a-z]+)(\d*)$/i, '$1-$2.0$3');

export const byVersion = (a: { version: string }, b: { version: string }): number =>
  compareVersions(semantic(a.version), semantic(b.version)) ?? compareText(a.version, b.version);

/** `v1` beside `v1.4.2` is an alias that moves, and a version that is tagged twice is one release. */
function withoutAliases(tags: readonly VersionTag[]): VersionTag[] {
  const parts = ({ version }: VersionTag): number => version.split('.').length;
  const isAlias = (tag: VersionTag): boolean =>
    parts(tag) < 3 &&
    tags.some(
      (other) =>
        other.version.startsWith(`${tag.version}.`) && (parts(tag) < 2 || other.commit === tag.commit),
    );
  return [...new Map(tags.filter((tag) => !isAlias(tag)).map((tag) => [tag.version, tag])).values()];
}

const tagsWith = (root: string, filters: readonly string[]): Set<string> =>
  new Set(
    git(root, ['for-each-ref', '--format=%(refname:strip=2)', ...filters, 'refs/tags'])?.match(/[^\n]+/g),
  );

/** The tags that share no commit with the branch: another project's, or those of a history that was wiped. */
function foreignTags(root: string): Set<string> {
  const firsts = git(root, ['rev-list', '--max-parents=0', 'HEAD', '--'])?.match(/\w+/g) ?? [];
  return tagsWith(
    root,
    firsts.map((id) => `--no-contains=${id}`),
  );
}

/** The tags of this history that name a version, by series, lowest first. */
export function readVersionTags(root: string): Map<string, VersionTag[]> {
  const object = ['objecttype', 'objectname', 'committerdate:unix'];
  const fields = ['refname:strip=2', 'creatordate:short', 'creatordate:unix', ...object];
  const format = [...fields, ...object.map((field) => `*${field}`)].map((field) => `%(${field})`).join(' ');
  const rows = git(root, ['for-each-ref', `--format=${format}`, 'refs/tags'])?.split('\n') ?? [];
  const all = rows.flatMap((row) => {
    const [name = '', day = '', time, ...objects] = row.split(' ');
    const [commit, made] = objects.includes('commit') ? objects.slice(objects.indexOf('commit') + 1) : [];
    const parsed = parseTagName(name);
    return parsed && commit && day
      ? { name, ...parsed, commit, day, time: Number(time), commitTime: Number(made) }
      : [];
  });
  const unmerged = all.length ? tagsWith(root, ['--no-merged=HEAD']) : null;
  const foreign = unmerged?.size ? foreignTags(root) : null;
  const tags = all.flatMap((tag) =>
    foreign?.has(tag.name) ? [] : { ...tag, isMerged: !unmerged?.has(tag.name) },
  );
  return new Map(
    Array.from(
      groupBy(tags, ({ series }) => series),
      ([series, all]) => [series, withoutAliases(all).sort(byVersion)],
    ),
  );
}
