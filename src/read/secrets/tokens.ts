import { isPlaceholderToken, looksGenerated } from './placeholders.ts';
import type { Secret } from './secret.ts';
import { vendorTokens } from './secretlint.ts';

type Format = readonly [label: string, pattern: RegExp];

/** What logs often hold and Secretlint does not know, or knows only at one exact length. Group 1 is the secret. */
const MARKED_FORMATS: readonly Format[] = [
  ['JSON Web Token', /(?<![\w-])(eyJ[\w-]{10,}\.eyJ[\w-]{10,}\.[\w-]{16,})/dg],
  ['Google API key', /(?<![\w-])(AIza[\w-]{35}|GOCSPX-[\w-]{28}|ya29\.[\w-]{30,})/dg],
  ['GitHub token', /(?<![A-Za-z\d])((?:gh[pousr]|github_pat)_\w{30,})/dg],
  ['API key', /(?<![\w-])(sk-(?:ant|proj|svcacct|or)-[\w-]{32,})/dg],
  ['webhook secret', /(?<![A-Za-z\d])(whsec_[A-Za-z\d+/=]{24,})/dg],
  ['webhook secret', /discord(?:app)?\.com\/api\/webhooks\/\d+\/([\w-]{30,})/dg],
  ['PyPI token', /(?<![\w-])(pypi-AgE[\w-]{50,})/dg],
  ['storage key', /\b(?:AccountKey|SharedAccessKey)=([A-Za-z\d+/]{40,}=*)/dg],
];

/** Names and prose have these shapes too, so the value must also look generated. */
const LOOSE_FORMATS: readonly Format[] = [
  ['API key', /(?<![\w-])(sk-[\w-]{32,})/dg],
  ['npm token', /:_authToken=([\w+/=.-]{16,})/dg],
  ['bearer token', /\bBearer ([\w+/=.~-]{16,})/dg],
  ['HTTP password', /\bAuthorization["']?[:=] ?["']?Basic ([A-Za-z\d+/]{16,}=*)/dgi],
  [
    'token in an address',
    /[?&;](?:(?:access|auth|refresh|private|api)[_-]?)?(?:token|key|secret)=([\w%+/.~-]{16,}=*)/dgi,
  ],
];

/** Every format has a long word, and hardly any name or path has one with a digit or capitals in a row. */
const LONG_WORD_RE = /(?<![\w+/=.%\\-])[\w+/=.%\\-]{16,}/g;
const UNLIKE_A_NAME_RE = /[A-Za-z]\d|\d[A-Za-z]|\d{8}|[a-z][A-Z]{2}|[A-Za-z]{20}/;
// Enough for the name before a value, or the address before a webhook's secret.
const CONTEXT = 60;

/** The stretches of a text that could hold a token, merged where they touch. */
function candidatesIn(text: string): { start: number; end: number }[] {
  const stretches: { start: number; end: number }[] = [];
  for (const { 0: word, index } of text.matchAll(LONG_WORD_RE)) {
    if (!UNLIKE_A_NAME_RE.test(word)) continue;
    const [start, end] = [Math.max(0, index - CONTEXT), index + word.length];
    const last = stretches.at(-1);
    if (last && start <= last.end) last.end = end;
    else stretches.push({ start, end });
  }
  return stretches;
}

/** The same characters without what hides the start of a token or splits it, and where each stood. */
function plainCopy(text: string): { copy: string; offsets: number[] } {
  const offsets: number[] = [];
  let copy = '';
  for (const { start, end } of candidatesIn(text)) {
    // `\n` in a quoted log, `%20` in an address, a colour code and a letter of another script all end a word.
    const stretch = text
      .slice(start, end)
      .replace(/\\[nrt]|%(?:2[027]|3[AD])|\[[\d;]{1,12}m|[^ -~]/gi, (gap) => ' '.repeat(gap.length));
    for (let index = 0; index < stretch.length; index++) {
      // Markdown shows `\_` as `_`.
      if (stretch[index] === '\\' && /[_.-]/.test(stretch.charAt(index + 1))) continue;
      copy += stretch.charAt(index);
      offsets.push(start + index);
    }
    copy += '\n';
    offsets.push(end);
  }
  return { copy, offsets };
}

function tokensOf(formats: readonly Format[], text: string): Secret[] {
  return formats.flatMap(([label, pattern]) =>
    Array.from(text.matchAll(pattern), ({ indices }): Secret => {
      const [start = 0, end = 0] = indices?.[1] ?? [];
      return { type: 'token', label, start, end };
    }),
  );
}

/** Tokens of well-known formats. One token can be found twice. */
export function findTokens(text: string): Secret[] {
  const { copy, offsets } = plainCopy(text);
  if (!copy) return [];
  const loose = tokensOf(LOOSE_FORMATS, copy).filter(({ start, end }) =>
    looksGenerated(copy.slice(start, end)),
  );
  return [...vendorTokens(copy), ...tokensOf(MARKED_FORMATS, copy), ...loose]
    .filter(({ start, end }) => !isPlaceholderToken(copy.slice(start, end)))
    .map((token) => ({
      ...token,
      start: offsets[token.start] ?? 0,
      end: (offsets[token.end - 1] ?? 0) + 1,
    }));
}
