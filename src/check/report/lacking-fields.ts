import colors from 'picocolors';
import { printable } from '../../text.ts';
import type { Diagnostic } from '../rule.ts';

/** A file that lacks several fields gets one line, and what each field takes is said once, at the end. */

const MISSING_RE = /^"([^"]+)" is missing\b/;

const lackingField = ({ rule, message }: Diagnostic): string | undefined =>
  rule === 'schema/required' ? MISSING_RE.exec(message)?.[1] : undefined;

/** The hint for a field that is only misspelt is about this file, and stays with it. */
const isGeneral = ({ hint }: Diagnostic): boolean => hint.startsWith('Add it');

function lackingIn(ofFile: readonly Diagnostic[]): Diagnostic[] {
  const lacking = ofFile.filter(lackingField);
  return lacking.length > 1 ? lacking : [];
}

export function withOneLineForLacking(ofFile: readonly Diagnostic[]): Diagnostic[] {
  const lacking = lackingIn(ofFile);
  const message = `${lacking.length} fields are missing: ${lacking.map(lackingField).join(', ')}.`;
  const hint = lacking.flatMap((one) => (isGeneral(one) ? [] : one.hint)).join(' ');
  return ofFile.flatMap((diagnostic) => {
    if (diagnostic === lacking[0]) return [{ ...diagnostic, message, hint }];
    return lacking.includes(diagnostic) ? [] : [diagnostic];
  });
}

export function hintsForLacking(files: Iterable<readonly Diagnostic[]>): string[] {
  const hints = [...files]
    .flatMap(lackingIn)
    .filter(isGeneral)
    .map((one) => `  ${lackingField(one)}: ${one.hint}`);
  return hints.length
    ? [colors.cyan('Missing fields'), ...[...new Set(hints)].sort().map(printable), '']
    : [];
}
