import { z } from 'zod';
import { configSchema } from '../../src/schema/config.ts';
import { hooksFileSchema } from '../../src/schema/hooks.ts';
import { documentSchemas, learningSchema } from '../../src/schema/index.ts';
import { manifestSchema, marketplaceSchema } from '../../src/schema/manifests.ts';
import { rulesPage } from './rules-page.ts';

const { solution, plan, brainstorm, ideation, guide, skill, agent, command } = documentSchemas;

const SCHEMAS: Record<string, z.ZodType> = {
  config: configSchema,
  solution,
  'solution-april-2026': learningSchema({ edition: 'april-2026' }),
  plan,
  brainstorm,
  ideation,
  guide,
  skill,
  agent,
  command,
  plugin: manifestSchema,
  marketplace: marketplaceSchema,
  hooks: hooksFileSchema,
};

/** The files that are made from the source, by their path from the checkout. */
export function generatedFiles(): Map<string, string> {
  const schemas = Object.entries(SCHEMAS).map(([name, schema]): [string, string] => {
    // Draft 7 is the newest that every editor reads.
    const json = z.toJSONSchema(schema, { target: 'draft-7', io: 'input' });
    return [
      `schemas/${name}.json`,
      `${JSON.stringify({ title: `compound-kb: ${name}`, ...json }, null, 2)}\n`,
    ];
  });
  return new Map([['docs/rules.md', rulesPage()], ...schemas]);
}
