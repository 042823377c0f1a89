import { OFF_TOPIC_RE } from './wording.ts';

/** The headings above something, outermost first, without the document's title. */
export type Headings = readonly string[];

const RELEASE_HEADING_RE = /^\W*(v|version )\d|^\W*\d+\.\d+\.\d|\b\d{4}-\d\d-\d\d\b/i;

/** A line in bold serves as a heading below all others. */
export const BOLD_LINE_DEPTH = 7;

/** Whether a heading or label leads to the past, the future or another project. */
export function isOffTopic(text: string): boolean {
  // After a name and a dash comes a description, which may hold any word.
  const title = /^\W*(?:\d+\. )?([a-z\d]+(?:-[a-z\d]+)+) [—–] /.exec(text)?.[1] ?? text;
  return OFF_TOPIC_RE.test(title) || RELEASE_HEADING_RE.test(text);
}

/** The sections that are open at one point of a walk through a README. */
export class Sections {
  #open: { depth: number; text: string; isDetails: boolean }[] = [];

  get headings(): Headings {
    return this.#open.map(({ text }) => text);
  }

  get isOffTopic(): boolean {
    return this.headings.some(isOffTopic);
  }

  closeDownTo(depth: number): void {
    this.#open = this.#open.filter((outer) => outer.depth < depth);
  }

  open(depth: number, text: string): void {
    this.#open.push({ depth, text: text.trim(), isDetails: false });
  }

  /** A `<details>` lies within the current section, and above any real heading that would be. */
  openDetails(summary: string): void {
    this.closeDownTo(BOLD_LINE_DEPTH);
    this.#open.push({ depth: (this.#open.at(-1)?.depth ?? 1) + 0.1, text: summary.trim(), isDetails: true });
  }

  closeDetails(): void {
    const details = this.#open.findLast(({ isDetails }) => isDetails);
    if (details) this.closeDownTo(details.depth);
  }
}
