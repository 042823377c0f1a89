// Claims that are a label and a figure: in a table, a badge or a heading.
import type { Span } from '../../read/source.ts';
import { badgeOf } from './badges.ts';
import type { Claim } from './claim.ts';
import type { MappedText } from './mapped-text.ts';
import { DIGITS, parseNumber } from './numbers.ts';
import type { Passage, Picture, Table } from './outline.ts';
import type { Readme } from './readme.ts';
import { wholeSubject, type Subject } from './subjects.ts';
import { kindOfLabel, NOUN, wordsOf, type Counted } from './wording.ts';
import type { KnowledgeBase } from '../../read/knowledge-base.ts';

const FIGURE_RE = new RegExp(String.raw`^(\s*)(${DIGITS})(\+?)\s*(?:$|个$|total$|\()`);
const LABELLED_RE = new RegExp(
  String.raw`(?<=^|[|·•,\n] ?)([^|·•,\n:(]{0,40}(?:${NOUN}))( ?[(（]|[:：] ?)(${DIGITS})(\+?)(?= ?(?:total)? ?(?:$|[)）|·•\n(—]|[,.](?!\d)))`,
  'gi',
);
const COUNT_HEADER_RE = /^(count|totals?|number|no|qty|quantity|amount|how many|included|数量|)$/i;

interface Figure {
  readonly digits: string;
  readonly atLeast: boolean;
  readonly numbers: [Span, ...Span[]];
}

function figureIn(text: MappedText): Figure | null {
  const [, space = '', digits = '', plus] = FIGURE_RE.exec(text.text) ?? [];
  const span = digits ? text.locate({ start: space.length, end: space.length + digits.length }) : null;
  return span && { digits, atLeast: plus === '+', numbers: [span] };
}

function claim(
  kind: Counted | null,
  figure: Figure | null,
  subject: Subject | null,
  isFirm: boolean,
): Claim[] {
  if (!kind || !figure || !subject) return [];
  const { digits, atLeast, numbers } = figure;
  const confidence = isFirm ? 'firm' : 'possible';
  return [
    {
      kind,
      stated: parseNumber(digits),
      atLeast,
      numbers,
      noun: null,
      modifiers: [],
      subject,
      confidence,
      countsNone: isFirm,
    },
  ];
}

/** Rows such as `| Skills | 19 |`. With several columns of figures, the table compares things, and is left alone. */
function rowClaims(readme: Readme, { headings, header, rows }: Table): Claim[] {
  return rows.flatMap(([first, ...rest]) => {
    const figures = rest.map(({ text }) => figureIn(text));
    const column = figures.findIndex(Boolean);
    const isCount = rest.length === 1 || COUNT_HEADER_RE.test(wordsOf(header[column + 1] ?? ''));
    if (!first || !isCount || figures.filter(Boolean).length !== 1) return [];
    const subject = readme.subjectAt(headings, readme.names.titled(header[column + 1] ?? ''));
    const isTitledCount = COUNT_HEADER_RE.test(wordsOf(header[column + 1] ?? ''));
    const isFirm = readme.isOverview(headings) || (isTitledCount && readme.subject.plugin !== null);
    return claim(kindOfLabel(first.text.text), figures[column] ?? null, subject, isFirm);
  });
}

/** Columns such as `Skills`, where a row is a plugin or the total. */
function columnClaims(kb: KnowledgeBase, readme: Readme, { headings, header, rows }: Table): Claim[] {
  const kinds = header.map(kindOfLabel);
  const pluginsOf = rows.map((row) =>
    row
      .slice(0, 2)
      .map(({ text }) => readme.names.titled(text.text))
      .find(Boolean),
  );
  return rows.flatMap((row, index) => {
    const plugin = pluginsOf[index];
    const isTotal = /^(total|all|合计|总计)$/i.test(wordsOf(row[0]?.text.text ?? ''));
    const isOnlyRow = rows.length === 1 && row.every(({ text }) => figureIn(text));
    // A total under some of the plugins is the total of those.
    const named = new Set(pluginsOf.filter(Boolean)).size;
    const isWhole = isTotal && named > 1 && named >= wholeSubject(kb).members.length;
    if (!plugin && !isOnlyRow && !isWhole && !(isTotal && named === 0)) return [];
    const subject = isWhole ? wholeSubject(kb) : readme.subjectAt(headings, plugin);
    const isFirm = !!plugin || isWhole || (isOnlyRow && readme.isOverview(headings));
    return row.flatMap(({ text }, column) => claim(kinds[column] ?? null, figureIn(text), subject, isFirm));
  });
}

/** `Skills (13)` and `Agents: 4`. */
function labelClaims(readme: Readme, { text, headings, label, form }: Passage): Claim[] {
  const isFirm = readme.isOverview(headings) && (!label || readme.isOverviewTitle(label));
  if (!isFirm || form === 'cell') return [];
  return [...text.text.matchAll(LABELLED_RE)].flatMap(
    ({ 1: name = '', 2: gap = '', 3: digits = '', 4: plus, index }) => {
      const start = index + name.length + gap.length;
      const span = text.locate({ start, end: start + digits.length });
      const figure: Figure | null = span && { digits, atLeast: plus === '+', numbers: [span] };
      return claim(kindOfLabel(name), figure, readme.subjectAt(headings, readme.names.titled(label)), true);
    },
  );
}

function badgeClaims(readme: Readme, picture: Picture): Claim[] {
  const badge = badgeOf(picture);
  const [, digits, plus] = /^(\d{1,4})(\+?)(?: (?:total|included))?$/.exec(badge?.message ?? '') ?? [];
  const numbers = digits ? badge?.locate(digits) : null;
  if (!badge || !digits || !numbers) return [];
  const { headings } = picture;
  const figure = { digits, atLeast: plus === '+', numbers };
  return claim(kindOfLabel(badge.label), figure, readme.subjectAt(headings), readme.isOverview(headings)).map(
    // A program's badge may count its own subcommands.
    (found) => ({ ...found, countsNone: false }),
  );
}

export function figureClaims(kb: KnowledgeBase, readme: Readme): Claim[] {
  const { tables, passages, pictures } = readme.outline;
  return [
    ...tables.flatMap((table) => [...rowClaims(readme, table), ...columnClaims(kb, readme, table)]),
    ...passages.flatMap((passage) => labelClaims(readme, passage)),
    ...pictures.flatMap((picture) => badgeClaims(readme, picture)),
  ];
}
