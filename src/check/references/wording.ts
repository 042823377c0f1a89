import type { PlacedMention } from '../../read/references/scan.ts';
import { columnTitle, lineAfter, lineBefore } from './surroundings.ts';

/** What the words around `a:b` say of it: many things besides components are written so. */

const PLACEHOLDER_RE =
  /^((my|your|some|other|another|example|sample|new)[-_])?((sub-?)?(skill|agent|command|cmd|plugin)s?[-_]?)?(name|id|[a-cx-z]|\d)?$|^(foo|bar|baz|x{2,}|something|anything|example)([-_:]|$)|^(my|your)[-_]|_$/i;
const IN_CAPITALS_RE = /^[A-Z_-]+$/;
const PATTERN_AFTER_RE = /^:?[<{[$…]|^:\*|^\.\.\.|^=|^@/;
const TOOL_BEFORE_RE =
  /\b(npm|pnpm|yarn|bun|deno|turbo|nx|rake|rails|mise|artisan|gradlew?|mvn|docker|podman|chown)\b[^`.,;]*$|\b(FROM|[Ii]mage|[Ll]abel|[Tt]ag|[Ss]cript|[Ss]cope|[Ee]vent|[Kk]ey)s?\b[ :=`"'[]*$/;
const THING_AFTER_RE = /^[`*"']* (\(MCP\)|(MCP )?prompt|image|label|tag|script|scope|event|key|task)s?(?!\w)/;
const VOLUME_BEFORE_RE = /(?:\s-v|--volume)[ =]["']?$/;
const IMAGE_TAG_RE = /^(latest|stable|edge|nightly|alpine|slim|ro|rw|v?\d[\da-f]*(-(alpine|slim))?)$/;
const VERB_BEFORE_RE = /\b(use|invoke|load|dispatch|spawn|launch|(delegate|hand off) to)( the)? [`*]*$/i;
const KIND_TITLE_RE = /^\W*(sub-?)?(skill|agent)s?( (name|type))?\W*$/i;

/** A blank to fill in, such as `/kit:skill-name` or `kit:review-*`. `local` is the part after the plugin. */
export function isPlaceholderName(local: string): boolean {
  return PLACEHOLDER_RE.test(local) || IN_CAPITALS_RE.test(local);
}

/** An npm script, a Docker tag, a label, an MCP prompt, a path of some language, or the start of a pattern. */
export function isSomethingElse(text: string, mention: PlacedMention, local: string): boolean {
  const [before, after] = [lineBefore(text, mention), lineAfter(text, mention)];
  const isGlob = after.startsWith('*') && !before.includes('*');
  if (isGlob || PATTERN_AFTER_RE.test(after) || IMAGE_TAG_RE.test(local)) return true;
  if (VOLUME_BEFORE_RE.test(before)) return true;
  if (mention.form === 'call') return false;
  if (mention.form === 'typed')
    return /\bMCP prompt|^[`*]* \(MCP\)/.test(after) || /\bMCP prompt/.test(before);
  const isPath = text.slice(mention.start, mention.end).includes('::');
  return isPath || TOOL_BEFORE_RE.test(before) || THING_AFTER_RE.test(after);
}

/** The same mention, with the kind that the title of its table column gives it. */
export function withColumnKind(text: string, mention: PlacedMention): PlacedMention {
  const noun = KIND_TITLE_RE.exec(columnTitle(text, mention))?.[2]?.toLowerCase();
  return mention.kind === null && (noun === 'skill' || noun === 'agent')
    ? { ...mention, kind: noun }
    : mention;
}

/** Whether the text itself presents it as a component. A "command" can be a shell's. */
export function isPresentedAsComponent(text: string, mention: PlacedMention): boolean {
  const { form, kind } = mention;
  if (form === 'typed' || form === 'call' || kind === 'skill' || kind === 'agent') return true;
  return form === 'marked' && VERB_BEFORE_RE.test(lineBefore(text, mention));
}
