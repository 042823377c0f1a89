import type { Document } from '../../read/document.ts';
import { facetsOf } from '../../read/facets.ts';
import { isRecordKind } from '../../schema/kinds.ts';
import type { PublicView } from '../../view/index.ts';
import type { StatusGroup } from '../../read/status.ts';
import { asList } from '../../read/values.ts';
import { truncate } from '../../text.ts';
import type { Badge, Row, Tone } from '../browse/query.ts';
import { humanize } from '../labels.ts';
import { withEmoji } from '../render/emoji.ts';
import { detectLanguage } from './language.ts';

const STATUS_TONES: Record<StatusGroup, Tone> = {
  draft: 'plain',
  active: 'accent',
  done: 'good',
  dropped: 'warning',
  other: 'plain',
};

export function severityBadge(severity: string): Badge {
  const tone = severity === 'critical' ? 'danger' : severity === 'high' ? 'warning' : 'plain';
  return { text: `${truncate(humanize(severity), 24)} severity`, tone };
}

/** The state of a document: its status as written, or how it has aged. */
export function stateBadges({ status, lifecycle, role }: Document): Badge[] {
  if (lifecycle !== 'current') return [{ text: humanize(lifecycle), tone: 'warning' }];
  if (role === 'template') return [{ text: 'Template', tone: 'plain' }];
  return status ? [{ text: truncate(humanize(status.text), 32), tone: STATUS_TONES[status.group] }] : [];
}

/** Guides and components are reference matter: the day on which they were added says nothing. */
export function isDated({ kind }: Document): boolean {
  return isRecordKind(kind);
}

export function tasksOf({ kind, facts }: Document): Row['tasks'] {
  return kind === 'plan' && facts.tasks.total > 0 ? facts.tasks : undefined;
}

export function rowOf(kb: PublicView, document: Document): Row {
  const { title, data } = document;
  const { year, ...timeless } = facetsOf(document);
  const facets = isDated(document) ? { ...timeless, year } : timeless;
  const lead = asList(data['symptoms'])[0] ?? asList(data['applies_when'])[0] ?? document.description;
  const summary = truncate(withEmoji(lead).replace(/\s+/g, ' '), 200);
  const owner = document.skill
    ? kb.document(document.skill)?.name
    : kb.plugins.length > 1
      ? document.plugin
      : null;
  const places = asList([document.category && humanize(document.category), owner]);
  return {
    url: kb.urlOf(document),
    title: truncate(withEmoji(title), 200),
    summary,
    lang: detectLanguage(`${title} ${summary}`),
    date: isDated(document) ? document.date : null,
    badges: [
      ...stateBadges(document),
      ...(facets.severity ?? []).slice(0, 1).map(severityBadge),
      ...places.map((text): Badge => ({ text, tone: 'plain' })),
    ],
    facets,
    tasks: tasksOf(document),
  };
}
