const SAMPLE_LENGTH = 6000;
const CJK_RE = /[\u3040-\u30ff\u4e00-\u9fff\uac00-\ud7af]/;

/** Chinese, Japanese or Korean where that is much of the prose; otherwise undefined. Fonts depend on it. */
export function detectLanguage(text: string): string | undefined {
  const sample = text.slice(0, SAMPLE_LENGTH);
  if (!CJK_RE.test(sample)) return undefined;
  const prose = sample.replace(/```[^]*?(```|$)|`[^`\n]*`|<[^>]*>|\]\([^)]*\)/g, '');
  const count = (pattern: RegExp): number => prose.match(pattern)?.length ?? 0;
  const [han, kana, hangul] = [
    count(/[\u4e00-\u9fff]/g),
    count(/[\u3040-\u30ff]/g),
    count(/[\uac00-\ud7af]/g),
  ];
  if (han + kana + hangul <= count(/[a-z]+/gi) / 2) return undefined;
  if (hangul > han + kana) return 'ko';
  return kana > han / 5 ? 'ja' : 'zh';
}
