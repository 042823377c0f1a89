import { resolve } from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import colors from 'picocolors';
import type { KnowledgeBase, ReadOptions } from '../read/knowledge-base.ts';
import { enclosingRoot } from '../read/work-tree.ts';
import { printable } from '../text.ts';
import type { PublicView } from '../view/index.ts';

export interface RootOption {
  readonly root?: string;
}

/** A command with `--root` and examples in its help. Its action should import what it needs, to keep start-up short. */
export function defineCommand(
  program: Command,
  usage: string,
  description: string,
  examples: readonly string[],
): Command {
  return program
    .command(usage)
    .description(description)
    .option('--root <dir>', 'the repository (default: the one that encloses this folder)')
    .addHelpText('after', `\nExamples:\n${examples.map((example) => `  ${example}`).join('\n')}`);
}

export function rootOf({ root }: RootOption): string {
  return root === undefined ? enclosingRoot(process.cwd()) : resolve(root);
}

/** Reads the repository, and says where we looked when it holds nothing. */
export async function openKnowledgeBase(
  options: RootOption,
  readOptions?: ReadOptions,
): Promise<KnowledgeBase> {
  const { emptyRepositoryNotice, readKnowledgeBase } = await import('../read/knowledge-base.ts');
  const kb = readKnowledgeBase(rootOf(options), readOptions);
  const message = emptyRepositoryNotice(kb);
  if (message) notice(message);
  for (const caution of kb.cautions) notice(`warning: ${caution}`);
  return kb;
}

export async function viewOf(kb: KnowledgeBase): Promise<PublicView> {
  return (await import('../view/open.ts')).publicView(kb);
}

export function noticeRefusals(kb: KnowledgeBase): void {
  for (const { path, refusal } of kb.documents) {
    if (refusal) notice(`Left out ${path}: ${refusal.message} ${refusal.hint}`);
  }
}

/** A result, on stdout. */
export function print(text: string): void {
  process.stdout.write(text.endsWith('\n') || text === '' ? text : `${text}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2));
}

export function printDiff(diff: string): void {
  const paint = (line: string): string => {
    if (/^(---|\+\+\+) /.test(line)) return colors.bold(line);
    return ({ '+': colors.green, '-': colors.red, '@': colors.cyan }[line[0] ?? ''] ?? String)(line);
  };
  print(process.stdout.isTTY ? diff.split(/\r?\n/).map(printable).map(paint).join('\n') : diff);
}

/** One line of progress or advice, on stderr. */
export function notice(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

/** A parser for an option that takes a whole number. */
export function wholeNumber(min: number, max: number): (value: string) => number {
  return (value) => {
    if (/^\d+$/.test(value) && Number(value) >= min && Number(value) <= max) return Number(value);
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

/** A parser for an option that may be repeated. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
