import { text as readText } from 'node:stream/consumers';
import { InvalidArgumentError, Option, type Command } from 'commander';
import colors from 'picocolors';
import { UserError } from '../errors.ts';
import { asList } from '../read/values.ts';
import { KINDS, type Kind } from '../schema/kinds.ts';
import type { Filters, SearchResult } from '../search/index.ts';
import { plural, printable } from '../text.ts';
import {
  defineCommand,
  notice,
  openKnowledgeBase,
  print,
  printJson,
  wholeNumber,
  type RootOption,
} from './shared.ts';

interface SearchOptions extends RootOption {
  readonly limit: number;
  readonly kind?: Kind;
  readonly filter?: Filters;
  readonly json?: boolean;
  readonly cache: boolean;
}

export function register(program: Command): void {
  defineCommand(program, 'search', 'find learnings by words, a question or a pasted error', [
    'compound-kb search why does the build hang on Windows',
    'npm test 2>&1 | compound-kb search -',
    `compound-kb search '"connection pool"' --kind solution --filter severity=high`,
  ])
    .argument('<query...>', 'what to look for, or - to read it from stdin')
    .option('--limit <n>', 'how many results to show', wholeNumber(1, 100_000), 10)
    .addOption(new Option('--kind <kind>', 'only this kind').choices(KINDS))
    .option(
      '--filter <field=value>',
      'only documents with this value, such as tag=auth; may be repeated',
      addFilter,
    )
    .option('--json', 'print JSON')
    .option('--no-cache', 'neither read nor write the cached index')
    .action(run);
}

function addFilter(text: string, earlier: Filters = {}): Filters {
  const [, field, value] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (!field || !value) throw new InvalidArgumentError('Write it as FIELD=VALUE, such as severity=high.');
  return { ...earlier, [field]: [...asList(earlier[field]), value] };
}

async function run(words: string[], options: SearchOptions): Promise<void> {
  const isPiped = words.length === 1 && words[0] === '-';
  if (isPiped && process.stdin.isTTY) notice('Paste the error, then press Ctrl-D.');
  const query = isPiped ? await readText(process.stdin) : words.join(' ');
  if (!query.trim()) {
    const hint = isPiped
      ? 'To pipe in errors too, put 2>&1 before the |.'
      : 'Give some words, or - to read stdin.';
    throw new UserError('The query is empty.', hint);
  }
  const { search } = await import('../search/index.ts');
  const answer = await search(await openKnowledgeBase(options), query, {
    ...options,
    filters: options.filter,
  });
  if (options.json) return printJson(answer);

  const { results, total, isTotalExact, corrections, isPhraseIgnored } = answer;
  if (!results.length) {
    const isFiltered = options.kind ?? options.filter;
    return print(`No results. Try ${isFiltered ? 'fewer filters, or ' : ''}other words.`);
  }
  for (const { from, to } of corrections) notice(`Searched for "${to}" in place of "${from}".`);
  if (isPhraseIgnored) notice('No document holds that exact phrase, so these match its words.');
  print(results.map(formatResult).join('\n\n'));
  if (total > results.length) {
    const count = `${isTotalExact ? '' : 'at least '}${plural(total, 'match', 'matches')}`;
    print(colors.dim(`\nThe best ${results.length} of ${count}. Raise --limit for more.`));
  }
}

function highlight(text: string, marks: SearchResult['marks']['title']): string {
  const shown = (start: number, end?: number): string => printable(text.slice(start, end));
  const pieces = marks.map(
    ([start, end], index) => shown(marks[index - 1]?.[1] ?? 0, start) + colors.yellow(shown(start, end)),
  );
  return pieces.join('') + shown(marks.at(-1)?.[1] ?? 0);
}

function formatResult(result: SearchResult, index: number): string {
  const { title, kind, date, lifecycle, path, symptom, section, excerpt, marks } = result;
  const warning = lifecycle === 'current' ? '' : ` ${colors.red(`[${lifecycle}]`)}`;
  const label = (text: string): string => colors.dim(`${printable(text)}: `);
  return [
    `${`${index + 1}.`.padEnd(3)} ${colors.bold(highlight(title, marks.title))}${warning}`,
    `${colors.cyan(printable(path))}  ${colors.dim(date ? `${kind}, ${date}` : kind)}`,
    symptom && label(result.symptomLabel) + highlight(symptom, marks.symptom),
    excerpt && (section ? label(section.title) : '') + highlight(excerpt, marks.excerpt),
  ]
    .filter(Boolean)
    .join('\n    ');
}
