import { readLog } from '../../read/git-log.ts';
import type { KnowledgeBase } from '../../read/knowledge-base.ts';
import { publicView } from '../../view/open.ts';
import { newLearnings } from '../changes/learnings.ts';
import type { Comparison } from '../notes.ts';
import { missingObjects, readRevision, resolveCommit } from '../revision.ts';
import { censored } from './censor.ts';
import { Past } from './past.ts';
import { Privacy } from './privacy.ts';
import { compareSteps } from './steps.ts';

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
  const [outcome] = compareSteps(kb, past, privacy, [{ old, now: past.today(commit), commits }]).values();
  if (!outcome) throw missingObjects(ref);
  return {
    ref,
    ...censored(outcome.changes, privacy.nameFinder(drafts, outcome.hiddenPaths)),
    newLearnings: newLearnings(publicView(kb), documents),
  };
}
