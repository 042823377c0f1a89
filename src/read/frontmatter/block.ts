import type { Span } from '../source.ts';
import { findClosing, hasKnownKey, isProse, linesUntil, type Enclosed } from './closing.ts';
import type { Fault, Repair } from './fault.ts';
import { DECLARING_TEXT_RE, PRIVATE_TEXT_RE } from '../secrets/names.ts';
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

const OPENING_RE = /^\uFEFF*(?:-{3,}|[–—]{1,3}-{0,2})[ \t]*(?:([a-z]\w{0,19})|#.*)?$/i;
const MAX_PREAMBLE_LINES = 12;
const MAX_PREAMBLE_LENGTH = 4000;

function delimiterFault(line: Line, message: string, hint: string, ...repairs: Repair[]): Fault {
  return { type: 'delimiter', span: contentSpan(line), message, hint, repairs };
}

/** The first line of dashes, after whatever short preamble someone put above it. */
function findOpening(text: string): Line | null {
  let count = 0;
  for (const line of linesOf(text, { start: 0, end: Math.min(text.length, MAX_PREAMBLE_LENGTH) })) {
    if (OPENING_RE.test(line.content) || (line.content === '+++' && count === 0)) return line;
    if (/^(```|~~~)/.test(line.content) || (line.content && ++count > MAX_PREAMBLE_LINES)) break;
  }
  return null;
}

function foreignBlock(text: string, opening: Line, language: string): Block | null {
  const { closing } = linesUntil(text, opening.next, ({ content }) => content === '---' || content === '+++');
  const fault: Fault = {
    type: 'unsupported',
    span: contentSpan(opening),
    message: `Unsupported frontmatter: the block is in ${language}, and only YAML is read.`,
    hint: 'Write it as "key: value" lines between two lines of ---.',
    repairs: [],
  };
  if (!closing) return null;
  const content = { start: opening.next, end: closing.start };
  return { opening: fault.span, content, bodyStart: closing.next, isYaml: false, faults: [fault] };
}

/** Dashes are also a rule in Markdown. The further they are from the proper form, the more it takes to tell. */
function holdsKeys(opening: Line, preamble: string, { lines, closing }: Enclosed): boolean {
  const [top] = lines;
  const first = lines.find((line) => line.content && !isComment(line));
  if (opening.start === 0 && opening.content === '---' && closing) {
    const isData = !first || /^[[{?]/.test(first.content) || isItem(first);
    return isData || lines.some((line) => keyOf(line.content) ?? wordKeyOf(line));
  }
  if (!top || !first || wordKeyOf(first) === null) return false;
  if (preamble.trim())
    return closing !== null && top === first && lines.some(hasKnownKey) && !lines.some(isProse);
  return top === first || lines.some(hasKnownKey);
}

function openingFault(opening: Line, preamble: string): Fault | null {
  const hint = 'Make --- the first line of the file.';
  const unseen = (what: string): string => `${what} before the frontmatter, so other tools do not see it.`;
  if (preamble.trim()) return delimiterFault(opening, unseen('Text stands'), hint);
  // A comment on the line has nowhere to go.
  const repairs = opening.content.includes('#') ? [] : [{ start: 0, end: opening.end, text: '---' }];
  if (preamble) return delimiterFault(opening, unseen('A blank line stands'), hint, ...repairs);
  if (opening.lead || opening.content.startsWith('\uFEFF'))
    return delimiterFault(opening, unseen('White space stands'), hint, ...repairs);
  if (opening.content === '---') return null;
  return delimiterFault(opening, 'The frontmatter does not open with exactly ---.', hint, ...repairs);
}

function closingFault(opening: Line, closing: Line | null): Fault | null {
  if (!closing)
    return delimiterFault(
      opening,
      'The frontmatter is never closed.',
      'Add a line of --- after the last key.',
    );
  if (closing.content === '---' && !closing.lead) return null;
  const repair = { start: closing.start, end: closing.end, text: '---' };
  return delimiterFault(
    closing,
    'The frontmatter does not close with exactly ---.',
    'Put --- alone on this line.',
    repair,
  );
}

/** Finds the frontmatter, also where its delimiters are misplaced, misspelt or missing. */
export function findBlock(text: string): Block | null {
  const opening = findOpening(text);
  if (!opening) return null;
  const preamble = text.slice(0, opening.start);
  const language = opening.content === '+++' ? 'toml' : OPENING_RE.exec(opening.content)?.[1];
  if (language && !/^ya?ml$/i.test(language))
    return preamble.trim() ? null : foreignBlock(text, opening, language);

  const enclosed = findClosing(text, opening);
  if (!holdsKeys(opening, preamble, enclosed)) return null;
  const { lines, closing } = enclosed;
  const content = { start: opening.next, end: lines.at(-1)?.next ?? opening.next };
  // Text above the block must not be lost, so the body then begins at the top, unless that would show a secret.
  const isInBody =
    preamble.replace(/<!--.*?-->/gs, '').trim() !== '' &&
    ![PRIVATE_TEXT_RE, DECLARING_TEXT_RE].some((key) => key.test(text.slice(content.start, content.end)));
  return {
    opening: contentSpan(opening),
    content,
    bodyStart: isInBody ? 0 : (closing?.next ?? content.end),
    isYaml: true,
    faults: [openingFault(opening, preamble), closingFault(opening, closing)].filter(
      (fault) => fault !== null,
    ),
  };
}
