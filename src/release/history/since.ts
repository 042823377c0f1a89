import { readLog } from '../../read/git-log.ts';
import { git, isShallow } from '../../read/git.ts';
import type { KnowledgeBase } from '../../read/knowledge-base.ts';
import { publicView } from '../../view/open.ts';
import { newLearnings } from '../changes/learnings.ts';
import { brokenInOne } from '../changes/snapshot.ts';
import type { Comparison } from '../notes.ts';
import { missingObjects, readRevision, resolveCommit } from '../revision.ts';
import { censored } from './censor.ts';
import { Past } from './past.ts';
import { Privacy } from './privacy.ts';
import { compareSteps } from './steps.ts';

function caveatsOf(root: string, commit: string, ref: string, broken: readonly string[]): string[] {
  const isBehind = git(root, ['merge-base', '--is-ancestor', commit, 'HEAD']) !== null;
  const gap = isShallow(root)
    ? `This shallow clone lacks the commits that follow "${ref}", so the notes leave some out. Run \`git fetch --unshallow\`.`
    : `"${ref}" has commits that this branch lacks. What only they added is told as removed.`;
  return [
    ...(isBehind ? [] : [gap]),
    ...broken.map(
      (path) =>
        `${path} does not parse on one side of the comparison, so the notes may misstate what it declares.`,
    ),
  ];
}

/** What has changed from a git revision to the work tree. Throws a UserError where git cannot give that revision. */
export function compareWithRevision(kb: KnowledgeBase, ref: string): Comparison {
  const commit = resolveCommit(kb.root, ref);
  const { documents } = readRevision(kb, ref);
  const commits = [...readLog(kb.root, ['HEAD', `^${commit}`]).values()];
  const privacy = new Privacy(kb);
  const past = new Past(kb, privacy);
  const drafts = privacy.addDeletedDrafts(commits, past.blobs);
  const old = past.snapshots([commit]).get(commit);
  if (!old) throw missingObjects(ref);
  const now = past.today(commit);
  const [outcome] = compareSteps(kb, past, privacy, [{ old, now, commits }]).values();
  if (!outcome) throw missingObjects(ref);
  return {
    ref,
    caveats: caveatsOf(kb.root, commit, ref, brokenInOne(old, now)),
    ...censored(outcome.changes, privacy.nameFinder(drafts, outcome.hiddenPaths)),
    newLearnings: newLearnings(publicView(kb), documents),
  };
}
