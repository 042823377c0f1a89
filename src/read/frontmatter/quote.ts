/** Numbers, booleans and null of YAML 1.2. */
export const TYPED_RE =
  /^(?:~|null|Null|NULL|true|True|TRUE|false|False|FALSE|[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?|0x[\da-fA-F]+|0o[0-7]+|[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))$/;

/** What YAML 1.1, which Python and Ruby still read, takes for a boolean or a number besides. */
export const OLD_TYPED_RE =
  /^(?:yes|Yes|YES|no|No|NO|on|On|ON|off|Off|OFF|[-+]?[1-9][\d_]*(?::[0-5]?\d)+|[-+]?\d+(?:_\d+)+|[-+]?0b[01]+|[-+]0x[\da-fA-F]+)$/;

/** Characters that a parser refuses, or takes for a line end, unless they are escaped. */
export const UNPRINTABLE_RE = /[^\P{Cc}\t\n\r]|[\u2028\u2029\uFFFE\uFFFF]/u;

/** Any text as a double-quoted scalar on one line. */
export function quoted(text: string): string {
  return JSON.stringify(text).replace(
    /[\u007F-\u009F\u2028\u2029\uFEFF\uFFFE\uFFFF]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

const PLAIN_RE = /^[\p{L}\p{N}_][\p{L}\p{N}\p{M}_ ./()+'-]*$/u;

/**
 * Any text as a scalar that every parser reads back as that text, in a block or between brackets. It has
 * quotes only where it needs them. A `YYYY-MM-DD` day stays bare, as the formats write it.
 */
export function yamlScalar(text: string): string {
  const isPlain = PLAIN_RE.test(text) && !text.endsWith(' ');
  const isDay = /^\d{4}-\d\d-\d\d$/.test(text);
  const isTyped = TYPED_RE.test(text) || OLD_TYPED_RE.test(text) || /^[yYnN]$|^\d[\w.+-]*$/.test(text);
  return isPlain && (isDay || !isTyped) ? text : quoted(text);
}
