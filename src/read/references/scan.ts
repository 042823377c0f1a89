import type { ComponentKind } from '../../schema/kinds.ts';
import type { Span } from '../source.ts';

/** What may be the name of a component, with what its own text says of it. Plain data, so it caches. */
export interface Mention {
  /** Without its slash. */
  readonly name: string;
  /**
   * `typed` is `/name`, `call` is the argument of `Skill(…)`, `subagent_type` and the like, `field` is a value in
   * frontmatter, `marked` is the whole of some inline code or bold text, and `plain` is any other word.
   */
  readonly form: 'typed' | 'call' | 'field' | 'marked' | 'plain';
  /** The kind that the words beside it give it. */
  readonly kind: ComponentKind | null;
}

export type PlacedMention = Mention & Span;

const WORD = String.raw`[\wÀ-ɏ]`;
// A whole name, and not a part of a path, a file name or a web address.
const NAME_RE = new RegExp(
  String.raw`(?<![\wÀ-ɏ:./<-])\/?\d*[a-z]${WORD}*(?:(?:::|[:-])${WORD}+)*(?!${WORD}|[/-]|[.:]\w)`,
  'gi',
);
const MAX_NAME = 200;
const KIND_AFTER_RE = /^[`*"']{0,3} (?:sub-?)?(skill|agent|command)\b/i;
const KIND_BEFORE_RE = /\b(?:sub-?)?(skill|agent|command)(?:[:=] ?|[ (])[`*"']{0,3}$/i;
const SKILL_CALL_RE = /\bSkill\( ?(?:(?:skill|command|name) ?[:=] ?)?["'`]?$/;
const AGENT_CALL_RE = /(?:\b(?:subagent_type|agentType)["'`*]{0,2} ?[:= ] ?|\b(?:Task|Agent)\()["'`]?$/;
const DISPATCH_RE = /(?:\bTask |(?<!\w)@)$/;
const ROUTE_RE = /[A-Z]{3} $|["']$/;

const wordsIn = (name: string): number => name.split(/[-_:]/).length;

/** `review` and `error-handling` are also plain words, so the shorter a name, the more must mark it as one. */
export function signsOf({ name, form }: Mention, isOfItsKind: boolean): number {
  const words = wordsIn(name);
  return [words > 1, words > 2, form === 'marked', isOfItsKind].filter(Boolean).length;
}

function read(token: string, before: string, after: string): Mention | null {
  const name = token.replace(/^\//, '').replace('::', ':');
  const isPhrase = wordsIn(name) > 1;
  if (SKILL_CALL_RE.test(before)) return { name, form: 'call', kind: 'skill' };
  const word = (KIND_AFTER_RE.exec(after) ?? KIND_BEFORE_RE.exec(before))?.[1]?.toLowerCase();
  const kind = (word ?? null) as ComponentKind | null;
  if (token.startsWith('/')) return !isPhrase && ROUTE_RE.test(before) ? null : { name, form: 'typed', kind };
  // In `Task(description="…")` and `Task(Review the diff)`, the first word is no agent.
  if (AGENT_CALL_RE.test(before) && (isPhrase || !/^(=|:| [\w=])/.test(after)) && !after.startsWith('='))
    return { name, form: 'call', kind: 'agent' };
  const isMarked = ['`', '**'].some((mark) => before.endsWith(mark) && after.startsWith(mark));
  if (isPhrase && DISPATCH_RE.test(before)) return { name, form: 'marked', kind: 'agent' };
  const mention: Mention = { name, form: isMarked ? 'marked' : 'plain', kind };
  return name.includes(':') || signsOf(mention, kind !== null) >= 2 ? mention : null;
}

/** Everything in a text that could name a component, whichever components there are. */
export function scanMentions(text: string): PlacedMention[] {
  const found: PlacedMention[] = [];
  for (const { 0: whole, index } of text.matchAll(NAME_RE)) {
    // Nearly every match is a plain word after a plain word.
    const isInProse = !/[-_:/]/.test(whole) && !/[`*"'(=:]/.test(text.slice(Math.max(0, index - 2), index));
    if (isInProse || whole.length > MAX_NAME) continue;
    const prefix = text[index - 1] === '@' && whole.startsWith('agent-') ? 'agent-'.length : 0;
    const [start, end] = [index + prefix, index + whole.length];
    const token = text.slice(start, end);
    const mention: Mention | null = prefix
      ? { name: token, form: 'call', kind: 'agent' }
      : read(token, text.slice(Math.max(0, start - 24), start), text.slice(end, end + 16));
    if (mention) found.push({ ...mention, start, end });
  }
  return found;
}
