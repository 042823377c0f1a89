import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Case, Host, Verdict } from './host.ts';

/** The host's verdicts by case, as `npm test` replays them. `of` ties a verdict to the files that got it. */
export type Records = Record<string, Verdict & { readonly of: string }>;

const fileOf = (host: Host): string => join(import.meta.dirname, host.id, 'verdicts.json');

export function fingerprint(host: Host, { files }: Case): string {
  const judged = JSON.stringify([host.package.version, files]);
  return createHash('sha256').update(judged).digest('hex').slice(0, 6);
}

export function readRecords(host: Host): Records {
  return existsSync(fileOf(host)) ? (JSON.parse(readFileSync(fileOf(host), 'utf8')) as Records) : {};
}

/** The recorded verdict, unless the case or the host's version has changed since. */
export function recordedVerdict(host: Host, records: Records, one: Case): Verdict | undefined {
  const record = records[one.id];
  if (!record) return undefined;
  const { of, ...verdict } = record;
  return of === fingerprint(host, one) ? verdict : undefined;
}

/** One line a case, so that a new version of the host shows as a short diff. */
export function writeRecords(host: Host, records: Records): void {
  const lines = host.cases.flatMap(({ id }) =>
    id in records ? `${JSON.stringify(id)}: ${JSON.stringify(records[id])}` : [],
  );
  writeFileSync(fileOf(host), `{\n${lines.join(',\n')}\n}\n`);
}
