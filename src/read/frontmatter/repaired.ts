import { parseDocument, type Document, type ParsedNode } from 'yaml';
import type { Span } from '../source.ts';
import { LimitError, type Fault } from './fault.ts';

// Duplicate keys are found later, in linear time, and a tag never makes anything but plain data.
const OPTIONS = {
  uniqueKeys: false,
  prettyErrors: false,
  resolveKnownTags: false,
  logLevel: 'error',
} as const;

interface Applied extends Span {
  /** The same stretch in the file. */
  readonly original: Span;
}

/** A span of a file with repairs made, for a parser to read, and the way back to the file's offsets. */
export class Repaired {
  readonly text: string;
  readonly #origin: number;
  readonly #applied: Applied[] = [];

  constructor(file: string, span: Span, faults: readonly Fault[]) {
    let [text, cursor] = ['', span.start];
    for (const repair of faults.flatMap(({ repairs }) => repairs).sort((a, b) => a.start - b.start)) {
      if (repair.start < cursor) continue;
      text += file.slice(cursor, repair.start);
      this.#applied.push({ start: text.length, end: text.length + repair.text.length, original: repair });
      text += repair.text;
      cursor = repair.end;
    }
    this.text = (text + file.slice(cursor, span.end)).replace(/\r(?!\n)/g, '\n');
    this.#origin = span.start;
  }

  parse(): Document.Parsed<ParsedNode> {
    const yaml = parseDocument(this.text, OPTIONS);
    if (yaml.errors.some(({ code }) => code === 'RESOURCE_EXHAUSTION')) throw new LimitError('nesting');
    return yaml;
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
