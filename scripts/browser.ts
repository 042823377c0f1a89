import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser } from 'playwright-core';
import { UserError } from '../src/errors.ts';
import { PACKAGE_ROOT } from '../src/package-info.ts';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

function findBrowser(): string | undefined {
  const onPath = (process.env['PATH'] ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return [process.env['CHROMIUM_PATH'] ?? '', ...onPath, chromium.executablePath()].find((path) =>
    existsSync(path),
  );
}

/** The path of a Chromium, installing one where there is none. */
export function ensureBrowser(): string {
  const run = (command: string, ...args: string[]): unknown =>
    spawnSync(command, args, {
      stdio: ['ignore', 2, 2],
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    });
  if (!findBrowser() && process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
    run('apt-get', 'update', '-qq');
    run('apt-get', 'install', '-y', '-qq', '--no-install-recommends', 'chromium');
  }
  if (!findBrowser())
    run(process.execPath, join(PACKAGE_ROOT, 'node_modules/playwright-core/cli.js'), 'install', 'chromium');
  const path = findBrowser();
  if (path) return path;
  throw new UserError(
    'No Chromium was found, and none could be installed.',
    'Install Chromium or Chrome, and put it on PATH or in CHROMIUM_PATH.',
  );
}

export function launchBrowser(): Promise<Browser> {
  return chromium.launch({ executablePath: ensureBrowser(), args: ['--disable-gpu', '--disable-quic'] });
}
