import type { Span } from '../../read/source.ts';
import { groupBy } from '../../text.ts';
import { NUMBER, parseNumber } from './numbers.ts';
import * as words from './wording.ts';

/** What comes before a number: `includes`, `all`, `with`, `the`, or only punctuation. */
export type Lead = 'verb' | 'all' | 'with' | 'the' | 'none';

/** Words such as `29 specialized agents` that may state a total. Spans point into the text searched. */
export interface Phrase {
  readonly kind: words.Counted;
  readonly stated: number;
  readonly atLeast: boolean;
  readonly number: Span;
  readonly noun: Span;
  readonly modifiers: readonly string[];
  readonly lead: Lead;
  /** Its sentence, up to the lead. */
  readonly opening: string;
  /** The kinds of its series, such as `3 agents and 2 skills`; for a lone phrase, its own. */
  readonly series: readonly words.Counted[];
  /** A purpose or place follows, as in `3 agents for reviews`, which may pick out a part. */
  readonly isQualified: boolean;
}

type Match = Omit<Phrase, 'lead' | 'opening' | 'series' | 'isQualified'>;

const PHRASE_RE = new RegExp(
  String.raw`(?<![\w.,:/#$~≈<>=+–-])(${NUMBER})(\+?)(?: | ?[个個] ?)((?:[a-z][\w/&.+-]{0,30}(?<!\.),? ){0,4}?)` +
    String.raw`(?!agent skill)(${words.NOUN})(?![\w/'’-]|\.\w)`,
  'gi',
);
const SENTENCE_END_RE = /(?<!\be\.g|\bvs)[.!?](?=\s)|[。！？\n]/g;
const SERIES_GAP_RE = /^[^.:;!?]{0,50}?([,&+·•|/、，和]|\b(and|plus|with|across))\s*$|^\s*[—–-]\s*$/i;
const WINDOW = 240;

function matchesIn(text: string): Match[] {
  return [...text.matchAll(PHRASE_RE)].flatMap((match) => {
    const [, number = '', plus, between = '', noun = ''] = match;
    const kind = words.kindOfNoun(noun);
    const stated = parseNumber(number);
    const modifiers = between.split(/,? /).filter(Boolean);
    const end = match.index + match[0].length;
    // `3 agent teams` counts teams. Chinese marks no plural.
    const agrees = /[个個]/.test(match[0]) || /s$/i.test(noun) || stated === 1;
    const isPhrase =
      !modifiers.some(
        (word) => words.NOT_A_MODIFIER_RE.test(word) || words.kindOfNoun(word) === 'mcpServers',
      ) &&
      (!between.includes(',') || modifiers.every((word) => words.NEUTRAL_RE.test(word)));
    if (!kind || !agrees || !isPhrase) return [];
    return {
      kind,
      stated,
      atLeast: plus === '+' || words.AT_LEAST_RE.test(text.slice(Math.max(0, match.index - 12), match.index)),
      number: { start: match.index, end: match.index + number.length },
      noun: { start: end - noun.length, end },
      modifiers,
    };
  });
}

/** Neighbours that only a comma, `and` or the like divides. */
function seriesIn(text: string, matches: readonly Match[]): Match[][] {
  const all: Match[][] = [];
  for (const match of matches) {
    const series = all.at(-1);
    const gap = text.slice(series?.at(-1)?.noun.end ?? 0, match.number.start);
    if (series && gap.length < 2 * WINDOW && SERIES_GAP_RE.test(gap.replace(/\([^()]*\)/g, '')))
      series.push(match);
    else all.push([match]);
  }
  return all;
}

/** Null where the word before is unknown to us, as in `launches 4 agents`, `Step 2 commands` or `React 19 skills`. */
function leadOf(before: string): Pick<Phrase, 'lead' | 'opening'> | null {
  const leads = [
    ['verb', words.HOLDING_VERB_RE],
    ['all', /\b(all( of)?( the)?|(any|one) of( the)?) $/i],
    ['with', /\b(with|and|plus) $/i],
    ['the', /\b(the|its|our) $/i],
    ['none', /(^|[^\p{L}\p{N}\s`"'“‘=<>≤≥~→])\s*$/u],
  ] as const;
  if (/\d ?[-–—/] ?$/.test(before)) return null;
  const rest = before.replace(words.AT_LEAST_RE, '');
  const withoutAll = rest.replace(/\ball $/i, '');
  for (const [lead, pattern] of leads) {
    const match = pattern.exec(lead === 'verb' ? withoutAll.replace(/[:：] ?$/, ' ') : rest);
    if (match) return { lead, opening: (lead === 'none' ? rest : rest.slice(0, match.index)).trim() };
  }
  return null;
}

function endsWell(tail: string): boolean {
  const [, pair = '', word] = /^ (([a-z]+)(?: [a-z]+)?)/i.exec(tail) ?? [];
  if (words.LOOK_ALIKE_TAIL_RE.test(tail) || /^["”]| ?(→|->)/y.test(tail)) return false;
  return !word || words.CONTINUATION_RE.test(word) || words.CONTINUATION_RE.test(pair);
}

/** The phrases of a text that are not plainly look-alikes. Whether one is a claim depends on where it stands. */
export function findPhrases(text: string): Phrase[] {
  return seriesIn(text, matchesIn(text)).flatMap((matches) => {
    const start = matches[0]?.number.start ?? 0;
    const before =
      text
        .slice(Math.max(0, start - WINDOW), start)
        .split(SENTENCE_END_RE)
        .at(-1) ?? '';
    const context = leadOf(before);
    const series = [...new Set(matches.map(({ kind }) => kind))];
    const isInventory = series.length > 1;
    const clause = before.split(/[:;—–]| - /).at(-1) ?? '';
    const isQuoted = /(^|\s)["“][^"”]*$/.test(before);
    if (!context || isQuoted || words.ELSEWHERE_RE.test(isInventory ? clause : before)) return [];
    if (!isInventory && words.ACTION_RE.test(clause)) return [];
    return matches.flatMap((match) => {
      const tail = text.slice(match.noun.end, match.noun.end + 40);
      // `One command` is nearly always a figure of speech.
      const isFigure =
        /^one /i.test(text.slice(start, start + 4)) || (!isInventory && match.kind === 'commands');
      if (match.stated === 1 && isFigure && context.lead !== 'verb') return [];
      if (!endsWell(tail) || match.modifiers.some((word) => words.PARTIAL_RE.test(word))) return [];
      return { ...match, ...context, series, isQualified: /^ (for|that|which|to|in|with)\b/i.test(tail) };
    });
  });
}

export function isPlain({ modifiers }: Pick<Phrase, 'modifiers'>): boolean {
  return modifiers.every((word) => words.NEUTRAL_RE.test(word));
}

/** Several figures for one kind in one text or list are parts, unless the first is the sum of the rest. */
export function withoutParts<Item extends Pick<Phrase, 'kind' | 'stated'>>(items: readonly Item[]): Item[] {
  return [...groupBy(items, ({ kind }) => kind).values()].flatMap(([first, ...rest]) => {
    const sum = rest.reduce((total, { stated }) => total + stated, 0);
    return first && (rest.length === 0 || (rest.length > 1 && sum === first.stated)) ? first : [];
  });
}
