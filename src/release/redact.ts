import { asList, asRecord, type Data } from '../read/values.ts';

const REDACTED = '(hidden)';
const SECRET_NAME = String.raw`[\w-]{0,40}(?:key|token|secret|passw(?:or)?d|credentials?|auth(?:orization)?)`;
const VALUE = String.raw`(?:"[^"]*"|'[^']*'|[^\s"'&]+)`;
const SECRET_OPTION_RE = new RegExp(`^--?${SECRET_NAME}$`, 'i');
const SECRET_VALUE_RE = new RegExp(
  String.raw`((?<![\w-])(?:--${SECRET_NAME}[ =]|${SECRET_NAME}["']?(?:=|: ?)(?:(?:Bearer|Basic|token) )?|Bearer ))(${VALUE})`,
  'gi',
);
const URL_RE = /\b[a-z][a-z0-9+]{1,20}:\/\/[^\s"']+/gi;
const VARIABLE_RE = /^["']?\$(\w+|\{[\w.]+(:-)?\})["']?$/;
// Shorter values, such as `1` or `debug`, also occur by chance.
const MIN_REPEATED_LENGTH = 6;

const hide = (value: string): string => (VARIABLE_RE.test(value) ? value : REDACTED);

/** A URL without its user, password, query values and token-like path segments. It may hold `${VARIABLES}`. */
function redactUrl(url: string): string {
  return url
    .replace(/(?<=:\/\/)[^/]*@/, '')
    .replace(/(?<=[?&#;][^=&#?;]{1,100}=)[^&#]+/g, hide)
    .replace(/(?<=[^/]\/)(?=[\w=-]*\d)(?=[\w=-]*[A-Za-z\d]{12})[\w=-]{20,}(?=[/?#]|$)/g, REDACTED);
}

/** Hides what looks like a credential, and any value that the declaration also gives in `env` or `headers`. */
export function redactText(text: string, declaration: Data): string {
  const values = ['env', 'headers']
    .flatMap((key) => asList(Object.values(asRecord(declaration[key]))))
    .flatMap((value) => [value, value.replace(/^(Bearer|Basic) /i, '')])
    .filter((value) => value.length >= MIN_REPEATED_LENGTH && !VARIABLE_RE.test(value));
  return values
    .reduce((rest, value) => rest.replaceAll(value, REDACTED), text)
    .replace(URL_RE, redactUrl)
    .replace(SECRET_VALUE_RE, (_, name: string, value: string) => name + hide(value));
}

/** The same for a command's arguments, where a value follows its option as a word of its own. */
export function redactArguments(args: readonly string[], declaration: Data): string[] {
  return args.map((arg, index) => {
    const option = args[index - 1] ?? '';
    if (SECRET_OPTION_RE.test(option) && !arg.startsWith('-')) return hide(arg);
    const isPair = /^(-e|--env|-H|--header)$/.test(option);
    return isPair ? arg.replace(/(?<=^[\w-]+(?:=|: ?))\S.*/s, hide) : redactText(arg, declaration);
  });
}
