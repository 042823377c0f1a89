import type { Source } from '../source.ts';
import { isRecord } from '../values.ts';
import { isVariable, maskArgument, maskCommandLine } from './command-lines.ts';
import { maskText } from './mask.ts';
import { DECLARING_TEXT_RE, PRIVATE_KEY_RE, PRIVATE_TEXT_RE, SECRET_NAME_RE } from './names.ts';
import { HIDDEN } from './secret.ts';

// Shorter values, such as `1` or `debug`, also occur by chance.
const MIN_REPEATED_LENGTH = 6;
/** Words for a person or a model, in which `key: value` is no credential. */
const PROSE_KEY_RE = /^(prompt|description|statusMessage|matcher)$/;
/** What other hosts call `env` and `headers`. */
const OTHER_HOSTS_KEY_RE = /^(environment|(http|request)_?headers)$/i;

export function leavesOf(value: unknown): string[] {
  if (typeof value === 'object' && value !== null) return Object.values(value).flatMap(leavesOf);
  return typeof value === 'string' || typeof value === 'number' ? [String(value)] : [];
}

/** A map keeps its names, which tell a reader what to set. */
export function hideValues(value: unknown): unknown {
  return isRecord(value) ? Object.fromEntries(Object.keys(value).map((name) => [name, HIDDEN])) : HIDDEN;
}

/** The values of every `env` and `headers` below a value, under the names that `isWanted` picks. */
export function privateValues(value: unknown, isWanted: (name: string) => boolean = () => true): string[] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value)
    .flatMap(([key, item]) =>
      PRIVATE_KEY_RE.test(key) && isRecord(item)
        ? leavesOf(Object.entries(item).flatMap(([name, held]) => (isWanted(name) ? [held] : [])))
        : privateValues(item, isWanted),
    )
    .map((held) => held.replace(/^(Bearer|Basic) /i, ''))
    .filter((held) => held.length >= MIN_REPEATED_LENGTH && !isVariable(held));
}

export function withoutValues(text: string, values: readonly string[]): string {
  return values.reduce((rest, value) => rest.replaceAll(value, HIDDEN), text);
}

/** A copy of what declares servers or hooks, in any shape, that is safe to publish. */
export function maskDeclaration<Value>(declaration: Value): Value {
  const all = privateValues(declaration);
  const credentials = privateValues(declaration, (name) => SECRET_NAME_RE.test(name));
  // `NODE_ENV: production` does not make a secret of that word in a package's name.
  const repeated = all.filter((held) => credentials.includes(held) || !/^[a-z]+$/.test(held));
  const mask = (value: unknown, key: string, option = ''): unknown => {
    if (PRIVATE_KEY_RE.test(key) || OTHER_HOSTS_KEY_RE.test(key)) return hideValues(value);
    if (Array.isArray(value)) return value.map((item, index) => mask(item, key, String(value[index - 1])));
    if (isRecord(value))
      return Object.fromEntries(
        Object.entries(value).map(([name, item]) => [maskText(name), mask(item, name)]),
      );
    if (typeof value !== 'string' && typeof value !== 'number') return value;
    const text = String(value);
    // Recovering broken YAML can leave a whole server as one text.
    if (PRIVATE_TEXT_RE.test(text) || (SECRET_NAME_RE.test(key) && !isVariable(text))) return HIDDEN;
    const rest = all.includes(text) ? HIDDEN : withoutValues(text, repeated);
    const masked = PROSE_KEY_RE.test(key) ? maskText(rest) : maskArgument(rest, option);
    return masked === text ? value : masked;
  };
  return mask(declaration, '') as Value;
}

/** Whether a file may declare a credential, which can share a line with anything and need follow no pattern. */
export function mayDeclareSecrets({ path, text }: Source): boolean {
  if (!path.endsWith('.json') && !DECLARING_TEXT_RE.test(text)) return false;
  return (
    PRIVATE_TEXT_RE.test(text) ||
    /\b(args|initializationOptions|settings)["']?\s*:/.test(text) ||
    maskCommandLine(text) !== text
  );
}
