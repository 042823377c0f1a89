import type { Layout } from './extent.ts';
import { PROSE_KEYS } from './keys.ts';
import { DASH_RE, isItem, keyOf, type Key } from './lines.ts';
import { holdsTextList, type Slot } from './slot.ts';

/** Something below the top level that YAML would read as a key. */
export interface Candidate {
  readonly key: Key;
  /** The line from the key on. */
  readonly text: string;
  readonly lineIndex: number;
  /** The column of the key. */
  readonly indent: number;
  readonly followsTextItem: boolean;
}

const ONE_WORD_RE = /^["']?[\p{L}\p{N}_$<][^\s`(]*["']?$/u;
const FIELD_NAME_RE = /^[a-z_][\w-]*$/;

// `Platform` or `Getting Started`, and a value that YAML takes as it is.
const LABEL_RE = /^[\p{L}\p{N}][\p{L}\p{N}_./&-]*(?: [\p{L}\p{N}_./&-]+){0,3}$/u;
const SOUND_VALUE_RE = /^(?:[\p{L}\p{N}_./$(~](?!.*:(?:\s|$)).*|"[^"\\]*"|'[^']*'|\[[^[\]]*\]|)$/u;
const ADDRESS_RE = /^\S*[./]\S+$/;
// These hold paths, with or without a few words before them.
const REFERENCE_LIST_RE = /^(?:related|see_also)/;

/** Whether its colon is only part of a sentence, as in `- Error: no such file`, and not the start of a map. */
export function isSentence(
  candidate: Candidate,
  place: Omit<Slot, 'start' | 'raw'>,
  layout: Layout,
): boolean {
  const { key, text, lineIndex, indent, followsTextItem } = candidate;
  const isFieldName = FIELD_NAME_RE.test(key.name);
  if (!place.isItem) return place.isTopLevel && PROSE_KEYS.has(place.key) && !isFieldName;

  const [line, next] = layout.lines.slice(lineIndex, lineIndex + 2);
  const mapGoesOn = next && layout.indentOf(next) >= indent && (isItem(next) || keyOf(next.content));
  if (mapGoesOn || place.isSecret) return false;
  if (holdsTextList(place)) return true;

  const precedesTextItem =
    next && isItem(next) && next.lead === line?.lead && !keyOf(next.content.replace(DASH_RE, ''));
  const value = text.slice(key.length);
  const isPair = LABEL_RE.test(key.name) && SOUND_VALUE_RE.test(value) && !REFERENCE_LIST_RE.test(place.key);
  if (isPair && (ADDRESS_RE.test(value) || !(followsTextItem || precedesTextItem))) return false;
  if (!ONE_WORD_RE.test(text.slice(0, key.length).trim().slice(0, -1).trim())) return true;

  const hasWords = /^[^"'[{|>&*#]\S* [^#]/.test(value);
  // No one sign settles it, so it takes two.
  return [followsTextItem || precedesTextItem, !isFieldName, hasWords].filter(Boolean).length >= 2;
}
