import { folderOf } from '../../../read/file-set.ts';
import type { Rule } from '../../rule.ts';
import { brokenLinks, pathHint, showPath } from './shared.ts';

export const missingFile: Rule = {
  id: 'link/missing-file',
  severity: 'warning',
  description:
    'A link or an image leads to no file, either beside the document or from the root. Placeholders and the routes of a web site are left alone.',
  examples: {
    bad: {
      'docs/plans/retry.md': 'See [limits](limit.md).\n',
      'docs/plans/limits.md': '# Limits\n\n## Per user\n',
    },
    good: {
      'docs/plans/retry.md': 'See [limits](limits.md).\n',
      'docs/plans/limits.md': '# Limits\n\n## Per user\n',
    },
  },
  checkDocument: (document, { kb }) =>
    brokenLinks(document, kb)
      .filter(({ otherCase }) => !otherCase)
      .map(({ type, path, span }) => ({
        span,
        message: `The ${type === 'image' ? 'image' : 'linked file'} ${showPath(path)} does not exist.`,
        hint: pathHint(
          document,
          kb,
          path,
          folderOf(document.path),
          `Correct the path, or remove the ${type}.`,
        ),
        subject: path,
      })),
};
