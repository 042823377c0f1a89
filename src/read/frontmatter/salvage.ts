import type { YAMLError } from 'yaml';
import { truncate } from '../../text.ts';
import type { Span } from '../source.ts';
import type { Fault, Repair } from './fault.ts';
import { isSensitiveKey, PRIVATE_TEXT_RE } from '../secrets/names.ts';
import { contentSpan, isComment, isItem, linesOf, type Line } from './lines.ts';
import { quoted } from './quote.ts';
import { Repaired } from './repaired.ts';
import type { Scan } from './scan.ts';

type Entry = Scan['entries'][number];

/** The best reading of an entry that no repair mends: its list items, else its text, else nothing. */
function asWritten(file: string, { line, key }: Entry, end: number): Repair {
  const { start } = contentSpan(line);
  const lines = [...linesOf(file, { start: start + key.length, end })].filter(
    (one) => one.content && !isComment(one),
  );
  const text = lines.map(({ content }) => content).join('\n');
  const inOneLine = (part: string): string => quoted(part.replaceAll('\n', ' ').replace(/^"(.*)"$/, '$1'));
  const [beforeItems, ...items] = text.split(/(?:^|\n)-(?:[ \t]+|$)/);
  let value =
    beforeItems === '' && items.length
      ? `[${items.map(inOneLine).join(', ')}]`
      : inOneLine(text.replace(/^[|>][+-]?\n/, ''));
  // As text, the `env` of an MCP server could no longer be told apart and hidden.
  if (isSensitiveKey(key.name) || PRIVATE_TEXT_RE.test(text)) value = 'null';
  return { start, end, text: `${quoted(key.name)}: ${value}\n` };
}

function strayFault(line: Line, repair: Repair): Fault {
  return {
    type: 'syntax',
    span: contentSpan(line),
    message: 'The line is neither "key: value" nor part of a value.',
    hint: 'Give it a key, indent it under the key that it belongs to, or move it below the closing ---.',
    repairs: [repair],
    isGuess: true,
  };
}

function brokenEntryFault(line: Line, { key }: Entry, error: YAMLError, repair: Repair): Fault {
  const cause = isSensitiveKey(key.name) ? '' : `: ${truncate(error.message, 100)}`;
  return {
    type: 'syntax',
    span: contentSpan(line),
    message: `The value of "${truncate(key.name, 40)}" is not valid YAML${cause}.`,
    hint: 'Line up the entries under it, and quote any text that holds symbols.',
    repairs: [repair],
    isGuess: true,
  };
}

/** The faults of one top-level entry, with repairs that make it parse whatever it holds. */
function salvageEntry(file: string, entry: Entry, end: number, faults: Fault[]): Fault[] {
  const span = { start: entry.line.start, end };
  const repaired = new Repaired(file, span, faults);
  const [error] = repaired.parse().errors;
  if (!error) return faults;

  const offset = repaired.spanOf(error.pos[0], error.pos[0]).start;
  const lines = [...linesOf(file, span)].filter(({ content }) => content);
  const line = lines.find(({ next }) => next > offset) ?? lines.at(-1) ?? entry.line;
  const isStray = line.start > span.start && line.lead.length <= entry.line.lead.length && !isItem(line);
  if (!isStray) return [brokenEntryFault(line, entry, error, asWritten(file, entry, end))];

  const before = faults.filter((fault) => fault.span.start < line.start);
  const valueBefore = file.slice(contentSpan(entry.line).start + entry.key.length, line.start).trim();
  const isCompleteBefore =
    !/^(?:[|>][+-]?)?$/.test(valueBefore) &&
    new Repaired(file, { ...span, end: line.start }, before).parse().errors.length === 0;
  return isCompleteBefore
    ? [...before, strayFault(line, { start: line.start, end, text: '' })]
    : [strayFault(line, asWritten(file, entry, end))];
}

/** Takes each top-level entry alone, so that one that is past repair costs no other its value. */
export function salvage(file: string, content: Span, { entries, faults }: Scan): Fault[] {
  const top = { start: content.start, end: entries[0]?.line.start ?? content.end };
  const stray = [...linesOf(file, top)].find((line) => line.content && !isComment(line));
  const salvaged = stray ? [strayFault(stray, { ...top, text: '' })] : [];
  let cursor = faults.findLastIndex(({ span }) => span.start < top.end) + 1;
  return salvaged.concat(
    entries.flatMap((entry, index) => {
      const [first, end] = [cursor, entries[index + 1]?.line.start ?? content.end];
      while ((faults[cursor]?.span.start ?? end) < end) cursor++;
      return salvageEntry(file, entry, end, faults.slice(first, cursor));
    }),
  );
}
