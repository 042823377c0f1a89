import { z } from 'zod';
import { dayOrTime, flag, NOT_A_DATE, text, textOrTexts } from './fields.ts';
import { isBlank } from './learning.ts';

const UNIFIED_PLAN = 'ce-unified-plan/v1';
const UNIFIED_KEYS = ['title', 'type', 'date'];

export const guideSchema = z.looseObject({
  title: text.nullish(),
  description: text.nullish(),
  draft: flag.nullish().describe('A draft is never published.'),
});

const dated = guideSchema.extend({
  date: dayOrTime.nullish(),
  topic: text.nullish(),
  tags: textOrTexts.nullish(),
});

/** Older plans have any keys or none. One that declares the unified contract must keep it. */
export const planSchema = dated
  .extend({
    type: text.nullish().meta({ examples: ['feat', 'fix', 'refactor', 'chore'] }),
    status: text.nullish(),
    origin: textOrTexts.nullish().describe('The document that it came from, as a path from the root.'),
    superseded_by: textOrTexts.nullish(),
    deepened: z.union([dayOrTime, z.boolean()], NOT_A_DATE).nullish(),
    execution: z.enum(['code', 'knowledge-work']).nullish(),
    artifact_contract: text.nullish().meta({ examples: [UNIFIED_PLAN] }),
    artifact_readiness: z.enum(['requirements-only', 'implementation-ready']).nullish(),
    product_contract_source: z
      .enum(['ce-brainstorm', 'ce-plan-bootstrap', 'legacy-requirements', 'custom'])
      .nullish(),
  })
  .check(
    ...UNIFIED_KEYS.map((name) =>
      z.refine<Record<string, unknown>>(
        (data) => data['artifact_contract'] !== UNIFIED_PLAN || !isBlank(data[name]),
        {
          path: [name],
          error: `required by ${UNIFIED_PLAN}`,
          when: ({ value }) => typeof value === 'object' && value !== null,
        },
      ),
    ),
  )
  .meta({
    if: { required: ['artifact_contract'], properties: { artifact_contract: { const: UNIFIED_PLAN } } },
    then: { required: UNIFIED_KEYS },
  });

export const ideationSchema = dated.extend({
  focus: text.nullish(),
  mode: z.enum(['repo-grounded', 'elsewhere-software', 'elsewhere-non-software']).nullish(),
});
