import { MAX_NESTING } from '../limits.ts';
import type { Span } from '../source.ts';
import { isSlipped, lastIndented, lastOfValue, lastUnindented, type Layout, type Owner } from './extent.ts';
import { LimitError, type Fault } from './fault.ts';
import { KNOWN_KEYS, PROSE_KEYS, SECRET_KEY_RE } from './keys.ts';
import { gluedKeyFault, gluedItemFault, slippedFault, tabFault, unindentedFaults } from './layout-faults.ts';
import { contentSpan, gluedKeyOf, isComment, isItem, keyOf, linesOf, type Key, type Line } from './lines.ts';
import { holdsTextList, type Slot } from './slot.ts';
import { Values } from './values.ts';

export interface Scan {
  readonly faults: Fault[];
  /** The line of each top-level key. */
  readonly entries: { readonly line: Line; readonly key: Key }[];
}

const DASH_RE = /^-(?:[ \t]+|$)/;
const BLOCK_SCALAR_RE = /^[|>](?:[+-]?\d?|\d[+-])(?:[ \t]+#.*)?$/;

function layoutOf(text: string, content: Span): Layout {
  const lines = [...linesOf(text, content)];
  const tabWidth = lines.find((line) => line.content && /^ +$/.test(line.lead))?.lead.length ?? 2;
  const indentOf = ({ lead }: Line): number =>
    lead.includes('\t') ? lead.replaceAll('\t', ' '.repeat(tabWidth)).length : lead.length;
  const margin = lines.reduce(
    (least, line) => (line.content && !isComment(line) ? Math.min(least, indentOf(line)) : least),
    Infinity,
  );
  return { text, lines, margin, indentOf };
}

/**
 * Walks a block line by line, as its author saw it, and notes each place where YAML would see something else.
 * It builds no values: a parser does that, once the faults are repaired.
 */
class Scanner implements Scan {
  readonly faults: Fault[] = [];
  readonly entries: Scan['entries'] = [];
  readonly #layout: Layout;
  readonly #values: Values;
  /** The keys and dashes above the current line. */
  readonly #owners: Owner[] = [];
  #index = 0;
  /** The indentation that the current line should have had, where it slipped. */
  #intended: number | null = null;
  #followsTextItem = false;

  constructor(text: string, content: Span) {
    this.#layout = layoutOf(text, content);
    this.#values = new Values(text.slice(content.start, content.end));
    // A block written as one JSON-like map has no lines to speak of.
    const isFlow = this.#layout.lines
      .find((line) => line.content && !isComment(line))
      ?.content.startsWith('{');
    for (let line; !isFlow && (line = this.#layout.lines[this.#index]); this.#index++) {
      if (line.content && !isComment(line)) this.#readLine(line);
    }
  }

  #readLine(line: Line): void {
    const { margin, text } = this.#layout;
    let indent = this.#layout.indentOf(line);
    const intended =
      this.#intended ??
      (this.#owners.length === 0 && indent > margin && (keyOf(line.content) ?? gluedKeyOf(line.content))
        ? margin
        : null);
    this.#intended = null;
    if (intended !== null) this.faults.push(slippedFault(line, (indent = intended)));
    else if (/[^ ]/.test(line.lead)) this.faults.push(tabFault(line, indent));

    // A list may stand at the indentation of its key.
    const isInside = (owner: Owner): boolean =>
      owner.indent < indent || (owner.indent === indent && owner.key !== null && isItem(line));
    while (this.#owners.length && !this.#owners.slice(-1).some(isInside)) this.#owners.pop();

    let { start } = contentSpan(line);
    const advance = (key: string | null, length: number): void => {
      if (this.#owners.push({ indent, key }) > MAX_NESTING) throw new LimitError('nesting');
      [start, indent] = [start + length, indent + length];
    };
    const rest = (): string => text.slice(start, line.end);
    if (this.#owners.length === 1 && holdsTextList(this.#place()) && /^-[\p{L}"`]/u.test(line.content)) {
      this.faults.push(gluedItemFault(line));
      advance(null, 1);
    }
    for (let dash; (dash = DASH_RE.exec(rest()));) advance(null, dash[0].length);
    if (/^(?:[?:](?:\s|$))/.test(rest()) && !holdsTextList(this.#place())) return;

    const key = this.#keyAt(line, rest(), indent);
    if (key) {
      if (this.#owners.length === 0) this.entries.push({ line, key });
      this.#followsTextItem = false;
      advance(key.name, key.length);
    }
    const owner = this.#owners.at(-1);
    if (owner) this.#readValue(line, start, owner);
  }

  #place(): Omit<Slot, 'start' | 'raw'> {
    const owners = this.#owners;
    const named = owners.findLastIndex(({ key }) => key !== null);
    return {
      key: owners[named]?.key ?? '',
      isTopLevel: named === 0 && owners.length <= 2,
      isItem: owners.at(-1)?.key === null,
      inFlow: false,
      isSecret: owners.some(({ key }) => SECRET_KEY_RE.test(key ?? '')),
    };
  }

  /** The key that the rest of a line begins with, unless its colon is part of a sentence. */
  #keyAt(line: Line, rest: string, indent: number): Key | null {
    const key = keyOf(rest);
    if (this.#owners.length === 0) {
      const glued = gluedKeyOf(rest);
      if (!glued || (key && !KNOWN_KEYS.has(glued.name))) return key;
      this.faults.push(gluedKeyFault(line, glued));
      return glued;
    }
    if (!key) return null;
    const place = this.#place();
    const isWord = /^["']?[\p{L}\p{N}_$<][^\s`(]*["']?$/u.test(
      rest.slice(0, key.length).trim().slice(0, -1).trim(),
    );
    if (!place.isItem)
      return place.isTopLevel && PROSE_KEYS.has(place.key) && !/^[a-z][\w-]*$/.test(key.name) ? null : key;

    const { lines, indentOf } = this.#layout;
    const next = lines[this.#index + 1];
    const goesOn = next && indentOf(next) >= indent && (isItem(next) || keyOf(next.content));
    if (goesOn || place.isSecret) return key;
    const besideText =
      this.#followsTextItem ||
      (next &&
        isItem(next) &&
        indentOf(next) === indentOf(line) &&
        !keyOf(next.content.replace(DASH_RE, '')));
    const isSentence = !isWord || (besideText && !/^[a-z_][\w-]*$/.test(key.name));
    return holdsTextList(place) || isSentence ? null : key;
  }

  #readValue(line: Line, offset: number, owner: Owner): void {
    const layout = this.#layout;
    const { text, lines } = layout;
    const first = this.#index;
    const place = this.#place();
    const hasChildren = (): boolean =>
      lastIndented(layout, first, owner) > first ||
      (owner.key !== null && lines.slice(first + 1, first + 2).some(isItem));
    const start = offset + this.#values.propertiesLength(text.slice(offset, line.end), hasChildren);
    const head = text.slice(start, line.end);
    // `color: #fff` and `- #12 broke` are values, unless the value follows on the next lines.
    if (
      head === '' ||
      (head.startsWith('#') && (!/^#(?!TODO|FIXME|NOTE)[^\s#]/.test(head) || hasChildren()))
    ) {
      this.#followsTextItem = false;
      return;
    }
    if (BLOCK_SCALAR_RE.test(head)) {
      this.#index = lastIndented(layout, first, owner);
      return this.#checkTabs(first, owner);
    }

    const depth = this.#owners.length;
    const indented = lastOfValue(layout, first, start, owner, depth);
    this.#index = depth === 1 ? lastUnindented(layout, indented, place.key) : indented;
    const slot = { ...place, start, raw: text.slice(start, lines[this.#index]?.end) };
    const faults =
      this.#index > indented
        ? unindentedFaults(slot, lines.slice(indented + 1, this.#index + 1), layout.margin)
        : this.#values.faultsOf(slot);
    // A tag such as `!!str` says what the value is.
    const isTagged = text.startsWith('!!', offset) && start > offset;
    for (const fault of faults) if (!(isTagged && fault.type === 'implicit-type')) this.faults.push(fault);
    if (faults.length === 0) this.#checkTabs(first, owner);
    this.#followsTextItem = place.isItem;

    const next = lines[this.#index + 1];
    if (next && isSlipped(layout, this.#index + 1, owner, depth))
      this.#intended = isItem(next) ? owner.indent : layout.margin;
  }

  /** In the later lines of a value, a tab is content once the line is indented enough. */
  #checkTabs(first: number, owner: Owner): void {
    for (const line of this.#layout.lines.slice(first + 1, this.#index + 1)) {
      if (line.content && line.lead.slice(0, owner.indent + 1).includes('\t'))
        this.faults.push(tabFault(line, this.#layout.indentOf(line)));
    }
  }
}

/** Throws a LimitError past the nesting limit. */
export function scan(text: string, content: Span): Scan {
  return new Scanner(text, content);
}
