import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface Output {
  readonly succeeded: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

/** A scratch folder, and a way to run a host whose home is in it. */
export interface Sandbox {
  readonly folder: string;
  run(...args: string[]): Promise<Output>;
}

const TIME_LIMIT_MS = 120_000;

/** The host gets an empty environment, no network and no input. Its home is deleted afterwards. */
export async function inSandbox<Result>(
  program: string,
  work: (sandbox: Sandbox) => Promise<Result>,
): Promise<Result> {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'compound-kb-host-')));
  const [home, temporary] = [join(folder, 'home'), join(folder, 'tmp')];
  const isolation = [process.getuid?.() === 0 ? '-n' : '-rn', 'env', '-i', 'PATH=/usr/bin:/bin'];
  const run = (...args: string[]): Promise<Output> =>
    new Promise((resolve, reject) => {
      const child = execFile(
        'unshare',
        [...isolation, `HOME=${home}`, `TMPDIR=${temporary}`, program, ...args],
        { cwd: home, timeout: TIME_LIMIT_MS, maxBuffer: 2 ** 26 },
        (error, stdout, stderr) => {
          // A host that did not run has given no verdict, and must not pass for one that refused.
          if (error?.code === 'ENOENT' || stderr.startsWith('unshare:'))
            reject(new Error(`Hosts run only without a network, which needs Linux's \`unshare\`. ${stderr}`));
          else if (error && error.code !== 1)
            reject(new Error(`\`${args.join(' ')}\` ended with ${error.code ?? error.signal}. ${stderr}`));
          else resolve({ succeeded: !error, stdout, stderr });
        },
      );
      child.stdin?.end();
    });
  try {
    for (const path of [home, temporary]) mkdirSync(path);
    return await work({ folder, run });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Maps with two hosts at work at a time. */
export async function inPairs<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const queue = items.entries();
  const worker = async (): Promise<void> => {
    for (const [index, item] of queue) results[index] = await work(item);
  };
  await Promise.all([worker(), worker()]);
  return results;
}
