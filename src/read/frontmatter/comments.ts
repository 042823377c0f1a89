import { TOKEN_KEYS } from './keys.ts';
import { trimSpaces } from './lines.ts';
import { holdsText, type Slot } from './slot.ts';

// No sentence ends on these, so the `#` after one belongs to it.
const DANGLING_WORD_RE = /\s(?:an?|the|with|without|of|at|by|and|or|using|leading|trailing)$|^(?:Use|The)$/;
const NUMBERED_RE = /\b(?:issue|pr|ticket|bug)$/i;
const SETTLED_VALUE_RE = /^(?:true|false|yes|no|null|~|[\d.:-]+)$/i;
const PAIRS = [
  ['`', '`'],
  ['"', '"'],
  ['(', ')'],
] as const;
// Each `#` looks at the text around it, so the look is bounded.
const REACH = 500;

function isEnclosed(before: string, after: string): boolean {
  return PAIRS.some(([open, close]) => {
    const isOpen =
      open === close
        ? before.split(open).length % 2 === 0
        : before.lastIndexOf(open) > before.lastIndexOf(close);
    return isOpen && after.includes(close);
  });
}

/** YAML takes every ` #` for a comment. People mean `# note` as one, and `#4` or `#fff` as text. */
function meansComment(slot: Slot, before: string, gap: number, after: string): boolean {
  const isSettled =
    (slot.isTopLevel && TOKEN_KEYS.has(slot.key) && !/\s/.test(before)) ||
    (!holdsText(slot) && SETTLED_VALUE_RE.test(before));
  if (isSettled) return true;
  if (isEnclosed(before, after)) return false;
  if (after === '') return gap > 1;
  if (/^\s/.test(after))
    return gap > 1 || !(DANGLING_WORD_RE.test(before) || (NUMBERED_RE.test(before) && /^ \d/.test(after)));
  return /^(TODO|FIXME|NOTE)\b/.test(after) || (gap > 1 && !/^\d/.test(after));
}

/** The length of a plain value without the real comment that may follow it on its last line. */
export function lengthBeforeComment(slot: Slot): number {
  const { raw } = slot;
  if (!raw.includes('#')) return raw.length;
  const lastLine = Math.max(raw.lastIndexOf('\n'), raw.lastIndexOf('\r'));
  for (const { index } of raw.matchAll(/(?<=[ \t])#/g)) {
    if (index < lastLine) continue;
    const near = raw.slice(Math.max(0, index - REACH), index);
    const before = trimSpaces(near);
    const gap = near.length - before.length;
    const startsLine = /[\r\n]$/.test(before);
    if (!startsLine && meansComment(slot, before, gap, raw.slice(index + 1, index + REACH)))
      return trimSpaces(raw.slice(0, index)).length;
  }
  return raw.length;
}
