import { join, resolve } from 'node:path';
import type { Command } from 'commander';
import { realRoot } from '../read/work-tree.ts';
import { announce, serveOptions, withServerFlags, type ServerFlags } from './serving.ts';
import { defineCommand, rootOf, type RootOption } from './shared.ts';

interface PreviewFlags extends RootOption, ServerFlags {
  readonly out?: string;
}

export function register(program: Command): void {
  const command = defineCommand(program, 'preview', 'serve the site that build wrote', [
    'compound-kb build && compound-kb preview',
    'compound-kb preview --out public --port 8080',
  ]);
  withServerFlags(command)
    .option('--out <dir>', 'the built site (default: _site in the repository)')
    .action(preview);
}

export async function preview(flags: PreviewFlags): Promise<void> {
  const { serveSite } = await import('../site/serve.ts');
  const root = realRoot(rootOf(flags));
  announce(await serveSite(resolve(flags.out ?? join(root, '_site')), serveOptions(flags)));
}
