import { isDeepStrictEqual } from 'node:util';
import { validate, type Diagnostic } from '../../src/check/index.ts';
import { FileSet } from '../../src/read/file-set.ts';
import { readKnowledgeBase, type KnowledgeBase } from '../../src/read/knowledge-base.ts';
import type { Case, Files, Host, Verdict } from './host.ts';

export function readExample(files: Files): KnowledgeBase {
  const read = (path: string): Buffer => Buffer.from(files[path] ?? '');
  const store = { read, size: (path: string) => read(path).length };
  return readKnowledgeBase(import.meta.dirname, { files: new FileSet(Object.keys(files), store) });
}

/** Whether the host refuses the plugin or loses a part of it, which is when a checker should fail it. */
export function isFaulty({ validate, install = 'loads', parts }: Verdict, meant = 0): boolean {
  const found = parts ? Object.values(parts).reduce((sum, count) => sum + count, 0) : meant;
  return validate !== 'passes' || install !== 'loads' || found < meant;
}

const brief = ({ rule, message }: Diagnostic): string => `${rule}: ${message}`;

/** Where our verdict on a plugin, or our count of its parts, is not the host's. */
export function mismatches(
  host: Host,
  kb: KnowledgeBase,
  diagnostics: readonly Diagnostic[],
  verdict: Verdict,
  meant?: number,
): string[] {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  if (isFaulty(verdict, meant)) return errors.length ? [] : ['the host faults it, and we find no error'];
  const [plugin] = kb.plugins;
  const ours = plugin && verdict.parts && host.partsOf(plugin, verdict);
  const unknown = diagnostics.filter(({ rule }) => rule === 'plugin/unknown-key');
  return [
    ...errors.map((error) => `the host loads it whole, and we say ${brief(error)}`),
    ...(isDeepStrictEqual(ours, verdict.parts)
      ? []
      : [`the host counts ${JSON.stringify(verdict.parts)}, and we count ${JSON.stringify(ours)}`]),
    ...(verdict.unknown
      ? []
      : unknown.map((warning) => `the host knows every key, and we say ${brief(warning)}`)),
    ...(verdict.unknown && !unknown.length ? ['the host finds an unknown key, and we do not'] : []),
  ];
}

/** The same for a case, less the differences that the manual lists. One that no longer differs is reported too. */
export function disagreements(host: Host, { id, files, meant }: Case, verdict: Verdict): string[] {
  const kb = readExample(files);
  const found = mismatches(host, kb, validate(kb).diagnostics, verdict, meant);
  const listed = host.differences.find(({ cases }) => cases.includes(id));
  if (!listed) return found;
  return found.length
    ? []
    : [`it is listed as a difference ("${listed.reason}"), and we agree with the host`];
}
