import { parseDocument, type Document, type ParsedNode } from 'yaml';
import { truncate } from '../../text.ts';
import type { Span } from '../source.ts';
import { isRecord, type Data } from '../values.ts';
import { LimitError, type Fault, type Repair } from './fault.ts';
import { SECRET_KEY_RE } from './keys.ts';
import { contentSpan, isComment, isItem, linesOf } from './lines.ts';
import { quoted } from './quote.ts';
import { Repaired } from './repaired.ts';
import { scan, type Scan } from './scan.ts';
import { TreeBuilder, type Place } from './tree.ts';

export interface Parsed {
  readonly data: Data;
  readonly root: Place | null;
  readonly faults: Fault[];
}

type Entry = Scan['entries'][number];

function parse(file: string, span: Span, faults: readonly Fault[]): [Document.Parsed<ParsedNode>, Repaired] {
  const repaired = new Repaired(
    file,
    span,
    faults.flatMap(({ repairs }) => repairs),
  );
  const options = {
    uniqueKeys: false,
    prettyErrors: false,
    resolveKnownTags: false,
    logLevel: 'error',
  } as const;
  const yaml = parseDocument(repaired.text, options);
  if (yaml.errors.some(({ code }) => code === 'RESOURCE_EXHAUSTION')) throw new LimitError('nesting');
  return [yaml, repaired];
}

/** The best reading of an entry that no repair mends: its list items, else its text, else nothing. */
function salvage(file: string, span: Span, entry: Entry | undefined): Repair {
  if (!entry) return { ...span, text: '' };
  const start = contentSpan(entry.line).start + entry.key.length;
  const lines = [...linesOf(file, { start, end: span.end })].filter(
    (line) => line.content && !isComment(line),
  );
  const texts = lines.map(({ content }) => content);
  let value = quoted(texts.join(' ').replace(/^[|>][+-]? /, ''));
  if (lines.some(isItem) && /^-(\s|$)/.test(texts[0] ?? '')) {
    const items = texts
      .join('\n')
      .split(/(?:^|\n)-(?:\s|$)/)
      .slice(1);
    value = `[${items
      .map((item) =>
        quoted(
          item
            .replaceAll('\n', ' ')
            .trim()
            .replace(/^"(.*)"$/, '$1'),
        ),
      )
      .join(', ')}]`;
  } else if (/^(true|false)$/.test(texts[0] ?? '')) value = texts[0] ?? '';
  // As text, the `env` of an MCP server could no longer be told apart and hidden.
  if (/\b(env|headers|mcp_?servers)["']?\s*:/i.test(value) || SECRET_KEY_RE.test(entry.key.name))
    value = 'null';
  return {
    start: contentSpan(entry.line).start,
    end: span.end,
    text: `${quoted(entry.key.name)}: ${value}\n`,
  };
}

/** Parses each top-level entry alone, so that one that is past repair costs no other its value. */
function isolate(file: string, content: Span, { entries, faults }: Scan): Fault[] {
  const starts = [content.start, ...entries.map(({ line }) => line.start), content.end];
  let cursor = 0;
  return starts.slice(0, -1).flatMap((start, index) => {
    const span = { start, end: starts[index + 1] ?? content.end };
    const first = cursor;
    while ((faults[cursor]?.span.start ?? Infinity) < span.end) cursor++;
    const own = faults.slice(first, cursor);
    const entry = entries[index - 1];
    const [yaml, repaired] = parse(file, span, own);
    const [error] = yaml.errors;
    if (!error && (entry || !yaml.contents)) return own;

    const offset = repaired.spanOf(error?.pos[0] ?? yaml.contents?.range[0] ?? 0, 0).start;
    const lines = [...linesOf(file, span)].filter((line) => line.content);
    const line = lines.find(({ next }) => next > offset) ?? lines.at(-1);
    const isStray =
      line && line !== lines[0] && line.lead.length <= (entry?.line.lead.length ?? 0) && !isItem(line);
    const fault = { type: 'syntax', span: line ? contentSpan(line) : span, isGuess: true } as const;
    if (!entry || isStray) {
      const stray = { start: entry && line ? line.start : span.start, end: span.end };
      const before = own.filter((other) => other.span.start < stray.start);
      const isRestSound = parse(file, { start, end: stray.start }, before)[0].errors.length === 0;
      const hasValue =
        entry && lines.indexOf(line ?? entry.line) + (entry.line.content.length - entry.key.length) > 1;
      const keepsRest = !entry || (isRestSound && hasValue);
      const message = 'The line is neither "key: value" nor part of a value.';
      const hint =
        'Give it a key, indent it under the key that it belongs to, or move it below the closing ---.';
      const repairs = [keepsRest ? { ...stray, text: '' } : salvage(file, span, entry)];
      return [...(keepsRest ? before : []), { ...fault, message, hint, repairs }];
    }
    const cause = SECRET_KEY_RE.test(entry.key.name) || !error ? '' : `: ${truncate(error.message, 100)}`;
    const message = `The value of "${truncate(entry.key.name, 40)}" is not valid YAML${cause}.`;
    const hint = 'Line up the entries under it, and quote any text that holds symbols.';
    return [{ ...fault, message, hint, repairs: [salvage(file, span, entry)] }];
  });
}

/** Reads the YAML in a span of a file as its author meant it. Throws a LimitError, and nothing else. */
export function parseBlock(file: string, content: Span): Parsed {
  const scanned = scan(file, content);
  let { faults } = scanned;
  let [yaml, repaired] = parse(file, content, faults);
  if (yaml.errors.length) {
    faults = isolate(file, content, scanned);
    [yaml, repaired] = parse(file, content, faults);
  }
  const builder = new TreeBuilder(file, repaired);
  const tree = yaml.contents && builder.build(yaml.contents);
  faults = [...faults, ...builder.faults];

  const [error] = yaml.errors;
  const hint = 'Write it as "key: value" lines, all at the same indentation.';
  if (error) {
    const span = repaired.spanOf(error.pos[0], error.pos[0] + 1);
    faults.push({ type: 'syntax', span, message: 'The frontmatter is not valid YAML.', hint, repairs: [] });
  }
  if (isRecord(tree?.value)) return { data: tree.value, root: tree.place, faults };
  if (!tree || tree.value === null || error) return { data: {}, root: null, faults };
  const message = 'The frontmatter is not a map of keys and values.';
  return {
    data: {},
    root: null,
    faults: [{ type: 'syntax', span: tree.place.value, message, hint, repairs: [] }],
  };
}
