import { isDeepStrictEqual } from 'node:util';
import { validate } from '../../check/index.ts';
import { mostFail, schemaMisfit, type Misfit } from '../../check/misfit.ts';
import { UserError } from '../../errors.ts';
import { configPath, hasHouseSchema } from '../../read/config.ts';
import type { KnowledgeBase } from '../../read/knowledge-base.ts';
import { inferHouse, type Inference } from './house/infer.ts';
import { bareHabit, bareLines, houseLines } from './house/lines.ts';

export type SchemaChoice = 'standard' | 'house';

export interface ChosenSchema {
  /** The `schema` key for the config and any rule that goes with it, with comments. Empty where the config needs no change. */
  readonly lines: string;
  /** What the user should know of the choice. */
  readonly note: string | null;
}

const UNCHANGED: ChosenSchema = { lines: '', note: null };

/** Short of most, it takes a third of the learnings, and too many to be slips. */
const isStyle = (misfit: Misfit): boolean =>
  mostFail(misfit) || (misfit.failing >= 10 && misfit.failing * 3 > misfit.total);

function chosen(kb: KnowledgeBase, inference: Inference, ...notes: string[]): ChosenSchema {
  const habit = bareHabit(inference);
  // Pasted into a config that has its own `rules`, a second such key would break it.
  const isWritten = habit && !configPath(kb.allFiles);
  const advice = isWritten
    ? `${habit}, so the config makes that a warning.`
    : `${habit}. To only warn of it, put \`schema/missing-frontmatter: warning\` under \`rules\` in the config.`;
  return {
    lines: houseLines(inference, kb.config.schema) + (isWritten ? bareLines(habit) : ''),
    note: [...notes, ...(habit ? [advice] : [])].join('\n') || null,
  };
}

function askedHouse(kb: KnowledgeBase): ChosenSchema {
  const inference = inferHouse(kb);
  if (!inference)
    throw new UserError(
      'No learning has frontmatter, so there is no house schema to infer.',
      'Leave out --schema, or declare one by hand: see docs/schemas.md.',
    );
  if (isDeepStrictEqual(inference.house, kb.config.house))
    return { lines: '', note: 'The schema in use is the one that your learnings give.' };
  return chosen(kb, inference);
}

/** Without a choice, a new config gets a house schema only where the learnings have a style of their own. */
export function chooseSchema(kb: KnowledgeBase, choice?: SchemaChoice): ChosenSchema {
  const config = configPath(kb.allFiles);
  if (choice === 'house') return askedHouse(kb);
  if (choice === 'standard') {
    if (hasHouseSchema(kb.config)) return { lines: `schema: ${kb.config.schema}\n`, note: null };
    return { lines: '', note: config ? `${config} has the standard schema already.` : null };
  }
  if (hasHouseSchema(kb.config)) return UNCHANGED;
  const { diagnostics } = validate(kb, { only: ['schema/*'], baseline: false });
  const misfit = schemaMisfit(kb, diagnostics);
  const inference = isStyle(misfit) && inferHouse(kb);
  if (!inference || !Object.keys(inference.house).length) return UNCHANGED;
  const reason = `${misfit.failing} of ${misfit.total} learnings fail the standard schema`;
  if (config)
    return {
      lines: '',
      note: `${reason}. If that is your style, init --schema house prints a schema that fits it.`,
    };
  return chosen(
    kb,
    inference,
    `${reason}, so the config has a house schema that is inferred from them.`,
    'To keep to the standard, delete its `schema` key and run validate --write-baseline compound-kb-baseline.json.',
  );
}
