import { createRequire } from 'node:module';
import type * as detectorModule from 'jschardet';
import { codePageNamed, type CodePage } from '../schema/code-pages.ts';

export interface Guess {
  readonly name: CodePage;
  readonly isSure: boolean;
}

/** By the detector's names. Each rare code page that is added here costs the common ones right answers. */
const CANDIDATES = [
  ...['gb18030', 'big5hkscs', 'cp932', 'euc-jis-2004', 'cp949', 'cp874', 'koi8-r', 'iso-8859-2'],
  ...[1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257].map((number) => `windows-${number}`),
];
const SAMPLE_BYTES = 20_000;
const FEW_BYTES = 6;
/** Below this the text is like no language, and the best is only the least bad. */
const LEAST_SCORE = 0.03;
/** A stretch of bytes outside ASCII with a little of what surrounds it. Code and English would drown the evidence. */
const EVIDENCE_RE = /[^\r\n\x80-\xff]{0,12}(?:[\x80-\xff][^\r\n\x80-\xff]{0,12})+/g;
/** Read as Windows-1252, a word of a Western language, or a typographer's mark where one belongs. */
const WESTERN_RE =
  /(?<=[a-z])[à-ïñ-öø-üßœ]{1,2}|(?<=[A-Z])[À-ÏÑ-ÖØ-Üà-ïñ-öø-ü]{1,2}|[à-ïñ-öø-üÀ-ÏÑ-ÖØ-Ü]{1,2}(?=[a-zA-Z])|(?<!\p{L})[àåèéÀÈÉ](?!\p{L})|[‘’“”„–—…•€\u00a0]|(?<!\p{L})[£§©«°±µ·»¿¡×½¥]|[®™°²³»ºª](?!\p{L})/gu;
/** Chinese, read as Korean, is Hangul mixed with letters that Korean seldom uses. */
const NOT_HANGUL_RE = /(?![\p{ASCII}\p{Script=Hangul}])\p{L}/u;
const MARKS_ONLY_RE = /^(?:\p{ASCII}|[‘’“”–—…•](?!\P{ASCII}{2}|\\))*$/u;
/** Windows-1252 is by far the commonest, so a text that looks right in it needs more evidence to be another. */
const westernWeight = (bytesOutsideAscii: number): number => (bytesOutsideAscii < FEW_BYTES ? 6 : 2.2);

/** How far the best score must be ahead of any that reads otherwise. Few bytes say little. */
function leadNeeded(bytesOutsideAscii: number): number {
  if (bytesOutsideAscii < FEW_BYTES) return Infinity;
  return bytesOutsideAscii < 12 ? 3 : bytesOutsideAscii < 40 ? 2 : 1.25;
}

/** The detector rules out Japanese whose letters begin with few different bytes, as kana do. */
function isMostlyKana(text: string): boolean {
  const letters = text.replace(/\p{ASCII}+/gu, '');
  const kana = letters.replace(/[^ぁ-ヺー]/g, '').length;
  return kana >= 7 && kana >= letters.length * 0.7 && !letters.includes('\uFFFD');
}

/** The likeliest code page of bytes that are not Unicode. The detector's tables load on the first call. */
export function guessCodePage(bytes: Buffer, read: (bytes: Buffer, name: CodePage) => string): Guess {
  const stretches = bytes.toString('latin1').match(EVIDENCE_RE) ?? [];
  const evidence = stretches.join('\n').slice(0, SAMPLE_BYTES);
  const sample = Buffer.from(evidence, 'latin1');
  const japanese = (['shift_jis', 'euc-jp'] as const).find((name) => isMostlyKana(read(sample, name)));
  if (japanese) return { name: japanese, isSure: true };
  const count = evidence.replace(/\p{ASCII}+/gu, '').length;
  const western = read(sample, 'windows-1252');
  const looksWestern = !/\P{ASCII}/u.test(western.replace(WESTERN_RE, '')) && !/\P{ASCII}{4}/u.test(western);

  const { detectAll } = createRequire(import.meta.url)('jschardet') as typeof detectorModule;
  const [best, ...others] = detectAll(sample, { detectEncodings: CANDIDATES, minimumThreshold: 0 })
    .flatMap(({ encoding, confidence }) => {
      const name = codePageNamed(encoding ?? '');
      if (!name) return [];
      const text = read(sample, name);
      // No text holds control characters, and they are what tells an ISO code page from its twin of Windows.
      if (/[\x80-\x9f]/.test(text)) return [];
      const weight = looksWestern && name === 'windows-1252' ? westernWeight(count) : 1;
      const isOddKorean = name === 'euc-kr' && NOT_HANGUL_RE.test(text);
      return { name, text, score: (confidence * weight) / (isOddKorean ? 4 : 1) };
    })
    .sort((one, other) => other.score - one.score);
  if (!best) return { name: 'windows-1252', isSure: false };
  const rival = others.find(({ text }) => text !== best.text)?.score ?? 0;
  // Quotation marks and dashes are the same in every Windows code page of one byte a letter.
  if (best.text === western && MARKS_ONLY_RE.test(western)) return { name: 'windows-1252', isSure: true };
  return { name: best.name, isSure: best.score > LEAST_SCORE && best.score / leadNeeded(count) > rival };
}
