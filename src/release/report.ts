import type { PublicView } from '../view/index.ts';
import type { ComponentCounts } from '../read/plugin.ts';
import type { Comparison, Succession } from './compare.ts';
import type { Item, ItemKind } from './inventory.ts';
import type { ReleasePlan } from './plan.ts';

interface Named {
  readonly kind: ItemKind;
  readonly name: string;
}

/** Drift that was not corrected. */
export interface Leftover {
  readonly path: string;
  readonly line: number;
  readonly kind: 'wrong' | 'doubtful' | 'row';
  readonly message: string;
  readonly hint: string;
}

/** The shape of `release-docs --json`. The lists of changes are empty without `--since`. */
export interface ReleaseReport {
  readonly plugins: {
    readonly name: string;
    readonly version: string | null;
    readonly counts: ComponentCounts;
    readonly added: Named[];
    readonly removed: Named[];
    readonly changed: Named[];
    readonly renamed: { from: Named; to: Named }[];
    readonly converted: { from: Named; to: Named }[];
  }[];
  readonly removedPlugins: string[];
  readonly newLearnings: { path: string; title: string }[];
  readonly files: string[];
  readonly corrections: ReleasePlan['corrections'];
  readonly leftovers: Leftover[];
}

const named = ({ kind, name }: Item): Named => ({ kind, name });
const both = ({ from, to }: Succession): { from: Named; to: Named } => ({ from: named(from), to: named(to) });

export function reportOf(kb: PublicView, plan: ReleasePlan, comparison?: Comparison): ReleaseReport {
  return {
    plugins: kb.plugins.map((plugin) => {
      const changes = comparison?.plugins.find((other) => other.plugin === plugin);
      return {
        name: plugin.name,
        version: plugin.version,
        counts: plugin.counts,
        added: changes?.added.map(named) ?? [],
        removed: changes?.removed.map(named) ?? [],
        changed: changes?.changed.map(named) ?? [],
        renamed: changes?.renamed.map(both) ?? [],
        converted: changes?.converted.map(both) ?? [],
      };
    }),
    removedPlugins: comparison?.removedPlugins.map(({ name }) => name) ?? [],
    newLearnings: comparison?.newLearnings.map(({ path, title }) => ({ path, title })) ?? [],
    files: plan.changes.map(({ path }) => path),
    corrections: plan.corrections,
    leftovers: plan.leftovers.map(({ source, span, message, hint, leftover }) => ({
      path: source.path,
      line: source.positionAt(span.start).line,
      kind: leftover ?? 'row',
      message,
      hint,
    })),
  };
}
