// Finds the compound-kb to run. A host copies the plugin by itself, so the program is usually elsewhere.
import { existsSync, realpathSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const NOT_FOUND =
  'compound-kb is not installed. Add it to this project or install it globally, from its git URL or a ' +
  'tarball, or set COMPOUND_KB_HOME to the folder of a copy.';

const BIN = 'bin/compound-kb.js';

export function ancestors(folder) {
  return dirname(folder) === folder ? [folder] : [folder, ...ancestors(dirname(folder))];
}

/** A checkout runs its sources on the Node that it installed, so it is never behind them. */
function inFolder(folder) {
  if (!existsSync(join(folder, BIN))) return null;
  const [node, sources] = [join(folder, 'node_modules/node/bin/node'), join(folder, 'src/cli/main.ts')];
  if (existsSync(node) && existsSync(sources)) return [node, sources];
  return existsSync(join(folder, 'dist')) ? [process.execPath, join(folder, BIN)] : null;
}

function onPath(folder) {
  // On Windows the command is a batch file, which needs a shell; the package lies beside it.
  if (process.platform === 'win32') return inFolder(join(folder, 'node_modules/compound-kb'));
  const command = join(folder, 'compound-kb');
  return folder && existsSync(command) ? [command] : null;
}

/** The command and its first arguments, or undefined. It never asks a registry: the name there is not ours. */
export function findProgram(project) {
  const { COMPOUND_KB_HOME, PATH = '' } = process.env;
  const folders = [
    ...(COMPOUND_KB_HOME ? [resolve(COMPOUND_KB_HOME)] : []),
    ...ancestors(resolve(project)).map((folder) => join(folder, 'node_modules/compound-kb')),
    realpathSync(fileURLToPath(new URL('../..', import.meta.url))),
  ];
  return [...folders.map(inFolder), ...PATH.split(delimiter).map(onPath)].find(Boolean);
}
