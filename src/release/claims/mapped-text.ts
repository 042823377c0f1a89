import type { Span } from '../../read/source.ts';

/** Text as a reader sees it, without markup or escapes, that remembers where each character is written. */
export class MappedText {
  text = '';
  readonly #offsets: number[] = [];

  /** Adds the source text that begins at `start`. Each match of `markup` reads as what `render` gives. */
  append(source: string, start: number, markup: RegExp, render: (match: string) => string): this {
    let cursor = 0;
    const copyUpTo = (end: number): void => {
      this.text += source.slice(cursor, end);
      for (; cursor < end; cursor++) this.#offsets.push(start + cursor);
    };
    for (const match of source.matchAll(markup)) {
      copyUpTo(match.index);
      this.appendFixed(render(match[0]));
      cursor += match[0].length;
    }
    copyUpTo(source.length);
    return this;
  }

  /** Adds text that can be read but never edited, such as code. */
  appendFixed(text: string): void {
    this.text += text;
    for (let index = 0; index < text.length; index++) this.#offsets.push(-1);
  }

  /** Where a part of the text is written, or null unless it is written in one piece. */
  locate({ start, end }: Span): Span | null {
    const [first = -1, last = -1] = [this.#offsets[start], this.#offsets[end - 1]];
    return first >= 0 && last - first === end - 1 - start ? { start: first, end: last + 1 } : null;
  }
}
