import type { LoggedCommit } from '../../read/git-log.ts';
import { truncate } from '../../text.ts';
import type { CommitNote, CommitType } from '../changes/changes.ts';

const MAX_SUBJECT = 240;
const CONVENTIONAL_RE = /^([a-z]+)(?:\(([^()]*)\))?(!)?: +(\S.*)/i;
const TYPES = new Map<string, CommitType>([
  ['feat', 'feature'],
  ['feature', 'feature'],
  ['fix', 'fix'],
  ['bugfix', 'fix'],
  ['hotfix', 'fix'],
  ['perf', 'performance'],
  ['doc', 'documentation'],
  ['docs', 'documentation'],
  ...['refactor', 'chore', 'style', 'test', 'tests', 'ci', 'build', 'revert'].map(
    (type) => [type, 'other'] as const,
  ),
]);

/** It only sets a version. */
export const isRelease = ({ subject }: LoggedCommit): boolean =>
  /^(chore(\([^()]*\))?: )?((bump|release)\b.*\d\.\d|release (main|master)\b|v?\d+\.\d+\.\d+\S*$)/i.test(
    subject,
  );

/** Work on the repository that no user of it notices. */
export const isChore = (commit: LoggedCommit): boolean =>
  /^((chore|style|tests?|ci|build)(\([^()]*\))?|\w+\((tests?|ci)\)):/i.test(commit.subject) ||
  isRelease(commit);

/** The pull request that a merge commit names, in the words of GitHub, Bitbucket, Gitea or GitLab. */
export function mergedPullRequest({ subject, body }: LoggedCommit): number | null {
  const number =
    /^Merge(?:d in .*\(| )pull request (?:'.*' \()?#(\d{1,9})\b/.exec(subject)?.[1] ??
    /^See merge request \S*!(\d{1,9})$/m.exec(body)?.[1];
  return number ? Number(number) : null;
}

/** The subject is masked before it is cut, since no pattern would know a part of a credential. */
export function noteOf({ id, body }: LoggedCommit, maskedSubject: string): CommitNote {
  const masked = maskedSubject.slice(0, 4 * MAX_SUBJECT).trim();
  const [suffix = '', number] = / ?\(#(\d{1,9})\)$/.exec(masked) ?? [];
  const line = masked.slice(0, masked.length - suffix.length);
  const [, word = '', scope, bang, rest = line] = CONVENTIONAL_RE.exec(line) ?? [];
  const type = TYPES.get(word.toLowerCase());
  return {
    id,
    type: bang || /^BREAKING[ -]CHANGE: /m.test(body) ? 'breaking' : (type ?? 'other'),
    scope: (type && scope) || null,
    text: truncate(type && word !== 'revert' ? rest : line, MAX_SUBJECT),
    pullRequest: number ? Number(number) : null,
  };
}
