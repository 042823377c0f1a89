import type { Change, ComponentChanges, PluginChanges } from './changes.ts';
import type { Bump } from './facts.ts';

const BUMPS: Bump[] = ['major', 'minor', 'patch'];
const NUMBERS_RE = /^v?(\d+)\.(\d+)\.(\d+)(-)?/;

/** What was added or removed without a predecessor or a successor. */
export function unpaired({ renamed, converted }: ComponentChanges, changes: readonly Change[]): Change[] {
  const paired = new Set([...renamed, ...converted].flatMap(({ from, to }) => [from, to]));
  return changes.filter((change) => !paired.has(change));
}

function bumpsOf(plugin: PluginChanges): (Bump | false)[] {
  const { name, before, redirected, added, removed, changed, renamed, converted, otherCommits } = plugin;
  const types = [...[...added, ...changed].flatMap(({ commits }) => commits), ...otherCommits].map(
    ({ type }) => type,
  );
  return [
    unpaired(plugin, removed).length + renamed.length > 0 && 'major',
    converted.some(({ from, to }) => from.invocation !== to.invocation) && 'major',
    before?.name !== name && (redirected.includes(before?.name ?? '') ? 'minor' : 'major'),
    types.includes('breaking') && 'major',
    (added.length > 0 || types.includes('feature')) && 'minor',
    ...[...added, ...changed].flatMap(({ facts }) => facts.map(({ bump }) => bump)),
    (plugin.hasChangedFiles || otherCommits.length > 0) && 'patch',
  ];
}

/** The bump that the changes call for, if the plugin had a version. Below 1.0.0, a breaking change takes only a minor one. */
export function bumpOf(plugin: PluginChanges): Bump | null {
  const wanted = plugin.before?.version ? bumpsOf(plugin) : [];
  const bump = BUMPS.find((each) => wanted.includes(each)) ?? null;
  return bump === 'major' && /^v?0\./.test(plugin.before?.version ?? '') ? 'minor' : bump;
}

/** The least version that has that bump. Null after a prerelease, or a version that is not semantic. */
export function nextVersionOf(plugin: PluginChanges): string | null {
  const bump = bumpOf(plugin);
  const [, major, minor, patch, pre] = NUMBERS_RE.exec(plugin.before?.version ?? '') ?? [];
  // A first number in the thousands is a year.
  if (!bump || !major || pre || Number(major) > 999) return null;
  const place = BUMPS.indexOf(bump);
  return [major, minor, patch]
    .map((part, index) => (index > place ? 0 : Number(part) + Number(index === place)))
    .join('.');
}
