import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { deserialize, serialize } from 'node:v8';
import { VERSION } from '../package-info.ts';
import { writeAtomically } from './atomic.ts';

const DIGEST_LENGTH = 32;

export function digest(...parts: (string | Uint8Array)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(part).update('\0');
  return hash.digest('hex').slice(0, DIGEST_LENGTH);
}

export function cacheHome(): string {
  const configured = process.env['XDG_CACHE_HOME'] ?? process.env['LOCALAPPDATA'];
  return join(configured && isAbsolute(configured) ? configured : join(homedir(), '.cache'), 'compound-kb');
}

/** The cache folder of one repository. It may not exist yet. */
export function cacheFolder(root: string): string {
  return join(cacheHome(), digest(root).slice(0, 16));
}

let fingerprint: string | undefined;

/** Changes whenever our own code does. A version alone would not, since installs from git share one. */
function codeFingerprint(): string {
  const folder = fileURLToPath(new URL('..', import.meta.url));
  fingerprint ??= digest(
    VERSION,
    ...readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((path) => /(?<!\.d)\.(ts|js|astro|css)$/.test(path))
      .sort()
      .map((path) => {
        const { size, mtimeMs } = statSync(join(folder, path));
        return `${path} ${size} ${mtimeMs}`;
      }),
  );
  return fingerprint;
}

const checksum = (payload: Uint8Array, format = codeFingerprint()): string => digest(format, payload);

/**
 * What `writeCache` stored, or undefined when the file is missing, damaged or from other code. With a `format`,
 * it may be from any code that names the same.
 */
export function readCache(file: string, format?: string): unknown {
  try {
    const bytes = readFileSync(file);
    const payload = bytes.subarray(DIGEST_LENGTH);
    const isIntact = bytes.toString('latin1', 0, DIGEST_LENGTH) === checksum(payload, format);
    return isIntact ? (deserialize(payload) as unknown) : undefined;
  } catch {
    return undefined;
  }
}

/** Returns whether it was stored. A cache that cannot be written only costs time. */
export function writeCache(file: string, value: unknown, format?: string): boolean {
  try {
    const payload = serialize(value);
    writeAtomically(file, Buffer.concat([Buffer.from(checksum(payload, format)), payload]));
    return true;
  } catch {
    return false;
  }
}
