import type { Document } from '../../read/document.ts';
import { KINDS, type Kind } from '../../schema/kinds.ts';
import { groupBy } from '../../text.ts';
import { sortRows } from '../browse/query.ts';
import { monthName } from '../labels.ts';
import { installSamples, pluginCards } from './catalogue-view.ts';
import type { SiteContext } from './context.ts';
import { tagCounts } from './list-view.ts';
import { totalsOf } from './totals.ts';
import type { Bar, HomeView } from './views.ts';

const LIST_LENGTH = 5;
const TIMELINE_MONTHS = 12;

const isCurrent = ({ role, lifecycle }: Document): boolean => role === 'entry' && lifecycle === 'current';

/** Learnings a month, up to the latest one. The build's own date is left out, so that builds repeat. */
function timeline(learnings: readonly Document[]): Bar[] {
  const months = learnings.flatMap(({ date, role }) =>
    date && role === 'entry' ? Number(date.slice(0, 4)) * 12 + Number(date.slice(5, 7)) - 1 : [],
  );
  const counts = groupBy(months, (month) => month);
  const last = Math.max(...counts.keys());
  const first = Math.min(...[...counts.keys()].filter((month) => month > last - TIMELINE_MONTHS));
  if (!(first < last)) return [];
  return Array.from({ length: last - first + 1 }, (_, index) => {
    const month = first + index;
    return {
      label: `${monthName((month % 12) + 1, 'short')} ${Math.floor(month / 12)}`,
      count: counts.get(month)?.length ?? 0,
    };
  });
}

function listsOf(context: SiteContext): HomeView['lists'] {
  const list = (
    title: string,
    kind: Kind,
    documents = context.ofKind(kind).filter(isCurrent),
    url = context.kindLink(kind).url,
  ): HomeView['lists'] => {
    const rows = sortRows(
      documents.map((document) => context.row(document)),
      'newest',
    ).slice(0, LIST_LENGTH);
    return rows.length ? [{ title, rows, more: { text: 'See all', url } }] : [];
  };
  const active = context.ofKind('plan').filter((plan) => isCurrent(plan) && plan.status?.group === 'active');
  const main = [
    ...list('Recent learnings', 'solution'),
    ...(active.length
      ? list('Active plans', 'plan', active, context.facetUrl('plan', 'status', 'active'))
      : list('Recent plans', 'plan')),
  ];
  const others = [
    ...list('Recent brainstorms', 'brainstorm'),
    ...list('Skills', 'skill'),
    ...list('Guides', 'guide'),
  ];
  return [...main, ...others].slice(0, 2);
}

function requiredReading(context: SiteContext): HomeView['requiredReading'] {
  const digests = context.ofKind('solution').filter(({ role }) => role === 'digest');
  return digests.map((digest) => {
    const page = context.link(digest);
    const sections = digest.facts.headings.filter(({ depth, slug }) => depth === 2 && slug).slice(0, 8);
    return {
      page,
      entries: sections.map(({ text, slug }) => ({
        text: text.replace(/^\d+\.\s*/, ''),
        url: `${page.url}#${encodeURIComponent(slug)}`,
      })),
    };
  });
}

export function homeView(context: SiteContext, title: string, description: string): HomeView {
  const cards = pluginCards(context);
  const totals = totalsOf(
    context,
    KINDS.filter((kind) => kind !== 'reference'),
  );
  return {
    type: 'home',
    ...context.head('', title, description),
    totals,
    requiredReading: requiredReading(context),
    lists: listsOf(context),
    timeline: timeline(context.ofKind('solution')),
    topics: tagCounts(context).slice(0, 14),
    plugins: cards.slice(0, 6),
    pluginCount: cards.length,
    addMarketplace: (context.kb.marketplace && installSamples(context, null)[0]) ?? null,
  };
}
