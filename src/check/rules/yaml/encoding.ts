import type { Source } from '../../../read/source.ts';
import { isComponentKind } from '../../../schema/kinds.ts';
import { plan } from '../../examples.ts';
import type { Remark, Rule } from '../../rule.ts';
import { CONFIG_FILES } from '../../config-files.ts';

/** A body may quote U+FFFD on purpose, so in a valid file it counts only before `bodyStart`. */
function remarksOn({ text, encoding }: Source, isReadByHost: boolean, bodyStart: number): Remark[] {
  const at = (start: number, message: string, hint = 'Save it as UTF-8.'): Remark[] => [
    { span: { start, end: start + 1 }, message, hint, subject: encoding.name },
  ];
  if (encoding.name === 'windows-1252') {
    const message = 'The file is not UTF-8. It was read as Windows-1252, which may be the wrong code page.';
    return at(text.search(/\P{ASCII}/u), message);
  }
  const lost = (encoding.isLossy ? text : text.slice(0, bodyStart)).indexOf('\uFFFD');
  if (lost >= 0)
    return at(
      lost,
      'A character here is lost: it was saved in another encoding.',
      'Type it again, and save the file as UTF-8.',
    );
  return isReadByHost && encoding.name !== 'utf-8'
    ? at(0, 'The file is UTF-16, and hosts read only UTF-8.')
    : [];
}

export const encoding: Rule = {
  id: 'yaml/encoding',
  severity: 'warning',
  description:
    'The file is not valid UTF-8, so its letters are a guess, or it has already lost some. For a skill, agent, command or manifest, UTF-16 counts too, since hosts read only UTF-8.',
  examples: {
    bad: plan({ title: 'Caf\uFFFD orders' }),
    good: plan({ title: 'Café orders' }),
  },
  checkDocument: ({ source, kind, frontmatter }) =>
    remarksOn(source, isComponentKind(kind), frontmatter.bodyStart),
  checkRepository({ kb }) {
    const configs = CONFIG_FILES.filter((path) => kb.files.has(path)).map((path) => kb.source(path));
    return [...kb.jsonFiles.map(({ source }) => source), ...configs].flatMap((source) =>
      remarksOn(source, !configs.includes(source), 0).map((remark) => ({ ...remark, source })),
    );
  },
};
