import { MAX_FRONTMATTER_BYTES } from '../limits.ts';
import type { Span } from '../source.ts';
import type { Fault, Repair } from './fault.ts';
import { KNOWN_KEYS } from './keys.ts';
import { contentSpan, isComment, isItem, keyOf, linesOf, wordKeyOf, type Line } from './lines.ts';

export interface Block {
  /** The opening delimiter. */
  readonly opening: Span;
  /** The lines between the delimiters. */
  readonly content: Span;
  readonly bodyStart: number;
  /** False for a block in another language, which is never parsed. */
  readonly isYaml: boolean;
  readonly faults: Fault[];
}

// Editors and chat windows turn three hyphens into dashes.
const DASHES_RE = /^(?:-{3,}|[–—]-{0,2}|[–—]{2,3})$/;
const OPENING_RE = /^\uFEFF*(?:-{3,}|[–—]{1,3}-{0,2})[ \t]*([a-z]\w{0,19}|#.*)?$/i;
const MAX_PREAMBLE_LINES = 12;

const isHeading = ({ lead, content }: Line): boolean => lead === '' && /^#{1,6} \S/.test(content);
const isProse = (line: Line): boolean =>
  line.content !== '' &&
  line.lead === '' &&
  !isComment(line) &&
  !isItem(line) &&
  !keyOf(line.content) &&
  !wordKeyOf(line);

function delimiterFault(line: Line, message: string, hint: string, ...repairs: Repair[]): Fault {
  return { type: 'delimiter', span: contentSpan(line), message, hint, repairs };
}

/** The opening line, after whatever short preamble someone put above it. */
function findOpening(text: string): { opening: Line; preamble: string } | null {
  let count = 0;
  for (const line of linesOf(text, { start: 0, end: Math.min(text.length, 4000) })) {
    const preamble = text.slice(0, line.start);
    if (OPENING_RE.test(line.content)) return { opening: line, preamble };
    if (line.content === '+++' && preamble.trim() === '') return { opening: line, preamble };
    if (/^(```|~~~)/.test(line.content) || (line.content && ++count > MAX_PREAMBLE_LINES)) break;
  }
  return null;
}

/** Where the keys stop and Markdown begins, in a block whose closing line is missing. */
function bodyIndex(lines: readonly Line[], isClosed: boolean): number {
  const prose = lines.findIndex(isProse);
  const keys = prose < 0 ? lines : lines.slice(0, prose);
  const lastKey = keys.findLastIndex((line) => KNOWN_KEYS.has(wordKeyOf(line) ?? ''));
  const gap = keys.findIndex((line, index) => {
    const next = lines[index + 1];
    const endsHere = !line.content && next?.content && !next.lead && (!wordKeyOf(next) || !isClosed);
    return index > lastKey && (isHeading(line) || endsHere);
  });
  if (!isClosed) return gap >= 0 ? gap : keys.length;
  // A `---` further down may be a rule in the body, which has a blank line before it and no key.
  const rest = lines.slice(gap);
  const hasKeysLater = rest.some((line) => !line.lead && KNOWN_KEYS.has(wordKeyOf(line) ?? ''));
  const looksLikeBody = rest.some(isHeading) || lines.at(-1)?.content === '';
  return prose >= 0 && gap >= 0 && looksLikeBody && !hasKeysLater ? gap : -1;
}

function linesUntil(text: string, start: number, closes: (line: Line) => boolean): [Line[], Line | null] {
  const lines: Line[] = [];
  const end = Math.min(text.length, start + MAX_FRONTMATTER_BYTES + 100);
  for (const line of linesOf(text, { start, end })) {
    if (closes(line)) return [lines, line];
    lines.push(line);
  }
  return [lines, null];
}

function foreignBlock(text: string, opening: Line, language: string): Block | null {
  const [, closing] = linesUntil(text, opening.next, ({ content }) => content === '---' || content === '+++');
  if (!closing) return null;
  const fault: Fault = {
    type: 'unsupported',
    span: contentSpan(opening),
    message: `Unsupported frontmatter: the block is in ${language}, and only YAML is read.`,
    hint: 'Write it as "key: value" lines between two lines of ---.',
    repairs: [],
  };
  const content = { start: opening.next, end: closing.start };
  return { opening: fault.span, content, bodyStart: closing.next, isYaml: false, faults: [fault] };
}

function openingFaults(opening: Line, preamble: string): Fault[] {
  const hint = 'Make --- the first line of the file.';
  if (preamble.trim())
    return [
      delimiterFault(opening, 'Text stands before the frontmatter, so other tools do not see it.', hint),
    ];
  const repair = { start: 0, end: opening.end, text: '---' };
  if (preamble || opening.lead || opening.content.startsWith('\uFEFF')) {
    const what = preamble ? 'Blank lines stand' : 'White space stands';
    return [
      delimiterFault(opening, `${what} before the frontmatter, so other tools do not see it.`, hint, repair),
    ];
  }
  if (opening.content === '---') return [];
  const repairs = opening.content.includes('#') ? [] : [repair];
  return [delimiterFault(opening, 'The frontmatter does not open with exactly ---.', hint, ...repairs)];
}

/** Finds the frontmatter, also where its delimiters are misplaced, misspelt or missing. */
export function findBlock(text: string): Block | null {
  const found = findOpening(text);
  if (!found) return null;
  const { opening, preamble } = found;
  const language = opening.content === '+++' ? 'toml' : OPENING_RE.exec(opening.content)?.[1];
  if (language && !/^(ya?ml$|#)/i.test(language))
    return preamble.trim() ? null : foreignBlock(text, opening, language);

  const closes = ({ lead, content }: Line): boolean =>
    lead === opening.lead && (DASHES_RE.test(content) || content === '...');
  let [lines, closing] = linesUntil(text, opening.next, closes);
  if (!closing || bodyIndex(lines, true) >= 0) {
    const index = lines.findIndex(({ lead, content }) => lead.length === 1 && content === '---');
    if (index >= 0) [lines, closing] = [lines.slice(0, index), lines[index] ?? null];
  }

  const isRegular = opening.start === 0 && opening.content === '---' && closing !== null;
  const first = lines.find((line) => line.content && !isComment(line));
  const firstKey = first ? wordKeyOf(first) : null;
  // Anywhere else, dashes are a rule in the Markdown unless a key follows at once.
  const hasKnownKey = lines.slice(0, 12).some((line) => KNOWN_KEYS.has(wordKeyOf(line) ?? ''));
  if (
    !isRegular &&
    (firstKey === null ||
      (preamble.trim() ? !hasKnownKey || !lines[0]?.content || !closing : !hasKnownKey && !lines[0]?.content))
  )
    return null;
  if (
    first &&
    !lines.some((line) => keyOf(line.content) ?? wordKeyOf(line)) &&
    !/^[[{]/.test(first.content) &&
    !isItem(first)
  )
    return null;

  const faults = openingFaults(opening, preamble);
  const cut = bodyIndex(lines, closing !== null);
  const end = lines[cut]?.start ?? closing?.start ?? lines.at(-1)?.next ?? opening.next;
  if (cut >= 0 || !closing) {
    const hint = 'Add a line of --- after the last key.';
    faults.push(delimiterFault(opening, 'The frontmatter is never closed.', hint));
  } else if (closing.content !== '---' || closing.lead) {
    const repair = { start: closing.start, end: closing.end, text: '---' };
    const message = 'The frontmatter does not close with exactly ---.';
    faults.push(delimiterFault(closing, message, 'Put --- alone on this line.', repair));
  }
  // Text above the block belongs to the body, which then has to begin at the top.
  const hasVisiblePreamble = preamble.replace(/<!--.*?-->/gs, '').trim() !== '';
  const bodyStart = hasVisiblePreamble ? 0 : cut >= 0 || !closing ? end : closing.next;
  return {
    opening: contentSpan(opening),
    content: { start: opening.next, end },
    bodyStart,
    isYaml: true,
    faults,
  };
}
