import { isPlaceholderPassword } from './placeholders.ts';
import type { Secret } from './secret.ts';

// People paste passwords without encoding them, so one runs up to the last `@` before the host.
const USER_INFO_RE =
  /:(?:\\?\/){2}((?:[^\s:/?#@"'`]|@(?=[\w.-]+:)){0,100}):([^\s"'`]{1,200}?)@(?=[^\s@/?"'`,;)]{1,253}(?![^\s/?"'`,;)]))/dg;
const PARAMETER_RE = /[?&;](?:password|passwd|pwd)=([^\s&;"'`|)\\]{1,200})/dgi;
/** `host:8080/@scope/name` and `host:${PORT}/a@b` have a port there. */
const PORT_RE = /^(?:\d*|port|PORT|\$\w+|\$?\{[^}]*\}|<[^>]*>)[/?#,)\]|<]/;

/** Passwords in URLs of any scheme, before the host or as a parameter. */
export function findUrlPasswords(text: string): Secret[] {
  const secretAt = ([start, end]: [number, number] = [0, 0], user = ''): Secret | [] =>
    isPlaceholderPassword(text.slice(start, end), user)
      ? []
      : { type: 'url-password', label: 'password', start, end };
  const beforeHost = [...text.matchAll(USER_INFO_RE)]
    .filter(({ 1: user = '', 2: password = '' }) => !PORT_RE.test(password) && !/^\[[\da-f]*$/i.test(user))
    .flatMap((match) => secretAt(match.indices?.[2], match[1]));
  return [
    ...beforeHost,
    ...[...text.matchAll(PARAMETER_RE)].flatMap((match) => secretAt(match.indices?.[1])),
  ];
}
