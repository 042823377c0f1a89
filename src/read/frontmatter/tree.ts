import { isAlias, isMap, isScalar, isSeq, type ParsedNode, type YAMLMap } from 'yaml';
import { truncate } from '../../text.ts';
import { MAX_FRONTMATTER_BYTES, MAX_NESTING } from '../limits.ts';
import type { Span } from '../source.ts';
import { isRecord, isTruthy } from '../values.ts';
import { LimitError, type Fault } from './fault.ts';
import type { Repaired } from './repaired.ts';

/** Where a value is written in the file. */
export interface Place {
  /** Null for a list item and for the block itself. */
  readonly key: Span | null;
  /** Empty for a key with nothing after it. */
  readonly value: Span;
  /** `shared` is an alias or has an anchor or a tag, so an edit here may change more than this value. */
  readonly style: 'plain' | 'quoted' | 'block' | 'flow' | 'shared';
  readonly children?: ReadonlyMap<string | number, Place>;
}

interface Built {
  readonly value: unknown;
  readonly place: Place;
  /** About how many characters it has with its aliases written out. */
  readonly size: number;
  readonly height: number;
}

const MAX_EXPANDED_SIZE = 4 * MAX_FRONTMATTER_BYTES;

/** Turns parsed YAML into plain JSON values, each with its place in the file. */
export class TreeBuilder {
  readonly faults: Fault[] = [];
  readonly #file: string;
  readonly #repaired: Repaired;
  readonly #anchors = new Map<string, Built>();
  /** How much the aliases so far stand for. */
  #expanded = 0;

  constructor(file: string, repaired: Repaired) {
    this.#file = file;
    this.#repaired = repaired;
  }

  /** Throws a LimitError past the limits on aliases and nesting. */
  build(node: ParsedNode, key: Span | null = null, depth = 0): Built {
    if (depth > MAX_NESTING) throw new LimitError('nesting');
    const { size, height, value, children } = this.#contentOf(node, depth);
    if (isAlias(node) && (this.#expanded += size) > MAX_EXPANDED_SIZE) throw new LimitError('aliases');
    if (height > MAX_NESTING) throw new LimitError('nesting');
    const built = {
      value,
      size,
      height,
      place: { key, value: this.#spanOf(node), style: styleOf(node), children },
    };
    if (!isAlias(node) && node.anchor) this.#anchors.set(node.anchor, built);
    return built;
  }

  #spanOf({ range: [start, end] }: ParsedNode): Span {
    while (end > start && /\s/.test(this.#repaired.text.charAt(end - 1))) end--;
    const span = this.#repaired.spanOf(start, end);
    return start === end ? { start: span.end, end: span.end } : span;
  }

  #contentOf(node: ParsedNode, depth: number): Omit<Built, 'place'> & Pick<Place, 'children'> {
    if (isAlias(node)) {
      const target = this.#anchors.get(node.source);
      if (!target) this.faults.push(unresolvedAlias(this.#spanOf(node)));
      return target ?? { value: null, size: 1, height: 0 };
    }
    if (isScalar(node)) {
      const { value, source } = node;
      const isJson =
        value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
      return { value: isJson ? value : source, size: source.length + 1, height: 0 };
    }
    const members = isSeq(node)
      ? new Map(node.items.map((item, index) => [index, this.build(item, null, depth + 1)]))
      : this.#membersOf(node, depth);
    const entries = [...members];
    const values = entries.map(([name, { value }]) => [name, value] as const);
    return {
      // `fromEntries` makes even `__proto__` an ordinary key.
      value: isSeq(node) ? values.map(([, value]) => value) : Object.fromEntries(values),
      children: new Map(entries.map(([name, { place }]) => [name, place])),
      size: entries.reduce(
        (sum, [name, { size }]) => sum + size + (typeof name === 'string' ? name.length : 0),
        1,
      ),
      height: entries.reduce((most, [, { height }]) => Math.max(most, height + 1), 1),
    };
  }

  #membersOf(map: YAMLMap.Parsed, depth: number): Map<string | number, Built> {
    const members = new Map<string, Built>();
    const merged = new Map<string, Built>();
    for (const pair of map.items) {
      const keyNode = pair.key;
      const key = this.build(keyNode, null, depth + 1).place.value;
      const name = isScalar(keyNode) ? keyNode.source : this.#file.slice(key.start, key.end);
      const member: Built = pair.value
        ? this.build(pair.value, key, depth + 1)
        : {
            value: null,
            size: 1,
            height: 0,
            place: { key, value: { start: key.end, end: key.end }, style: 'shared' },
          };
      const earlier = members.get(name);
      if (name === '<<' && [member.value].flat().every(isRecord)) {
        const shared = {
          ...member,
          place: { ...member.place, style: 'shared', children: undefined },
        } as const;
        const inherited = [member.value]
          .flat()
          .reverse()
          .flatMap((source) => Object.entries(source as object));
        for (const [other, value] of inherited)
          merged.set(other, { ...shared, value, size: member.size / inherited.length });
        continue;
      }
      if (earlier) this.faults.push(this.#duplicate(name, earlier, member, key));
      // The last one wins, as in most parsers, but a doubt never publishes a draft.
      if (!(name === 'draft' && isTruthy(earlier?.value))) members.set(name, member);
    }
    return new Map([...merged, ...members]);
  }

  #duplicate(name: string, earlier: Built, later: Built, key: Span): Fault {
    const file = this.#file;
    const isSame =
      earlier.size === later.size && JSON.stringify(earlier.value) === JSON.stringify(later.value);
    const lead = /(?:\r\n?|\n) *$/.exec(file.slice(Math.max(0, key.start - 200), key.start))?.[0];
    const { end } = later.place.value;
    const standsAlone =
      lead !== undefined && /^[\r\n]/.test(file.charAt(end)) && !/[#&*]/.test(file.slice(key.start, end));
    return {
      type: 'duplicate-key',
      span: key,
      message: `The key "${truncate(name, 40)}" appears twice${isSame ? '' : ', with different values'}. Parsers fail, or keep only the last.`,
      hint: isSame ? 'Remove the second one.' : 'Keep one, and move into it what you need from the other.',
      repairs: isSame && standsAlone ? [{ start: key.start - lead.length, end, text: '' }] : [],
    };
  }
}

function styleOf(node: ParsedNode): Place['style'] {
  if (isAlias(node) || node.anchor || node.tag) return 'shared';
  if (isMap(node) || isSeq(node)) return node.flow ? 'flow' : 'block';
  return node.type === 'PLAIN' ? 'plain' : node.type?.startsWith('QUOTE') ? 'quoted' : 'block';
}

function unresolvedAlias(span: Span): Fault {
  return {
    type: 'syntax',
    span,
    message: 'The alias refers to no anchor that ends before it.',
    hint: 'Define the anchor first, or quote the value if it is text.',
    repairs: [],
  };
}
