// Preloaded into the CLI to make the disk fail at a chosen moment. Permission bits cannot: tests may run as root.
// FAULT is `kill:SUFFIX` or `full:SUFFIX` for the write of a file, `kill:swap`, or `read-only:FOLDER`.
import childProcess from 'node:child_process';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

const [, fault, subject] = /^([^:]+):(.*)$/.exec(process.env.FAULT);
const failure = (code, text) => Object.assign(new Error(`${code}: ${text}`), { code });

function intercept(owner, name) {
  const original = owner[name];
  owner[name] = (target, ...rest) => {
    const path = target.pathname ?? String(target);
    if (fault === 'read-only' && path.startsWith(subject)) throw failure('EROFS', 'read-only file system');
    if (fault === 'full' && path.endsWith(subject)) throw failure('ENOSPC', 'no space left on device, write');
    if (fault === 'kill' && path.endsWith(subject)) process.kill(process.pid, 'SIGKILL');
    return original(target, ...rest);
  };
}
for (const name of ['writeFileSync', 'mkdirSync', 'accessSync']) intercept(fs, name);
for (const name of ['writeFile', 'mkdir']) intercept(fs.promises, name);

const { spawn } = childProcess;
childProcess.spawn = (command, args, options) => {
  const child = spawn(command, args, options);
  if (subject === 'swap' && options?.detached) process.kill(process.pid, 'SIGKILL');
  return child;
};
syncBuiltinESMExports();
