/** `Redis`, `CORS` and `C++` lose nothing in lower case. `useMemo`, `url_for` and `TS2345` are names from code. */
const isPlainWord = (word: string): boolean =>
  /^(?:\p{Lu}[\p{Ll}\p{M}\d]*|[\p{Lu}\p{M}\d+#]+)$/u.test(word) && !/\d{3}/.test(word);

/** A tag in lower case with hyphens. A name from code keeps its spelling, since that is what people search for. */
export function tagSpelling(tag: string): string {
  return tag
    .trim()
    .replace(/\s+/g, '-')
    .replace(/[^/-]+/g, (word) => (isPlainWord(word) ? word.toLowerCase() : word));
}
