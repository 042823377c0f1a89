// `npm start`: builds a repository into this checkout's _site, which leaves the repository untouched, and serves it.
import { join, resolve } from 'node:path';
import { Command } from 'commander';
import { build } from '../src/cli/build.ts';
import { preview } from '../src/cli/preview.ts';
import { serveOptions, withServerFlags, type ServerFlags } from '../src/cli/serving.ts';
import { notice } from '../src/cli/shared.ts';
import { describeError } from '../src/errors.ts';
import { PACKAGE_ROOT } from '../src/package-info.ts';
import { checkPort } from '../src/site/serve.ts';

const flags = withServerFlags(new Command('npm start --'))
  .option('--root <dir>', 'the repository', join(PACKAGE_ROOT, 'content'))
  .option('--base <path>', 'the path to serve the site under')
  .exitOverride(({ exitCode }) => process.exit(exitCode && 2))
  .parse()
  .opts<ServerFlags & { root: string; base?: string }>();

try {
  const options = { ...flags, root: resolve(flags.root), out: join(PACKAGE_ROOT, '_site') };
  await checkPort(serveOptions(flags));
  await build(options);
  await preview(options);
} catch (error) {
  notice(`error: ${describeError(error)}`);
  process.exit(2);
}
