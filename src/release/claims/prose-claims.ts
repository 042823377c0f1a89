import type { KnowledgeBase } from '../../read/knowledge-base.ts';
import { groupBy } from '../../text.ts';
import { claimOf, type Claim, type Confidence } from './claim.ts';
import type { Passage } from './outline.ts';
import { findPhrases, isPlain, withoutParts, type Phrase } from './phrases.ts';
import type { Readme } from './readme.ts';
import { localPlugins, pluginSubject, wholeSubject, type Subject } from './subjects.ts';
import { PART_RE, SELF_RE, WHOLE_RE, wordsOf } from './wording.ts';

/** What stands before a colon, dash or bracket that leads into the phrase; else the label of its row or list. */
function labelOf({ label }: Passage, { lead, opening }: Phrase): string {
  return lead === 'none' && /[:：(（—–-]$/.test(opening) && wordsOf(opening) ? opening : label;
}

function confidenceOf(readme: Readme, passage: Passage, phrase: Phrase): Confidence | null {
  const { headings, form } = passage;
  const { kind, stated, lead, opening, series, isQualified } = phrase;
  const isInventory = series.length > 1;
  const isIntro = headings.length === 0 || !!readme.names.titled(headings.at(-1) ?? '');
  const isSelf =
    SELF_RE.test(opening.replace(/(^|[^\w ] ?)it$/i, isIntro ? '$&' : '')) || !!readme.names.titled(opening);
  if (lead === 'verb' && isSelf) return isPlain(phrase) || isInventory || isIntro ? 'firm' : 'likely';
  if (lead === 'verb' && (PART_RE.test(opening) || opening.endsWith('`'))) return null;

  const label = labelOf(passage, phrase);
  const isProseLabel = form === 'paragraph' && isIntro && !passage.label && !/[(（]$/.test(label);
  const isPart = label !== '' && !isProseLabel && !readme.isOverviewTitle(label);
  if (isPart && form === 'heading') return null;
  const isNamed =
    !!readme.names.titled(label) || (form === 'heading' && !!readme.names.titled(passage.text.text));
  if (!isNamed && (isPart || !readme.isOverview(headings))) {
    if (!isPlain(phrase)) return isInventory ? 'possible' : null;
    return isInventory && !isPart && (lead === 'verb' || opening === '') ? 'likely' : 'possible';
  }
  if (isInventory) return 'firm';
  if (!isPlain(phrase)) return isIntro && form !== 'heading' && form !== 'item' ? 'likely' : null;
  const isFewCommands = kind === 'commands' && stated < 5 && !phrase.modifiers.length && form !== 'heading';
  if (lead === 'verb') return opening === '' || isIntro ? 'firm' : 'likely';
  if (isFewCommands && !isNamed && form !== 'item') return 'possible';
  return lead === 'with' || lead === 'the' || (isQualified && !isIntro) ? 'likely' : 'firm';
}

function subjectOf(kb: KnowledgeBase, readme: Readme, passage: Passage, phrase: Phrase): Subject | null {
  const { headings, label, text, form } = passage;
  const { opening, series } = phrase;
  const isAtRoot = !readme.document.path.includes('/');
  const isWhole = series.includes('plugins') || WHOLE_RE.test(opening) || /^total/i.test(wordsOf(label));
  if (isWhole && isAtRoot && !readme.pluginAt(headings)) return wholeSubject(kb);
  if (series.includes('plugins')) return null;
  const named =
    readme.names.named(opening) ??
    (form === 'paragraph' ? undefined : readme.names.titled(text.text)) ??
    readme.names.titled(label);
  const subject = readme.subjectAt(headings, named);
  if (subject !== readme.subject || subject.plugin || !isAtRoot) return subject;
  // Below the top, or after a plugin's name, a figure may belong to a plugin that we failed to recognise.
  const isUnsure = !readme.isOverview(headings) || !!readme.names.named(text.text.slice(0, 500));
  return isUnsure ? { ...subject, rivals: localPlugins(kb).map(pluginSubject) } : subject;
}

/** The claims in a README's sentences, list items, headings and cells. */
export function proseClaims(kb: KnowledgeBase, readme: Readme): Claim[] {
  const found = readme.outline.passages.flatMap((passage) =>
    findPhrases(passage.text.text).flatMap((phrase) => {
      const subject = subjectOf(kb, readme, passage, phrase);
      return subject ? { ...phrase, passage, subject } : [];
    }),
  );
  const wholes = [...groupBy(found, ({ passage }) => passage.group).values()]
    .flatMap((group) => [...groupBy(group, ({ subject }) => subject.label).values()])
    .flatMap((peers) => withoutParts(peers));
  return wholes.flatMap(({ passage, subject, ...phrase }) => {
    const confidence = confidenceOf(readme, passage, phrase);
    if (!confidence) return [];
    const isUnsure = subject.rivals.length > readme.subject.rivals.length;
    return claimOf(phrase, passage.text, { subject, confidence: isUnsure ? 'possible' : confidence });
  });
}
