import type { Fault } from './fault.ts';
import { splitFlow } from './flow-value.ts';
import { contentSpan, type Key, type Line } from './lines.ts';
import { quoted } from './quote.ts';
import { quoteEnd } from './quoted-value.ts';
import { nameOfSlot, type Slot } from './slot.ts';

export function tabFault({ start, lead }: Line, indent: number): Fault {
  const span = { start, end: start + lead.length };
  return {
    type: 'indentation',
    span,
    message: `The line is indented with ${lead.includes('\t') ? 'a tab' : 'a non-breaking or wide space'}, which YAML does not allow.`,
    hint: 'Indent with plain spaces.',
    repairs: [{ ...span, text: ' '.repeat(indent) }],
  };
}

export function slippedFault(line: Line, indent: number): Fault {
  const span = contentSpan(line);
  return {
    type: 'indentation',
    span,
    message:
      'The line is indented further than its neighbours, so YAML does not read it as an entry of its own.',
    hint: 'Line it up with them, or quote the value above if it is part of that.',
    repairs: [{ start: line.start, end: span.start, text: ' '.repeat(indent) }],
    isGuess: true,
  };
}

export function gluedKeyFault(line: Line, { name, length }: Key): Fault {
  const start = contentSpan(line).start + name.length;
  const span = { start, end: start + length - name.length };
  const typed = line.content.slice(name.length, length);
  const cause =
    typed === ':'
      ? 'a colon without a space'
      : typed.startsWith(':')
        ? 'a non-breaking or wide space'
        : 'a full-width colon';
  return {
    type: 'syntax',
    span,
    message: `"${name}" is followed by ${cause}, so YAML does not read it as a key.`,
    hint: `Write "${name}: " before the value.`,
    repairs: [{ ...span, text: span.end === line.end ? ':' : ': ' }],
  };
}

export function gluedItemFault(line: Line): Fault {
  const { start } = contentSpan(line);
  const span = { start, end: start + 1 };
  return {
    type: 'syntax',
    span,
    message: 'The dash has no space after it, so YAML does not read the line as a list item.',
    hint: 'Add a space after the dash.',
    repairs: [{ ...span, text: '- ' }],
  };
}

/** For a value that runs on into `lines`, which are not indented. */
export function unindentedFaults(slot: Slot, lines: readonly Line[], margin: number): Fault[] {
  const { raw, start } = slot;
  const first = lines.find(({ content }) => content);
  if (!first || slot.isSecret) return [];
  const fault = {
    type: 'indentation',
    span: contentSpan(first),
    message: `${nameOfSlot(slot)} runs on into a line that is not indented.`,
  } as const;
  const closedAt = /^["']/.test(raw) ? quoteEnd(raw) : /^[[{]/.test(raw) ? splitFlow(raw).end : -1;
  if (closedAt === raw.length) {
    const unindented = lines.filter(({ content, lead }) => content && lead.length <= margin);
    const repairs = unindented.map((line) => ({ start: line.start, end: line.start, text: '  ' }));
    return [{ ...fault, hint: 'Indent each line after the first.', repairs }];
  }
  // A value that is complete by itself does not go on: the stray line is the parser's to report.
  if (closedAt >= 0 && start + closedAt < first.start) return [];
  return [
    {
      ...fault,
      hint: `Write "${slot.key}: |" and indent the text under it, or give the line a key.`,
      repairs: [{ start, end: start + raw.length, text: quoted(raw.replace(/\r\n?/g, '\n')) }],
      // A closing tag, as after an agent's examples, shows where the text ends.
      isGuess: !/<\/\w+>$/.test(raw),
    },
  ];
}
