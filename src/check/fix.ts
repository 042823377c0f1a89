import { encode } from '../read/encoding.ts';
import { readFrontmatter } from '../read/frontmatter/index.ts';
import type { KnowledgeBase } from '../read/knowledge-base.ts';
import type { Source } from '../read/source.ts';
import { groupBy } from '../text.ts';
import type { FileChange } from '../write/changes.ts';
import { applyEdits, type TextEdit } from '../write/edits.ts';
import { withFiles } from './overlay.ts';
import { runRules, type CheckOptions, type Problem } from './run.ts';

// One repair can uncover the next: a value is quoted, then made a list, then its items are respelt.
const MAX_PASSES = 10;

/** The edits of as many fixes as do not touch each other. The rest wait for the next pass. */
function compatibleEdits(problems: readonly Problem[]): TextEdit[] {
  const fixes = problems.flatMap(({ fix }) => (fix?.length ? [fix] : []));
  const chosen: TextEdit[] = [];
  let reach = -1;
  for (const fix of fixes.sort((a, b) => (a[0]?.start ?? 0) - (b[0]?.start ?? 0))) {
    if (fix.some(({ start }) => start < reach)) continue;
    chosen.push(...fix);
    reach = Math.max(...fix.map(({ end }) => end));
  }
  return chosen;
}

/** A last guard: whatever a rule asks for, the body stays, and the file stays readable. */
function keepsBody(before: string, after: string): boolean {
  const { bodyStart, refusal } = readFrontmatter(after);
  return !refusal && after.slice(bodyStart) === before.slice(readFrontmatter(before).bodyStart);
}

/** What `--fix` would write, repaired until nothing fixable is left. It applies no baseline. */
export function planFixes(kb: KnowledgeBase, options: CheckOptions = {}): FileChange[] {
  const changes = new Map<string, { path: string; before: Source; after: string }>();
  let [current, files] = [kb, options.files];
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const { problems } = runRules(current, { ...options, files });
    const changed = new Map<string, Buffer>();
    for (const [source, inFile] of groupBy(problems, (problem) => problem.source)) {
      const { path, text, encoding } = source;
      const after = applyEdits(text, compatibleEdits(inFile));
      // A file can also be reached through a symlink, and is written once.
      const real = kb.files.aliases.get(path) ?? path;
      if (after === text || (changes.get(real)?.path ?? path) !== path || !keepsBody(text, after)) continue;
      changes.set(real, { path, before: kb.source(path), after });
      changed.set(path, encode(after, encoding));
    }
    if (changed.size === 0) break;
    [current, files] = [withFiles(current, changed), [...changed.keys()]];
  }
  return [...changes.values()];
}
