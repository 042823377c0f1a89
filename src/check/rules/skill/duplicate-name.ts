import type { Document } from '../../../read/document.ts';
import { folderOf, nameOf } from '../../../read/file-set.ts';
import { groupBy } from '../../../text.ts';
import { frontmatter, skill } from '../../examples.ts';
import { fieldSpan } from '../../fields.ts';
import type { Rule } from '../../rule.ts';
import { inQuotes } from '../../schema-faults.ts';

/** Sub-folders are part of a command's name and of a plugin agent's. Each host reads its own folder. */
function calledAs({ kind, path, plugin, name }: Document): string {
  const host = (plugin === null && /^\.(\w+)\//.exec(path)?.[1]) || 'claude';
  if (kind === 'skill') return `${host} ${plugin === null ? nameOf(folderOf(path)) : name}`;
  const scope =
    kind === 'agent' && plugin === null ? '' : (/(?:^|\/)(?:commands|agents)\/(.*\/)/.exec(path)?.[1] ?? '');
  return `${host} ${scope}${name}`;
}

export const duplicateName: Rule = {
  id: 'skill/duplicate-name',
  severity: 'warning',
  description:
    'Two skills, agents or commands of one plugin answer to the same name, so only one of them can be called. A skill wins over a command. For the agents of a plugin it is an error, since Claude Code loads only one.',
  examples: {
    bad: { ...skill(), 'commands/deploy.md': frontmatter({ description: 'Ships it.' }) },
    good: { ...skill(), 'commands/rollback.md': frontmatter({ description: 'Undoes it.' }) },
  },
  *checkRepository({ kb }) {
    for (const { skills, commands, agents } of [...kb.plugins, kb.project]) {
      for (const paths of [[...skills, ...commands], agents]) {
        const documents = new Set(paths.flatMap((path) => kb.document(path) ?? []));
        for (const [first, ...others] of groupBy(documents, calledAs).values()) {
          for (const document of others) {
            yield {
              source: document.source,
              span: fieldSpan(document, ['name']),
              message: `The name ${inQuotes(document.name)} is already taken by ${first?.path}.`,
              hint: 'Rename or remove one of them.',
              subject: document.name,
              severity: document.kind === 'agent' && document.plugin !== null ? 'error' : 'warning',
            };
          }
        }
      }
    }
  },
};
