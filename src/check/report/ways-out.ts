import colors from 'picocolors';
import { hasHouseSchema } from '../../read/config.ts';
import type { KnowledgeBase } from '../../read/knowledge-base.ts';
import { judgedLearnings, mostFail, schemaMisfit } from '../misfit.ts';
import type { Diagnostic } from '../rule.ts';

/** What to say where most learnings fail the schema, since mending them one by one is then no answer. */
export function waysOut(
  kb: KnowledgeBase,
  diagnostics: readonly Diagnostic[],
  initCommand: string,
): string[] {
  const misfit = schemaMisfit(kb, diagnostics);
  if (!mostFail(misfit)) return [];
  const schema = hasHouseSchema(kb.config) ? 'house' : 'standard';
  const hasStyle = judgedLearnings(kb).some(({ writtenData }) => Object.keys(writtenData).length);
  return [
    colors.bold(`Most learnings fail the ${schema} schema: ${misfit.failing} of ${misfit.total}.`),
    ...(hasStyle
      ? [
          'To keep your own style, and check new learnings against it, infer a house schema:',
          `  ${colors.cyan(`${initCommand} --schema house`)}`,
        ]
      : ['None has fields, so there is no style from which init --schema house could infer a house schema.']),
    'To have an agent fill in the fields, a batch at a time, use this skill of the compound-kb plugin:',
    `  ${colors.cyan('/compound-kb:standardize-learnings')}`,
    '',
  ];
}
