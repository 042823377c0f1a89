import { Command, CommanderError } from 'commander';
import { describeError, errorCode } from '../errors.ts';
import { VERSION } from '../package-info.ts';
import { register as list } from './list.ts';
import { notice } from './shared.ts';

const COMMANDS = [list];

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
    return;
  }
  notice(`error: ${describeError(error)}`);
  if (process.env['COMPOUND_KB_DEBUG']) console.error(error);
  process.exit(2);
}

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error) => (errorCode(error) === 'EPIPE' ? process.exit() : fail(error)));
process.on('uncaughtException', fail);

const program = new Command('compound-kb')
  .description('Publish, validate and search a repository of solved problems, plans and agent plugins.')
  .version(VERSION)
  .addHelpText('after', '\nRun `compound-kb COMMAND --help` for its options and examples.')
  .configureOutput({ outputError: (message) => notice(message.trim().replaceAll('\n', ' ')) })
  .exitOverride();
for (const register of COMMANDS) register(program);

// `--root` is accepted before the command too.
const args = process.argv.slice(2);
const leading = args[0] === '--root' ? 2 : args[0]?.startsWith('--root=') ? 1 : 0;
const ordered = [...args.slice(leading, leading + 1), ...args.slice(0, leading), ...args.slice(leading + 1)];
await program.parseAsync(ordered, { from: 'user' }).catch(fail);
