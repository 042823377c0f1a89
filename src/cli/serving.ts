import type { Command } from 'commander';
import type { RunningServer, ServeOptions } from '../site/serve.ts';
import { print, wholeNumber } from './shared.ts';

export interface ServerFlags {
  readonly port: number;
  readonly host?: string | true;
}

export function withServerFlags(command: Command): Command {
  return command
    .option('--port <number>', 'the port; 0 takes a free one', wholeNumber(0, 65535), 4321)
    .option('--host [address]', 'listen on this address or name, or on all addresses (default: loopback)');
}

export function serveOptions({ port, host = '127.0.0.1' }: ServerFlags): ServeOptions {
  return { port, host: host === true ? '0.0.0.0' : host };
}

export function announce({ url }: RunningServer): void {
  print(`Serving ${url} (Ctrl-C stops it)`);
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(0));
}
