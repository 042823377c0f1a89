import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { UserError } from '../../errors.ts';
import { writeAtomically } from '../../write/atomic.ts';
import { cacheHome } from '../../write/cache.ts';
import { fetchFromHub, sha256 } from './hub.ts';
import { MODEL_FILES, NEEDED_FILES, type Progress } from './model-files.ts';

const RECORD_FILE = 'download.json';
const MEGABYTE = 1_000_000;

/** A commit of a model, and the SHA-256 of each file that we use. */
const pinSchema = z.object({ revision: z.string(), sums: z.record(z.string(), z.string()) });
export type Pin = z.output<typeof pinSchema>;

function recordIn(folder: string): Pin | undefined {
  try {
    return pinSchema.parse(JSON.parse(readFileSync(join(folder, RECORD_FILE), 'utf8')));
  } catch {
    return undefined;
  }
}

function holds(folder: string, { sums }: Pin): boolean {
  try {
    return Object.entries(sums).every(([path, sum]) => sha256(readFileSync(join(folder, path))) === sum);
  } catch {
    return false;
  }
}

/**
 * A model of the hub in the user's cache folder, downloaded unless it is there whole. One that comes without a
 * pin is pinned to what its first download brings.
 */
export async function downloadOnce(
  wanted: { name: string; revision: string },
  given: Pin | undefined,
  onProgress?: Progress,
): Promise<{ folder: string; pin: Pin }> {
  const { name } = wanted;
  const folder = join(cacheHome(), 'models', `${name}@${wanted.revision}`.replaceAll('/', '--'));
  const pin = given ?? recordIn(folder);
  if (pin && holds(folder, pin)) return { folder, pin };

  let revision = pin?.revision ?? wanted.revision;
  const sums: Record<string, string> = {};
  const report = (received: number, total: number): void => {
    const [done, all] = [Math.round(received / MEGABYTE), Math.round(total / MEGABYTE)];
    if (all > 1) onProgress?.(`Downloading ${name} (${all} MB, once)`, done, all);
  };
  for (const [part, paths] of Object.entries(MODEL_FILES)) {
    for (const path of paths.filter((one) => !pin || one in pin.sums)) {
      const file = await fetchFromHub({ name, revision }, path, report);
      if (!file) continue;
      sums[path] = sha256(file.bytes);
      if (pin && sums[path] !== pin.sums[path])
        throw new UserError(`${path} of ${name} is not the file that is pinned, so it was not kept.`);
      revision = file.commit ?? revision;
      writeAtomically(join(folder, path), file.bytes);
      break;
    }
    if (part !== 'pooling' && !paths.some((path) => path in sums))
      throw new UserError(
        `The hub has no public model ${name} with ${NEEDED_FILES}.`,
        given
          ? 'Check HF_ENDPOINT, or set search.model to a folder that holds the model.'
          : 'Nor is there such a folder in the repository. Check search.model.',
      );
  }
  writeAtomically(join(folder, RECORD_FILE), JSON.stringify({ revision, sums } satisfies Pin));
  return { folder, pin: { revision, sums } };
}
