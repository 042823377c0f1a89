import { spawnSync } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { SearchAnswer } from '../../src/search/index.ts';
import { findModel } from '../../src/search/meaning/model.ts';
import { BIN } from './ours.ts';
import { DEPTH, outcomeOf, type Outcome } from './search-queries.ts';

/** The compiled CLI, on a copy of a repository that it may edit. */
export interface Terminal {
  readonly node: string;
  readonly root: string;
  readonly cache: string;
}

export function runCli({ node, root, cache }: Terminal, args: readonly string[], input = ''): string {
  const env = { ...process.env, XDG_CACHE_HOME: cache };
  const { status, stdout, stderr, error } = spawnSync(node, [BIN, ...args, '--root', root], {
    env,
    input,
    encoding: 'utf8',
  });
  if (status !== 0) throw error ?? new Error(`${args[0]} failed: ${stderr.trim().split('\n').at(-1)}`);
  return stdout;
}

/** The model is downloaded here, so that no measured run does it. */
export async function turnOnMeaning(root: string): Promise<void> {
  const model = dirname((await findModel(root)).tokenizer);
  appendFileSync(join(root, 'compound-kb.yaml'), `\nsearch: ${JSON.stringify({ meaning: true, model })}\n`);
}

/** Times the whole process. */
export function searchTerminal(terminal: Terminal, query: string): Outcome {
  const started = performance.now();
  const output = runCli(terminal, ['search', '-', '--json', '--limit', String(DEPTH)], query);
  const milliseconds = performance.now() - started;
  return { ...outcomeOf(JSON.parse(output) as SearchAnswer), milliseconds };
}

/** Adds a word to a document, and fails unless the next search finds it there. */
export function searchAfterEdit(terminal: Terminal, path: string, word: string): Outcome {
  appendFileSync(join(terminal.root, path), `\n\n${word}\n`);
  const outcome = searchTerminal(terminal, word);
  if (outcome.paths[0] !== path) throw new Error(`The search did not notice an edit of ${path}.`);
  return outcome;
}
