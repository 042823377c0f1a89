// The commands and addresses of servers and hooks. They really run, so what looks like a credential is one.
import { maskText } from './mask.ts';
import { SECRET_NAME } from './names.ts';
import { looksGenerated } from './placeholders.ts';
import { HIDDEN } from './secret.ts';

const VALUE = String.raw`(?:\\?"[^"]*"|'[^']*'|[^\s"'&]+)`;
/** Between two words of a command, which may go on in the next line. */
const SPACE = String.raw`(?:[ \t]|\\\r?\n){1,40}`;
/** `--no-auth` is a switch, and what follows it is no value. */
const SECRET_OPTION = String.raw`(?!--?no-)--?(?:[\w-]{1,40}\.){0,4}(?:${SECRET_NAME}|api[_-]?keys)`;
const SECRET_OPTION_RE = new RegExp(`^${SECRET_OPTION}$`, 'i');
const SECRET_VALUE_RE = new RegExp(
  String.raw`((?<![\w-])(?:${SECRET_OPTION}(?:${SPACE}(?!-|\\\r?\n)|=)|${SECRET_NAME}\\?["']?(?:=|: ?)(?:(?:Bearer|Basic|token) )?|Bearer ))(${VALUE})`,
  'gi',
);
/** Options whose value is `NAME=VALUE`, `Name: value` or `user:password`. A short one may end a cluster: `-sSH`. */
const PAIR_OPTION = '(?:-e|--env|-[fsSLkv]{0,5}[Hu]|--headers?|--user|-b)';
const PAIR_OPTION_RE = new RegExp(`^${PAIR_OPTION}$`);
const PAIR_IN_LINE_RE = new RegExp(
  String.raw`((?<!\S)${PAIR_OPTION}(?:${SPACE}(?!\\\r?\n)|=|(?=["'])))(${VALUE})`,
  'g',
);
const ASSIGNMENT_RE = new RegExp(
  String.raw`(?<=(?:^|[\s;&|("'])[A-Z_][A-Z\d_]{0,60}=)(?!["']?[$\`])(?:"[^"]*"|'[^']*'|[^\s"';&|]+)`,
  'g',
);
const URL_RE = /\b[a-z][a-z0-9+]{1,20}:\/\/[^\s"']+/gi;
/** Also of an address whose scheme is in a variable, or is left out. */
const QUERY_RE = /(?<=[\w/}])\?[\w.%[\]-]{1,100}=[^\s"']+/g;
const VARIABLE_RE = /^["']?(?:(?:Bearer|Basic|token) )?\$(\w+|\{[\w.]+(:-)?\})["']?$/;

/** A reference to a variable is no secret, and tells the reader what to set. */
export const isVariable = (value: string): boolean => VARIABLE_RE.test(value);

const hide = (value: string): string => (isVariable(value) ? value : HIDDEN);
const hidePair = (pair: string): string =>
  pair.replace(
    /(?<=^\\?["']?[\w.@-]+(?:=|: ?(?:(?:Bearer|Basic|token) )?))(?!(?:Bearer|Basic|token) )\S.*?(?=\\?["']?$)/s,
    hide,
  );

const maskQuery = (text: string): string => text.replace(/(?<=[?&#;][^=&#?;]{1,100}=)[^&#]+/g, hide);

/** A URL without its user, password, query values and token-like path segments. It may hold `${VARIABLES}`. */
function maskUrl(url: string): string {
  return maskQuery(url.replace(/(?<=:\/\/)(?:[^/]*|[^/:]*:(?!\d*\/|\$).*)@/, '')).replace(
    /(?<=[^/]\/|\w:)(?=[\w=-]*\d)(?=[\w=-]*[A-Za-z\d]{12})[\w=-]{20,}(?=[/?#]|(?:\.\w+)?$)/g,
    HIDDEN,
  );
}

/** A commit's id is pinned to, and a file's name ends in its type. */
const NO_SECRET_RE = /(?:^|\/)[\da-f]{40}$|\.[a-z\d]{1,5}$/;

/** A word that stands alone and looks generated. */
const maskWord = (word: string): string => (looksGenerated(word) && !NO_SECRET_RE.test(word) ? HIDDEN : word);

export function maskCommandLine(text: string): string {
  const masked = text
    .replace(URL_RE, maskUrl)
    .replace(QUERY_RE, maskQuery)
    .replace(PAIR_IN_LINE_RE, (_, option: string, pair: string) => option + hidePair(pair))
    .replace(SECRET_VALUE_RE, (_, name: string, value: string) => name + hide(value))
    .replace(ASSIGNMENT_RE, hide)
    .replace(/(?<![^\s"'=])[\w+][\w+./-]{19,}=*(?![^\s"'])/g, maskWord);
  return maskText(masked);
}

/** The same for one of a command's arguments, where a value follows its option as a word of its own. */
export function maskArgument(argument: string, option: string): string {
  if (SECRET_OPTION_RE.test(option) && !argument.startsWith('--')) return hide(argument);
  // No shell splits an argument, so a value that is joined to its name runs to the end.
  const [, name, value = ''] = /^([\w.-]+)=(.+)$/s.exec(argument) ?? [];
  if (name && (SECRET_OPTION_RE.test(name) || PAIR_OPTION_RE.test(name)))
    return `${name}=${maskArgument(value, name)}`;
  const isPair = PAIR_OPTION_RE.test(option) && hidePair(argument) !== argument;
  return isPair ? hidePair(argument) : maskCommandLine(argument);
}
