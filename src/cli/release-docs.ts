import type { Command } from 'commander';
import type { Leftover, ReleaseReport } from '../release/index.ts';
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

function summaryOf({ plugins, files, corrections, leftovers }: ReleaseReport, wrote: boolean): string[] {
  const tally = `${plural(corrections.length, 'correction')} in ${plural(files.length, 'file')}`;
  const outcome = wrote ? `Made ${tally}.` : `${tally} to make. Run \`compound-kb release-docs\` to write.`;
  const scope = plugins.length
    ? `The counts, versions and tables of ${plural(plugins.length, 'plugin')}`
    : 'No plugin found. Any counts and tables';
  return [
    ...corrections.map(({ path, line, summary }) => `${path}:${line}  ${summary}`),
    files.length
      ? outcome
      : leftovers.length
        ? 'Nothing to correct automatically.'
        : `${scope} are up to date.`,
    ...leftoverLines(leftovers),
  ];
}

async function run(options: ReleaseDocsOptions): Promise<void> {
  const { check, dryRun, since, json } = options;
  const kb = await openKnowledgeBase(options);
  const release = await import('../release/index.ts');
  const plan = release.planReleaseDocs(kb);
  const comparison = since === undefined ? undefined : release.compareWithRevision(kb, since);
  const report = release.releaseReport(kb, plan, comparison);
  const writes = !check && !dryRun && !comparison;
  if (writes) (await import('../write/changes.ts')).writeChanges(kb.root, plan.changes);
  const isStale = plan.changes.length > 0 || plan.leftovers.some(({ leftover }) => leftover === 'wrong');
  if (check && isStale) process.exitCode = 1;

  for (const caveat of comparison?.caveats ?? []) notice(`warning: ${caveat}`);
  if (json) return printJson(report);
  if (comparison) print(release.releaseNotes(kb, comparison));
  if (dryRun) printDiff((await import('../write/diff.ts')).formatDiff(plan.changes));
  const summary = summaryOf(report, writes);
  // Beside notes or a diff, which may be piped, the summary is only advice.
  if (comparison || dryRun) summary.forEach(notice);
  else print(summary.map(printable).join('\n'));
  for (const { path, line, message, hint } of report.warnings)
    notice(`warning: ${path}:${line}: ${message} ${hint}`);
}
