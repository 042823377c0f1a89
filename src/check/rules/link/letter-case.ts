import { folderOf } from '../../../read/file-set.ts';
import { linkFrom } from '../../../read/relative-link.ts';
import type { Rule } from '../../rule.ts';
import { brokenLinks, showPath } from './shared.ts';

export const letterCase: Rule = {
  id: 'link/letter-case',
  severity: 'warning',
  description:
    'A link differs from its file only in letter case. It works on macOS and Windows, and breaks on Linux and on the web.',
  examples: {
    bad: {
      'docs/plans/retry.md': 'See [limits](Limits.md).\n',
      'docs/plans/limits.md': '# Limits\n\n## Per user\n',
    },
    good: {
      'docs/plans/retry.md': 'See [limits](limits.md).\n',
      'docs/plans/limits.md': '# Limits\n\n## Per user\n',
    },
  },
  checkDocument: (document, { kb }) =>
    brokenLinks(document, kb).flatMap(({ path, span, otherCase }) =>
      otherCase === undefined
        ? []
        : {
            span,
            message: `${showPath(path)} differs from the name of its file in letter case.`,
            hint: `Write "${linkFrom(folderOf(document.path), otherCase)}".`,
            subject: path,
          },
    ),
};
