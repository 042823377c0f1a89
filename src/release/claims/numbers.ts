const ONES = `zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen
  sixteen seventeen eighteen nineteen`.split(/\s+/);
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');

export const DIGITS = String.raw`\d{1,3},\d{3}|[1-9]\d{0,3}|0`;

/** A pattern for `7`, `1,204`, `thirteen` and `twenty-one`. */
export const NUMBER = `${DIGITS}|(?:${TENS.join('|')})(?:[- ](?:${ONES.slice(1, 10).join('|')}))?|${ONES.join('|')}`;

export function parseNumber(text: string): number {
  if (/^\d/.test(text)) return Number(text.replace(',', ''));
  const valueOf = (word: string): number =>
    TENS.includes(word) ? (TENS.indexOf(word) + 2) * 10 : ONES.indexOf(word);
  const words = text.toLowerCase().split(/[- ]/);
  return words.reduce((sum, word) => sum + valueOf(word), 0);
}

/** A number in the manner of `model`: digits or words, and in its case. */
export function formatLike(value: number, model: string): string {
  if (/^\d/.test(model) || value > 99)
    return model.includes(',') ? value.toLocaleString('en-US') : `${value}`;
  const words =
    ONES[value] ??
    [TENS[Math.floor(value / 10) - 2], value % 10 && ONES[value % 10]].filter(Boolean).join('-');
  if (model === model.toUpperCase()) return words.toUpperCase();
  return /^[A-Z]/.test(model) ? words.charAt(0).toUpperCase() + words.slice(1) : words;
}
