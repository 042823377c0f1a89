import type { Span } from '../source.ts';
import type { Repair } from './fault.ts';

interface Applied extends Span {
  /** The same stretch in the file. */
  readonly original: Span;
}

/** A span of a file with repairs made, for a parser to read, and the way back to the file's offsets. */
export class Repaired {
  readonly text: string;
  readonly #origin: number;
  readonly #applied: Applied[] = [];

  constructor(file: string, span: Span, repairs: readonly Repair[]) {
    let [text, cursor] = ['', span.start];
    for (const repair of repairs.toSorted((a, b) => a.start - b.start)) {
      if (repair.start < cursor) continue;
      text += file.slice(cursor, repair.start);
      this.#applied.push({ start: text.length, end: text.length + repair.text.length, original: repair });
      text += repair.text;
      cursor = repair.end;
    }
    this.text = (text + file.slice(cursor, span.end)).replace(/\r(?!\n)/g, '\n');
    this.#origin = span.start;
  }

  /** The place in the file of a stretch of the repaired text. */
  spanOf(start: number, end: number): Span {
    return { start: this.#offsetOf(start, 'start'), end: this.#offsetOf(end, 'end') };
  }

  #offsetOf(offset: number, side: keyof Span): number {
    let [low, high] = [0, this.#applied.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const start = this.#applied[middle]?.start ?? 0;
      if (start < offset || (start === offset && side === 'start')) low = middle + 1;
      else high = middle;
    }
    const applied = this.#applied[low - 1];
    if (!applied) return this.#origin + offset;
    return offset < applied.end ? applied.original[side] : applied.original.end + offset - applied.end;
  }
}
