import type { Element, ElementContent, Root, Text } from 'hast';
import { looksLikePath } from '../../read/facts.ts';
import { scanMentions, type PlacedMention } from '../../read/references/scan.ts';
import { slotMarkers, type Slot } from './slots.ts';

/** A link may not stand in these, or would be in the way there. */
const CLOSED_TAG_RE = /^(a|pre|summary|h[1-6])$/;
const MARKS: Readonly<Record<string, string>> = { code: '`', strong: '**', em: '*' };

interface Run {
  readonly node: Text;
  readonly parent: Root | Element;
  readonly start: number;
}

/** Such code becomes a link to its file. */
function isPath({ tagName, children }: Element): boolean {
  return tagName === 'code' && children.some((child) => child.type === 'text' && looksLikePath(child.value));
}

/** The text that may hold links, with the marks that it had in Markdown, since they tell a name from a word. */
function flatten(tree: Root): { text: string; runs: Run[] } {
  const runs: Run[] = [];
  let text = '';
  const visit = (parent: Root | Element): void => {
    for (const node of parent.children) {
      if (node.type === 'text') {
        runs.push({ node, parent, start: text.length });
        text += node.value;
      } else if (node.type === 'element') {
        const mark = MARKS[node.tagName] ?? '\n';
        text += mark;
        if (!CLOSED_TAG_RE.test(node.tagName) && !isPath(node)) visit(node);
        text += mark;
      }
    }
  };
  visit(tree);
  return { text, runs };
}

function withSlots(
  { node, start }: Run,
  mentions: readonly PlacedMention[],
  slots: Slot[],
): ElementContent[] {
  const piece = (from: number, to?: number): Text => ({ type: 'text', value: node.value.slice(from, to) });
  let done = 0;
  const pieces = mentions.flatMap(({ start: from, end: to, ...mention }) => {
    const [open, close] = slotMarkers(slots, { type: 'mention', url: '', attributes: '', mention });
    const lead = piece(done, from - start);
    done = to - start;
    return [lead, open, piece(from - start, done), close];
  });
  return [...pieces, piece(done)];
}

/** Leaves a slot around whatever may name a component, in prose and in inline code. */
export function slotMentions(tree: Root, slots: Slot[]): void {
  const { text, runs } = flatten(tree);
  const mentions = scanMentions(text).values();
  const replacements = new Map<unknown, ElementContent[]>();
  const parents = new Set<Root | Element>();
  let next = mentions.next().value;
  for (const run of runs) {
    const inside: PlacedMention[] = [];
    for (; next && next.end <= run.start + run.node.value.length; next = mentions.next().value)
      if (next.start >= run.start) inside.push(next);
    if (!inside.length) continue;
    replacements.set(run.node, withSlots(run, inside, slots));
    parents.add(run.parent);
  }
  for (const parent of parents)
    Object.assign(parent, { children: parent.children.flatMap((child) => replacements.get(child) ?? child) });
}
