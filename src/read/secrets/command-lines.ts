// The commands and addresses of servers and hooks. They really run, so what looks like a credential is one.
import { maskText } from './mask.ts';
import { SECRET_NAME } from './names.ts';
import { looksGenerated } from './placeholders.ts';
import { HIDDEN } from './secret.ts';

const VALUE = String.raw`(?:\\?"[^"]*"|'[^']*'|[^\s"'&]+)`;
const SECRET_OPTION_RE = new RegExp(`^--?${SECRET_NAME}$`, 'i');
const SECRET_VALUE_RE = new RegExp(
  String.raw`((?<![\w-])(?:--?${SECRET_NAME}(?: +(?!-)|=)|${SECRET_NAME}\\?["']?(?:=|: ?)(?:(?:Bearer|Basic|token) )?|Bearer ))(${VALUE})`,
  'gi',
);
/** Options whose value is `NAME=VALUE`, `Name: value` or `user:password`. */
const PAIR_OPTION = '(?:-e|--env|-H|--headers?|-u|--user|-b)';
const PAIR_OPTION_RE = new RegExp(`^${PAIR_OPTION}$`);
const PAIR_IN_LINE_RE = new RegExp(String.raw`(?<=(?:^|\s)${PAIR_OPTION}[ =])${VALUE}`, 'g');
const ASSIGNMENT_RE = new RegExp(
  String.raw`(?<=(?:^|[\s;&|(])[A-Z_][A-Z\d_]{0,60}=)(?!["']?[$\`])(?:"[^"]*"|'[^']*'|[^\s"';&|]+)`,
  'g',
);
const URL_RE = /\b[a-z][a-z0-9+]{1,20}:\/\/[^\s"']+/gi;
const VARIABLE_RE = /^["']?(?:(?:Bearer|Basic|token) )?\$(\w+|\{[\w.]+(:-)?\})["']?$/;

/** A reference to a variable is no secret, and tells the reader what to set. */
export const isVariable = (value: string): boolean => VARIABLE_RE.test(value);

const hide = (value: string): string => (isVariable(value) ? value : HIDDEN);
const hidePair = (pair: string): string =>
  pair.replace(
    /(?<=^\\?["']?[\w.@-]+(?:=|: ?(?:(?:Bearer|Basic|token) )?))(?!(?:Bearer|Basic|token) )\S.*?(?=\\?["']?$)/s,
    hide,
  );

/** A URL without its user, password, query values and token-like path segments. It may hold `${VARIABLES}`. */
function maskUrl(url: string): string {
  return url
    .replace(/(?<=:\/\/)(?:[^/]*|[^/:]*:(?!\d*\/|\$).*)@/, '')
    .replace(/(?<=[?&#;][^=&#?;]{1,100}=)[^&#]+/g, hide)
    .replace(/(?<=[^/]\/)(?=[\w=-]*\d)(?=[\w=-]*[A-Za-z\d]{12})[\w=-]{20,}(?=[/?#]|$)/g, HIDDEN);
}

/** A word that stands alone and looks generated. A commit's id is pinned to, and is no secret. */
const maskWord = (word: string): string =>
  looksGenerated(word) && !/^[\da-f]{40}$/.test(word) ? HIDDEN : word;

export function maskCommandLine(text: string): string {
  const masked = text
    .replace(URL_RE, maskUrl)
    .replace(PAIR_IN_LINE_RE, hidePair)
    .replace(SECRET_VALUE_RE, (_, name: string, value: string) => name + hide(value))
    .replace(ASSIGNMENT_RE, hide)
    .replace(/(?<![^\s"'=])[\w+-]{20,}=*(?![^\s"'])/g, maskWord);
  return maskText(masked);
}

/** The same for one of a command's arguments, where a value follows its option as a word of its own. */
export function maskArgument(argument: string, option: string): string {
  if (SECRET_OPTION_RE.test(option) && !argument.startsWith('--')) return hide(argument);
  const isPair = PAIR_OPTION_RE.test(option) && hidePair(argument) !== argument;
  return isPair ? hidePair(argument) : maskCommandLine(argument);
}
