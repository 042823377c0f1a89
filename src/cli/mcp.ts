import type { Command } from 'commander';
import { describeError } from '../errors.ts';
import { realRoot } from '../read/work-tree.ts';
import { defineCommand, notice, rootOf, type RootOption } from './shared.ts';

export function register(program: Command): void {
  defineCommand(program, 'mcp', 'serve the knowledge base to an agent, over MCP on stdio', [
    'claude mcp add compound-kb -- npx --no -- compound-kb mcp',
    'compound-kb mcp --root ../other-repository',
  ]).action(run);
}

async function noticeCautions(root: string): Promise<void> {
  const { readPublicView } = await import('../view/index.ts');
  try {
    for (const caution of readPublicView(root).cautions) notice(`warning: ${caution}`);
  } catch (error) {
    notice(`error: ${describeError(error)}`);
  }
}

async function run(options: RootOption): Promise<void> {
  // A bad config does not stop the server: each tool reports it until it is mended.
  const root = realRoot(rootOf(options));
  const { createMcpServer } = await import('../mcp/index.ts');
  const { StdioServerTransport } = await import('@modelcontextprotocol/sdk/server/stdio.js');
  await createMcpServer(root).connect(new StdioServerTransport());
  await noticeCautions(root);
  if (process.stdin.isTTY)
    notice(`Serving ${root} over MCP on stdio. An agent's host starts this; Ctrl-C stops it.`);
}
