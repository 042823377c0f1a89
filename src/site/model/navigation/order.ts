import type { Document } from '../../../read/document.ts';
import { asRecord, asText } from '../../../read/values.ts';
import { compareText } from '../../../text.ts';

// Four digits are a year, and `3d-models` or `2.0` is a name.
const NUMBER_PREFIX_RE = /^(\d{1,3})(?:[-_ ]+|\.(?!\d) *)(?=.)/;

export const withoutNumber = (name: string): string => name.replace(NUMBER_PREFIX_RE, '');

/** What decides the place of a page or a folder among its siblings. */
export interface Standing {
  /** In the file system. */
  readonly name: string;
  readonly label: string;
  /** The page itself, or the folder's README. */
  readonly document: Document | undefined;
  readonly isFolder: boolean;
  /** Its place among the links of the README beside it. */
  readonly listedAt: number | undefined;
}

function declaredPosition(document: Document | undefined): number | undefined {
  const data = document?.data ?? {};
  return [data['sidebar_position'], data['order'], asRecord(data['sidebar'])['order']]
    .map((value) => Number(asText(value) ?? NaN))
    .find(Number.isFinite);
}

export function positionOf({ name, document }: Standing): number | undefined {
  const prefix = NUMBER_PREFIX_RE.exec(name)?.[1];
  return declaredPosition(document) ?? (prefix === undefined ? undefined : Number(prefix));
}

/** So that "Step 2" comes before "Step 10", in every locale. */
const natural = (text: string): string =>
  text.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, '0'));

/** Numbered first, then as the README links to them, then pages before folders, by label. */
export function inOrder<Item extends Standing>(items: readonly Item[]): Item[] {
  const keyed = items.map((item) => {
    const position = positionOf(item);
    const ranks = [
      position ?? Number.MAX_VALUE,
      Number(declaredPosition(item.document) === undefined),
      item.listedAt ?? Number.MAX_VALUE,
      Number(item.isFolder),
    ];
    return { item, ranks, text: natural(position === undefined ? item.label : item.name) };
  });
  keyed.sort(
    (a, b) =>
      a.ranks.map((rank, index) => rank - (b.ranks[index] ?? 0)).find(Boolean) ??
      (compareText(a.text, b.text) || compareText(a.item.name, b.item.name)),
  );
  return keyed.map(({ item }) => item);
}
