import { isPlaceholderPassword, isPlaceholderToken, looksGenerated } from './placeholders.ts';
import type { Secret } from './secret.ts';

// People paste passwords without encoding them, so one runs up to the last `@` before the host.
const USER_INFO_RE =
  /:(?:\\?\/){2}((?:[^\s:/?#@"'`]|@(?=[\w.-]+:)){0,100}):([^\s"'`]{1,2000}?)@(?!sha\d+:)(?=[^\s@/?"'`,;)]{1,253}(?![^\s/?"'`,;)])|\/\w)/dg;
const TOKEN_AS_USER_RE = /:\/\/([\w-]{20,})(?::[\w-]{0,20})?@/dg;
/** In a query or a connection string. In HTML, a tag ends it. */
const PARAMETER_RE =
  /(?:[?&;]|(?<==[^\s;]{1,100}); )(?:password|passwd|pwd)=(?!=|\(hidden\))((?:(?!<\/|<br)[^\s&;"'`|)\\]){1,200})/dgi;
/** `host:8080/@scope/name` and `host:${PORT}/a@b` have a port there. */
const PORT_RE = /^(?:\d+|port|PORT|\$\w+|\$?\{[^}]*\}|<[^>]*>)[/?#,)\]|<]/;
const HOST_RE = /^(?:localhost|[\w-]+(?:\.[\w-]+)+)$/;
/** After a host's name, a port may also run into prose or markup. */
const LOOSE_PORT_RE = /^[\dxX]{2,5}(?:[/>;*\\]|[^ -~])/;

/** Whether what looks like `user:password` is a host and its port, an IPv6 address or a path. */
function isAddress(user: string, password: string): boolean {
  const isPath = password.startsWith('/') && (user.length === 1 || password.endsWith('/'));
  const hasPort = PORT_RE.test(password) || (HOST_RE.test(user) && LOOSE_PORT_RE.test(password));
  return isPath || hasPort || /^\[[\da-f]*$/i.test(user);
}

/** Passwords in URLs of any scheme: before the host, in the place of the user, or as a parameter. */
export function findUrlPasswords(text: string): Secret[] {
  const secretAt = ([start, end]: [number, number] = [0, 0], user = ''): Secret | [] =>
    isPlaceholderPassword(text.slice(start, end), user)
      ? []
      : { type: 'url-password', label: 'password', start, end };
  return [
    ...[...text.matchAll(USER_INFO_RE)]
      .filter(({ 1: user = '', 2: password = '' }) => !isAddress(user, password))
      .flatMap((match) => secretAt(match.indices?.[2], match[1])),
    ...[...text.matchAll(TOKEN_AS_USER_RE)]
      .filter(({ 1: user = '' }) => looksGenerated(user) && !isPlaceholderToken(user))
      .flatMap((match) => secretAt(match.indices?.[1])),
    ...[...text.matchAll(PARAMETER_RE)].flatMap((match) => secretAt(match.indices?.[1])),
  ];
}
