import { Option, type Command } from 'commander';
import colors from 'picocolors';
import { printable } from '../text.ts';
import type { InitOptions, InitResult } from '../upkeep/index.ts';
import { defineCommand, notice, openKnowledgeBase, print, printDiff, type RootOption } from './shared.ts';

export function register(program: Command): void {
  defineCommand(program, 'init', 'add a config, scripts and workflows; overwrites nothing', [
    'compound-kb init',
    'compound-kb init --dry-run',
    'compound-kb init --schema house',
    'compound-kb init --from tools/compound-kb-0.1.0.tgz',
  ])
    .option(
      '--from <source>',
      'where CI gets compound-kb: a git URL or a tarball (default: as this copy was installed)',
    )
    .addOption(
      new Option(
        '--schema <which>',
        'hold learnings to the standard schema, or to one inferred from them (default: house where many fail the standard)',
      ).choices(['standard', 'house']),
    )
    .option('--dry-run', 'print the changes, and write nothing')
    .action(run);
}

async function run(options: RootOption & InitOptions): Promise<void> {
  const kb = await openKnowledgeBase(options);
  const { init } = await import('../upkeep/init/init.ts');
  const result = init(kb, options);
  if (options.dryRun) {
    const { formatDiff } = await import('../write/diff.ts');
    printDiff(formatDiff(result.changes));
  } else {
    for (const { outcome, path, note } of result.steps) {
      const paint = outcome === 'created' || outcome === 'updated' ? colors.green : colors.dim;
      print(`${paint(outcome.padEnd(7))}  ${printable(path)}  ${colors.dim(printable(`(${note})`))}`);
    }
  }
  const { schemaNote, toPaste, changes } = result;
  // A dry run's own output is a patch.
  if (schemaNote && options.dryRun) for (const line of schemaNote.split('\n')) notice(line);
  else if (schemaNote) print(`${result.steps.length ? '\n' : ''}${schemaNote}`);
  if (toPaste) {
    print(
      `${schemaNote ? '\n' : ''}${toPaste.path} is left as it is. Put this in it, in place of any \`schema\` key:\n`,
    );
    print(toPaste.lines.trimEnd());
  }
  if (!options.dryRun && changes.length) print(nextSteps(result));
  else if (!options.dryRun && !toPaste) print('\nNothing to change.');
  if (!options.dryRun && result.steps.length) {
    const { readKnowledgeBase } = await import('../read/knowledge-base.ts');
    const { findUnread } = await import('../read/unread.ts');
    const adopted = readKnowledgeBase(kb.root);
    (await import('./unread-notice.ts')).noticeUnread(findUnread(adopted), adopted.config);
  }
  for (const warning of result.warnings) notice(`warning: ${warning}`);
}

function nextSteps({ steps, program }: InitResult): string {
  const created = (name: string): boolean =>
    steps.some(({ path, outcome }) => outcome === 'created' && path.includes(name));
  const advice = [
    steps.some(({ note }) => note.includes('house schema')) &&
      'Read the house schema in compound-kb.yaml, and tighten what should be required.',
    `See the site: ${program} dev`,
    created('baseline') && `Mend what can be mended safely: ${program} validate --fix`,
    created('-pages.') &&
      'On GitHub, open Settings > Pages and set the source to GitHub Actions. Most Pages sites are public, so exclude what is not.',
    'Add _site/, where `build` writes, to .gitignore. Then commit these files and push.',
  ].filter((line) => line !== false);
  return `\n${colors.bold('Next')}\n${advice.map((line, index) => `  ${index + 1}. ${printable(line)}`).join('\n')}`;
}
