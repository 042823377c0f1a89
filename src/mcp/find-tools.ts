import type { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js';
import { z } from 'zod';
import { UserError } from '../errors.ts';
import type { Document } from '../read/document.ts';
import { FACETS, facetsOf } from '../read/facets.ts';
import type { PublicView } from '../view/index.ts';
import { KINDS, type Kind } from '../schema/kinds.ts';
import { fieldsIn, inStandardNames, withFields } from '../search/field-filters.ts';
import { countFacet, passes } from '../search/filters.ts';
import { search, type Filters } from '../search/index.ts';
import { adviceOnMeaning } from '../search/meaning/advice.ts';
import { NEAREST, notesOn, NOTHING_KNOWN } from '../search/wording.ts';
import { compareText, truncate } from '../text.ts';
import { answer, fitting, guarded, pageOf, PAGING, PATIENCE_MS, READ_ONLY } from './answers.ts';
import { summaryOf } from './documents.ts';

const MAX_VALUE_LENGTH = 200;
const MEANING_IS_OFF =
  'Search by meaning is off, so try the words that a fix would use. `search: {meaning: true}` in compound-kb.yaml turns it on.';

const NARROWING = {
  kind: z.enum(KINDS).optional().describe('A learning is a "solution".'),
  filters: z
    .record(z.string(), z.union([z.string(), z.array(z.string())]))
    .optional()
    .describe(
      `Facet or frontmatter field to value, or to a list of which any may match. The facets: ${FACETS.join(', ')}.`,
    ),
};

function filtersOf({
  kind,
  filters = {},
}: {
  kind?: Kind;
  filters?: Record<string, string | string[]>;
}): Filters {
  const given = Object.entries({ ...filters, ...(kind && { kind }) });
  return Object.fromEntries(given.map(([field, values]) => [field, [values].flat()]));
}

function documentsPassing(kb: PublicView, given: Filters): Document[] {
  const filters = inStandardNames(kb, given);
  const fields = fieldsIn(kb, filters);
  return kb.documents.filter((document) => passes(withFields(facetsOf(document), document, fields), filters));
}

export function registerFindTools(server: McpServer, open: () => PublicView): void {
  server.registerTool(
    'search',
    {
      description:
        'Finds past learnings, plans and skills, best first. Give it an error or a stack trace just as it was ' +
        'printed, a symptom, a question, an identifier or a "quoted phrase". Then read the results that fit. ' +
        'When isWeak is true, the repository probably knows nothing of it: do not take the results for answers.',
      inputSchema: { query: z.string(), ...NARROWING, ...PAGING, limit: PAGING.limit.default(10) },
      annotations: READ_ONLY,
    },
    guarded(async ({ query, offset, limit, ...narrowing }) => {
      if (!query.trim())
        throw new UserError('The query is empty.', 'Give some words, or use list to browse.');
      const kb = open();
      const found = await search(kb, query, {
        patience: PATIENCE_MS,
        offset,
        limit,
        filters: filtersOf(narrowing),
      });
      const { isWeak, unknownWords, results, ...about } = found;
      const page = fitting(
        results.map((result) => ({ ...result, marks: undefined, symptomLabel: undefined })),
      );
      const end = offset + page.length;
      const notes = [
        NOTHING_KNOWN,
        ...notesOn(found, (word) => `"${word}"`),
        ...(page.length ? [NEAREST] : []),
        ...adviceOnMeaning(query, kb.config.search.meaning, MEANING_IS_OFF),
      ];
      return answer({
        ...(isWeak && { note: notes.join(' ') }),
        isWeak,
        unknownWords,
        results: page,
        ...about,
        nextOffset: end < about.total ? end : null,
      });
    }),
  );

  server.registerTool(
    'list',
    {
      description: 'Lists documents by kind and facet, newest first.',
      inputSchema: { ...NARROWING, ...PAGING },
      annotations: READ_ONLY,
    },
    guarded((input) => {
      const documents = documentsPassing(open(), filtersOf(input)).sort((a, b) =>
        compareText(b.date ?? '', a.date ?? ''),
      );
      const { items, ...page } = pageOf(documents.map(summaryOf), input);
      return answer({ entries: items, ...page });
    }),
  );

  server.registerTool(
    'facets',
    {
      description:
        'Lists the values that a facet has, with the number of documents of each, commonest first.',
      inputSchema: { facet: z.enum(FACETS), ...NARROWING, ...PAGING },
      annotations: READ_ONLY,
    },
    guarded((input) => {
      const counts = countFacet(documentsPassing(open(), filtersOf(input)).map(facetsOf), input.facet);
      const values = counts.map(({ value, count }) => ({ value: truncate(value, MAX_VALUE_LENGTH), count }));
      const { items, ...page } = pageOf(values, input);
      return answer({ values: items, ...page });
    }),
  );
}
