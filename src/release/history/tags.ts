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
}

const TAG_RE =
  /^(?:(.+?)(?:--|[-_/@]))??(?:v|(?=\d+\.\d))(\d+(?:\.\d+){0,3})(-[a-z\d][\w.-]*|\.?(?:a|b|rc|alpha|beta|dev)\d*)?(\+[\w.-]+)?$/i;

/** `v1.2.0`, `1.2`, `garden-v1.2.0`, `garden--v1.2.0`, `garden@1.2.0` or `plugins/garden/v1.2.0`. */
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

/** The tags that name a version, by series, lowest first. */
export function readVersionTags(root: string): Map<string, VersionTag[]> {
  const fields = ['refname:strip=2', 'creatordate:short', 'creatordate:unix', 'objecttype', 'objectname'];
  const format = [...fields, '*objecttype', '*objectname'].map((field) => `%(${field})`).join(' ');
  const rows = git(root, ['for-each-ref', `--format=${format}`, 'refs/tags'])?.split('\n') ?? [];
  const tags = rows.flatMap((row) => {
    const [name = '', day = '', time, ...objects] = row.split(' ');
    const commit = objects.includes('commit') && objects[objects.indexOf('commit') + 1];
    const parsed = parseTagName(name);
    return parsed && commit && day ? { name, ...parsed, commit, day, time: Number(time) } : [];
  });
  return new Map(
    Array.from(
      groupBy(tags, ({ series }) => series),
      ([series, all]) => [series, withoutAliases(all).sort(byVersion)],
    ),
  );
}
