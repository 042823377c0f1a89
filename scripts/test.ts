// `npm test`: makes sure of a browser and a fresh dist/, then runs Vitest with any arguments.
import { spawnSync } from 'node:child_process';
import { describeError } from '../src/errors.ts';
import { PACKAGE_ROOT } from '../src/package-info.ts';
import { ensureBrowser } from './browser.ts';

function run(...args: string[]): void {
  const { status } = spawnSync(process.execPath, args, { cwd: PACKAGE_ROOT, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

try {
  ensureBrowser();
} catch (error) {
  console.error(describeError(error));
  process.exit(2);
}
run('scripts/compile.js');
run('node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2));
