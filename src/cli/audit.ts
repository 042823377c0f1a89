import { Option, type Command } from 'commander';
import colors from 'picocolors';
import type { KnowledgeBase } from '../read/knowledge-base.ts';
import { groupBy, plural, printable } from '../text.ts';
import { FINDING_KINDS, FINDING_TITLES, type Finding, type FindingKind } from '../upkeep/audit/finding.ts';
import type { ArchiveOptions } from '../upkeep/index.ts';
import type { FileChange } from '../write/changes.ts';
import {
  defineCommand,
  notice,
  openKnowledgeBase,
  print,
  printDiff,
  printJson,
  type RootOption,
} from './shared.ts';

const MAX_RELATED_SHOWN = 12;

interface AuditOptions extends RootOption {
  readonly json?: boolean;
  readonly kind?: FindingKind;
}

interface ActionOptions extends AuditOptions, ArchiveOptions {
  readonly dryRun?: boolean;
}

export function register(program: Command): void {
  const audit = defineCommand(program, 'audit', 'find learnings to update, merge, replace or archive', [
    'compound-kb audit',
    'compound-kb audit --kind duplicate --json',
    'compound-kb audit stale docs/solutions/ui-bugs/old.md --reason "The editor was rewritten"',
  ])
    .addOption(new Option('--kind <kind>', 'only this kind of finding').choices(FINDING_KINDS))
    .option('--json', 'print JSON')
    .action(report);
  const dryRun = ['--dry-run', 'print the changes, and write nothing'] as const;

  defineCommand(audit, 'stale <file>', 'mark a learning as in doubt', [
    'compound-kb audit stale docs/solutions/ui-bugs/old.md --reason "The editor was rewritten"',
  ])
    .requiredOption('--reason <text>', 'what has changed')
    .option(...dryRun)
    .action((file: string, _, command: Command) => markStale(file, command.optsWithGlobals()));

  defineCommand(
    audit,
    'archive <file>',
    'move a document to _archived/, and point its links at its successor',
    ['compound-kb audit archive docs/solutions/ui-bugs/old.md --successor docs/solutions/ui-bugs/new.md'],
  )
    .option('--successor <file>', 'the document that replaces it (default: its superseded_by)')
    .option('--reason <text>', 'why it is archived')
    .option(...dryRun)
    .action((file: string, _, command: Command) => archive(file, command.optsWithGlobals()));
}

async function report(options: AuditOptions): Promise<void> {
  const kb = await openKnowledgeBase(options);
  const { audit } = await import('../upkeep/audit/audit.ts');
  const { git, isShallow } = await import('../read/git.ts');
  const findings = audit(kb).findings.filter(({ kind }) => !options.kind || kind === options.kind);
  process.exitCode = findings.length ? 1 : 0;
  if (isShallow(kb.root))
    notice('This clone is shallow, so most deleted files go unseen. Run `git fetch --unshallow`.');
  else if (git(kb.root, ['rev-parse', 'HEAD']) === null)
    notice('There is no git history here, so deleted files go unseen.');
  if (options.json) return printJson({ findings });

  for (const [kind, group] of groupBy(findings, (finding) => finding.kind)) {
    print(
      `${colors.bold(`${FINDING_TITLES[kind]} (${group.length})`)}\n\n${group.map(describe).join('\n')}\n`,
    );
  }
  print(
    `${findings.length ? plural(findings.length, 'finding') : 'No findings'} in ${plural(kb.published.length, 'document')}.`,
  );
}

function describe({ path, evidence, suggestion, related }: Finding): string {
  const others = related.filter((other) => !evidence.includes(other));
  const shown = others.slice(0, MAX_RELATED_SHOWN);
  if (others.length > shown.length) shown.push(`and ${others.length - shown.length} more`);
  return [
    `  ${colors.cyan(printable(path))}\n`,
    ...shown.map((other) => `  ${colors.dim(printable(other))}\n`),
    `    ${printable(evidence)}\n`,
    `    ${colors.dim(printable(suggestion))}\n`,
  ].join('');
}

async function apply(
  kb: KnowledgeBase,
  changes: readonly FileChange[],
  summary: string[],
  options: ActionOptions,
): Promise<void> {
  const { writeChanges } = await import('../write/changes.ts');
  const { formatDiff } = await import('../write/diff.ts');
  if (!options.dryRun) writeChanges(kb.root, changes);
  if (options.json) printJson({ files: changes.map(({ path }) => path) });
  else if (options.dryRun) printDiff(formatDiff(changes));
  else print(summary.map(printable).join('\n'));
}

async function markStale(file: string, options: ActionOptions): Promise<void> {
  const kb = await openKnowledgeBase(options);
  const { planStale } = await import('../upkeep/retire/actions.ts');
  const changes = planStale(kb, file, options.reason ?? '');
  await apply(
    kb,
    changes,
    [changes[0] ? `Marked ${changes[0].path} as stale.` : `${file} says so already.`],
    options,
  );
}

async function archive(file: string, options: ActionOptions): Promise<void> {
  const kb = await openKnowledgeBase(options);
  const { planArchive } = await import('../upkeep/retire/actions.ts');
  const { from, to, mended, changes } = planArchive(kb, file, options);
  await apply(
    kb,
    changes,
    [
      `Moved ${from} to ${to}.`,
      ...mended.map((path) => `Mended the links in ${path}.`),
      ...(mended.length
        ? ['Read the diff: a sentence around a link may still describe the old document.']
        : []),
    ],
    options,
  );
}
