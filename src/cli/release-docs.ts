import type { Command } from 'commander';
import type { KnowledgeBase } from '../read/knowledge-base.ts';
import type { ReleasePlan } from '../release/index.ts';
import { plural, printable } from '../text.ts';
import {
  defineCommand,
  notice,
  openKnowledgeBase,
  print,
  printDiff,
  printJson,
  type RootOption,
} from './shared.ts';

interface ReleaseDocsOptions extends RootOption {
  readonly check?: boolean;
  readonly dryRun?: boolean;
  readonly since?: string;
  readonly json?: boolean;
}

export function register(program: Command): void {
  defineCommand(program, 'release-docs', 'correct counts, versions and tables, or print release notes', [
    'compound-kb release-docs --dry-run',
    'compound-kb release-docs --check',
    'compound-kb release-docs --since v1.2.0 > notes.md',
  ])
    .option('--check', 'write nothing, and exit with 1 if a file is out of date')
    .option('--dry-run', 'write nothing, and show the diff')
    .option('--since <ref>', 'write nothing, and print release notes from that git revision on')
    .option('--json', 'print JSON')
    .action(run);
}

/** Drift that was not corrected, as `--json` gives it. */
interface Leftover {
  readonly path: string;
  readonly line: number;
  readonly kind: 'wrong' | 'doubtful' | 'row';
  readonly message: string;
  readonly hint: string;
}

function placed({ source, span, message, hint, leftover }: ReleasePlan['leftovers'][number]): Leftover {
  return {
    path: source.path,
    line: source.positionAt(span.start).line,
    kind: leftover ?? 'row',
    message,
    hint,
  };
}

function leftoverLines(leftovers: readonly Leftover[]): string[] {
  const ofKind = (wanted: Leftover['kind']): Leftover[] => leftovers.filter(({ kind }) => kind === wanted);
  const listed = (title: string, items: readonly Leftover[]): string[] =>
    items.length
      ? [
          title,
          ...items.flatMap(({ path, line, message, hint }) => [
            `  ${path}:${line}  ${message}`,
            `    ${hint}`,
          ]),
        ]
      : [];
  const [wrong, doubtful, rows] = [ofKind('wrong'), ofKind('doubtful'), ofKind('row')];
  return [
    ...listed(`Left for you: ${plural(wrong.length, 'wrong figure')}.`, wrong),
    ...listed(`Left alone: ${plural(doubtful.length, 'figure')} that may count something else.`, doubtful),
    ...(rows.length
      ? [
          `Left for you: ${plural(rows.length, 'missing or stale row')} in README tables. \`compound-kb validate\` lists each.`,
        ]
      : []),
  ];
}

function summaryOf(
  kb: KnowledgeBase,
  { changes, corrections, leftovers }: ReleasePlan,
  wrote: boolean,
): string[] {
  const tally = `${plural(corrections.length, 'correction')} in ${plural(changes.length, 'file')}`;
  const outcome = wrote ? `Made ${tally}.` : `${tally} to make. Run \`compound-kb release-docs\` to write.`;
  const scope = kb.plugins.length
    ? `The counts, versions and tables of ${plural(kb.plugins.length, 'plugin')}`
    : 'No plugin found. Any counts and tables';
  return [
    ...corrections.map(({ path, line, summary }) => `${path}:${line}  ${summary}`),
    changes.length
      ? outcome
      : leftovers.length
        ? 'Nothing to correct automatically.'
        : `${scope} are up to date.`,
    ...leftoverLines(leftovers.map(placed)),
  ];
}

async function run(options: ReleaseDocsOptions): Promise<void> {
  const { check, dryRun, since, json } = options;
  const kb = await openKnowledgeBase(options);
  const release = await import('../release/index.ts');
  const plan = release.planReleaseDocs(kb);
  const comparison = since === undefined ? undefined : release.compareWithRevision(kb, since);
  const writes = !check && !dryRun && !comparison;
  if (writes) (await import('../write/changes.ts')).writeChanges(kb.root, plan.changes);
  const isStale = plan.changes.length > 0 || plan.leftovers.some(({ leftover }) => leftover === 'wrong');
  if (check && isStale) process.exitCode = 1;

  if (json)
    return printJson({
      ...release.releaseReport(kb, plan, comparison),
      leftovers: plan.leftovers.map(placed),
    });
  if (comparison) print(release.releaseNotes(kb, comparison));
  if (dryRun) printDiff((await import('../write/diff.ts')).formatDiff(plan.changes));
  const summary = summaryOf(kb, plan, writes);
  // Beside notes or a diff, which may be piped, the summary is only advice.
  if (comparison || dryRun) summary.forEach(notice);
  else print(summary.map(printable).join('\n'));
}
