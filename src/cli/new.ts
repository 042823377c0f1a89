import { Argument, type Command } from 'commander';
import { UserError } from '../errors.ts';
import { groupBy, printable } from '../text.ts';
import { NEW_KINDS, type NewKind, type NewRequest } from '../upkeep/new/request.ts';
import { withProgress } from './progress.ts';
import { defineCommand, notice, print, printJson, repeated, rootOf, type RootOption } from './shared.ts';

interface NewOptions extends RootOption {
  readonly title?: string;
  readonly set?: string[];
  readonly link?: string[];
  readonly plugin?: string;
  readonly dryRun?: boolean;
  readonly json?: boolean;
}

export function register(program: Command): void {
  defineCommand(program, 'new', 'start a document in the right place, with valid frontmatter', [
    'compound-kb new solution',
    'compound-kb new plan --title "Cache the index" --set type=feat',
    'compound-kb new solution --title "Keep dates as text" --set problem_type=convention \\',
    '  --set module=reader --set component=tooling --set severity=low --set tags=yaml --set tags=dates',
  ])
    .addArgument(new Argument('<kind>', 'what to create').choices(NEW_KINDS))
    .option('--title <text>', 'its title; on a terminal, whatever is missing is asked for')
    .option(
      '--set <field=value>',
      'a frontmatter field; repeat it for each field, and each item of a list',
      repeated,
    )
    .option('--link <file>', 'a document to link to; may be repeated', repeated)
    .option('--plugin <name>', 'the plugin that gets a skill, where there are several')
    .option('--dry-run', 'print the document, and write nothing')
    .option('--json', 'print JSON, and ask nothing')
    .action(run);
}

function parseSettings(settings: readonly string[]): Record<string, string[]> {
  const pairs = settings.map((setting) => {
    const [, name, value = ''] = /^([^=]+)=(.*)$/s.exec(setting) ?? [];
    if (!name)
      throw new UserError(`--set ${setting} is not FIELD=VALUE.`, 'Write it as in --set severity=high.');
    return { name: name.trim(), value };
  });
  return Object.fromEntries(
    Array.from(
      groupBy(pairs, ({ name }) => name),
      ([name, group]) => [name, group.map(({ value }) => value)],
    ),
  );
}

async function run(kind: NewKind, options: NewOptions): Promise<void> {
  const { title = '', set = [], link: links, plugin } = options;
  const given: NewRequest = { kind, title, fields: parseSettings(set), links, plugin };
  const { readKnowledgeBase } = await import('../read/knowledge-base.ts');
  const kb = readKnowledgeBase(rootOf(options));

  const mayAsk = process.stdin.isTTY && process.stdout.isTTY && !options.json;
  const request = mayAsk ? await (await import('./new-prompts.ts')).complete(kb, given) : given;
  if (!request) {
    process.exitCode = 2;
    return;
  }
  const { createDocument } = await import('../upkeep/new/create.ts');
  const { path, text, similar, notes } = await withProgress((onProgress) =>
    createDocument(kb, request, { dryRun: options.dryRun, onProgress }),
  );

  if (!options.json && request === given && similar.length) {
    notice('Similar learnings, which you may rather update, or name with --link:');
    for (const learning of similar) notice(`  ${learning.title}  ${learning.path}`);
  }
  for (const note of notes) notice(`note: ${note}`);
  if (options.json) return printJson({ path, similar: similar.map((learning) => learning.path) });
  if (!options.dryRun) return print(`Created ${printable(path)}`);
  notice(`Would create ${path}:`);
  print(text);
}
