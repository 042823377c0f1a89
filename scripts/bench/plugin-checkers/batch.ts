import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '../../../src/write/atomic.ts';
import { cacheHome, digest } from '../../../src/write/cache.ts';
import { inSandbox } from '../../hosts/sandbox.ts';

/**
 * Starting a peer costs more than its work. So each of these makes a command that runs a tool's own
 * command line on every path that follows, and prints a NUL after each report.
 */

export const inShell = (...command: string[]): string[] => [
  'sh',
  '-c',
  `for path; do ${command.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(' ')} "$path"; printf '\\0'; done`,
  'sh',
];

const NODE_LOOP = `
const [entry, options, ...paths] = process.argv.slice(1);
const runNext = () => {
  process.argv = [process.execPath, entry, ...JSON.parse(options), paths.shift()];
  delete require.cache[require.resolve(entry)];
  process.once('beforeExit', () => {
    process.stdout.write('\\0');
    if (paths.length) setImmediate(runNext);
  });
  require(entry);
};
// As a script, so that its parser of arguments does not take this for \`node -e\`.
process.execArgv = [];
process.setMaxListeners(0);
runNext();`;

export const inNode = (entry: string, ...options: string[]): string[] => [
  process.execPath,
  '-e',
  NODE_LOOP,
  entry,
  JSON.stringify(options),
];

const PYTHON_LOOP = `
import contextlib, json, runpy, sys
folder, module, options, *paths = sys.argv[1:]
sys.path.insert(0, folder)
for path in paths:
    sys.argv = [module, *json.loads(options), path]
    with contextlib.suppress(SystemExit):
        runpy.run_module(module, run_name="__main__")
    print(end="\\0", flush=True)`;

export const inPython = (python: string, folder: string, module: string, ...options: string[]): string[] => [
  python,
  '-S',
  '-c',
  PYTHON_LOOP,
  folder,
  module,
  JSON.stringify(options),
];

/** A path to check, and a text that is the same whenever the files there are. */
export interface Target {
  readonly path: string;
  readonly content: string;
}

/** What the command prints for each target, without a network. It is kept, since the tools are pinned. */
export async function outputsOf(
  command: readonly string[],
  targets: readonly Target[],
  isAlone: boolean,
): Promise<Map<Target, string>> {
  const fileOf = ({ content }: Target): string =>
    join(cacheHome(), 'bench', 'plugin-reports', digest(...command, content, String(isAlone)));
  const waiting = targets.filter((target) => !existsSync(fileOf(target)));
  while (waiting.length) {
    const paths = waiting.slice(0, isAlone ? 1 : undefined).map(({ path }) => path);
    // Tools differ in their exit codes, and the sandbox takes only 0 and 1.
    const { stdout } = await inSandbox('/bin/sh', ({ run }) =>
      run('-c', '"$@" || exit 1', 'sh', ...command, ...paths),
    );
    // What follows the last NUL is from the target on which the tool quit, if it did.
    const outputs = stdout.split('\0').slice(0, paths.length);
    for (const [index, target] of waiting.splice(0, outputs.length).entries())
      writeAtomically(fileOf(target), outputs[index] ?? '');
  }
  return new Map(targets.map((target) => [target, readFileSync(fileOf(target), 'utf8')]));
}
