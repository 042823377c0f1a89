import { MAX_NESTING } from '../limits.ts';
import type { Span } from '../source.ts';
import {
  isSlipped,
  lastIndented,
  lastOfValue,
  lastUnindented,
  layoutOf,
  type Layout,
  type Owner,
} from './extent.ts';
import { LimitError, type Fault } from './fault.ts';
import { isSensitiveKey } from '../secrets/names.ts';
import { KNOWN_KEYS } from './keys.ts';
import { gluedKeyFault, gluedItemFault, slippedFault, tabFault, unindentedFaults } from './layout-faults.ts';
import { contentSpan, DASH_RE, gluedKeyOf, isComment, isItem, keyOf, type Key, type Line } from './lines.ts';
import { isSentence } from './sentences.ts';
import { holdsText, holdsTextList, type Slot } from './slot.ts';
import { Values } from './values.ts';

export interface Scan {
  readonly faults: Fault[];
  /** The line of each top-level key. */
  readonly entries: { readonly line: Line; readonly key: Key }[];
}

const BLOCK_SCALAR_RE = /^[|>](?:[+-]?\d?|\d[+-])(?:[ \t]+#.*)?$/;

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
  /** The column of the dash before the last value, if that was a list item of plain text. */
  #textItemAt: number | null = null;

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
    const isLooseKey =
      !this.#owners.length && indent > margin && (keyOf(line.content) ?? gluedKeyOf(line.content));
    const intended = this.#intended ?? (isLooseKey ? margin : null);
    this.#intended = null;
    if (intended !== null) this.faults.push(slippedFault(line, intended));
    else if (/[^ ]/.test(line.lead)) this.faults.push(tabFault(line, indent));
    indent = intended ?? indent;

    const continuesMap =
      this.#owners.some((owner) => owner.indent === indent && owner.key !== null) && !isItem(line);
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
    // An explicit key is left to the parser.
    if (/^[?:](?:\s|$)/.test(rest()) && !holdsTextList(this.#place())) return;

    const key = this.#keyAt(line, rest(), indent, continuesMap);
    if (key) {
      if (this.#owners.length === 0) this.entries.push({ line, key });
      this.#textItemAt = null;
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
      isSecret: owners.some(({ key }) => isSensitiveKey(key ?? '')),
    };
  }

  /** The key that the rest of a line begins with, unless its colon is part of a sentence. */
  #keyAt(line: Line, rest: string, indent: number, continuesMap: boolean): Key | null {
    const key = keyOf(rest);
    if (this.#owners.length === 0) {
      const glued = gluedKeyOf(rest);
      if (!glued || (key && !KNOWN_KEYS.has(glued.name))) return key;
      this.faults.push(gluedKeyFault(line, glued));
      return glued;
    }
    if (!key || continuesMap) return key;
    const candidate = {
      key,
      text: rest,
      lineIndex: this.#index,
      indent,
      followsTextItem: this.#textItemAt === this.#owners.at(-1)?.indent,
    };
    return isSentence(candidate, this.#place(), this.#layout) ? null : key;
  }

  #readValue(line: Line, offset: number, owner: Owner): void {
    const layout = this.#layout;
    const { text, lines } = layout;
    const first = this.#index;
    const place = this.#place();
    const hasChildren = (): boolean =>
      lastIndented(layout, first, owner) > first ||
      (owner.key !== null && lines.slice(first + 1, first + 2).some(isItem));
    const rest = text.slice(offset, line.end);
    const start =
      offset +
      (this.#values.propertiesLength(rest, hasChildren) || this.#values.ownTagLength(rest, holdsText(place)));
    const head = text.slice(start, line.end);
    // `color: #fff` and `- #12 broke` are values, unless the value follows on the next lines.
    if (
      head === '' ||
      (head.startsWith('#') && (!/^#(?!TODO|FIXME|NOTE)[^\s#]/.test(head) || hasChildren()))
    ) {
      this.#textItemAt = null;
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
    const isTagged = text.startsWith('!', offset) && start > offset;
    for (const fault of faults) if (!(isTagged && fault.type === 'implicit-type')) this.faults.push(fault);
    if (faults.length === 0) this.#checkTabs(first, owner);
    this.#textItemAt = place.isItem ? owner.indent : null;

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

/** The faults of a whole YAML file that can be told without parsing it, to explain why it does not read as meant. */
export function scanFile(text: string): Fault[] {
  try {
    return scan(text, { start: 0, end: text.length }).faults;
  } catch (error) {
    if (error instanceof LimitError) return [];
    throw error;
  }
}
