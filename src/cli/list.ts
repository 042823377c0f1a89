import { Option, type Command } from 'commander';
import colors from 'picocolors';
import { KINDS, type Kind } from '../schema/kinds.ts';
import { groupBy, plural, printable } from '../text.ts';
import type { Listing } from '../view/index.ts';
import {
  defineCommand,
  noticeRefusals,
  openKnowledgeBase,
  print,
  printJson,
  viewOf,
  type RootOption,
} from './shared.ts';

interface ListOptions extends RootOption {
  readonly json?: boolean;
  readonly kind?: Kind;
  readonly base?: string;
}

export function register(program: Command): void {
  defineCommand(program, 'list', 'list every document and plugin', [
    'compound-kb list --kind solution',
    "compound-kb list --json | jq '.entries[].path'",
  ])
    .addOption(new Option('--kind <kind>', 'only this kind').choices(KINDS))
    .option('--base <path>', 'the base path of the URLs')
    .option('--json', 'print JSON')
    .action(run);
}

async function run(options: ListOptions): Promise<void> {
  const kb = await openKnowledgeBase(options, { base: options.base });
  const { list } = await import('../view/index.ts');
  const { noticeUnread } = await import('./unread-notice.ts');
  const view = await viewOf(kb);
  const listing = list(view);
  const entries = listing.entries.filter(({ kind }) => !options.kind || kind === options.kind);
  noticeRefusals(kb);
  if (options.json) printJson({ ...listing, entries });
  else printListing(entries, options.kind ? [] : listing.plugins);
  noticeUnread(view.unread, kb.config);
}

function printListing(entries: Listing['entries'], plugins: Listing['plugins']): void {
  const byKind = groupBy(entries, (entry) => entry.kind);
  for (const kind of KINDS) {
    const group = byKind.get(kind);
    if (!group) continue;
    const rows = group.map(
      ({ date, title, path }) =>
        `  ${date ?? ' '.repeat(10)}  ${printable(title)}  ${colors.dim(printable(path))}`,
    );
    print(`${colors.bold(plural(group.length, kind))}\n${rows.join('\n')}\n\n`);
  }
  if (!plugins.length) return;
  print(colors.bold(plural(plugins.length, 'plugin')));
  for (const { name, version, remote, counts, lspServers, outputStyles, monitors } of plugins) {
    const parts = [
      plural(counts.skills, 'skill'),
      plural(counts.agents, 'agent'),
      plural(counts.commands, 'command'),
      plural(counts.mcpServers, 'MCP server'),
      ...Object.entries({
        'language server': lspServers,
        'output style': outputStyles,
        monitor: monitors,
      }).flatMap(([noun, names]) => (names ? plural(names.length, noun) : [])),
    ];
    print(
      `  ${printable(`${name} ${version ?? ''}`.trim())}  ${colors.dim(remote ? 'remote' : parts.join(', '))}`,
    );
  }
}
