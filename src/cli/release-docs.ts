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
    changes.length ? outcome : `${scope} are up to date.`,
    ...(leftovers.length
      ? [
          `Left for you: ${plural(leftovers.length, 'missing or stale row')} in README tables. \`compound-kb validate\` lists each.`,
        ]
      : []),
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
  if (check && plan.changes.length) process.exitCode = 1;

  if (json) return printJson(release.releaseReport(kb, plan, comparison));
  if (comparison) print(release.releaseNotes(kb, comparison));
  if (dryRun) printDiff((await import('../write/diff.ts')).formatDiff(plan.changes));
  const summary = summaryOf(kb, plan, writes);
  // Beside notes or a diff, which may be piped, the summary is only advice.
  if (comparison || dryRun) summary.forEach(notice);
  else print(summary.map(printable).join('\n'));
}
