import type { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js';
import { z } from 'zod';
import type { PublicView } from '../view/index.ts';
import { PROBLEM_TYPES, RESOLUTION_TYPES, SEVERITIES } from '../schema/vocabulary.ts';
import { fullAuditFindings, FINDING_KINDS, NEW_KINDS, writeDocument } from '../relay/upkeep.ts';
import { answer, guarded, pageOf, PAGING, PATIENCE_MS } from './answers.ts';

const FIELDS = `Frontmatter. A solution needs problem_type (${PROBLEM_TYPES.join(', ')}), module, component and \
severity (${SEVERITIES.join(', ')}). A bug also needs symptoms (a list), root_cause and resolution_type \
(${RESOLUTION_TYPES.join(', ')}). tags is a list. The date is today's. A repository with a house schema \
may need other fields, and takes its own names for them: a refusal says what is missing.`;

export function registerUpkeepTools(server: McpServer, open: () => PublicView): void {
  server.registerTool(
    'new',
    {
      description:
        'Creates a learning (kind "solution"), plan, brainstorm, ideation or skill, with the folder, file name and ' +
        'frontmatter that this repository uses. It refuses invalid values and never overwrites. The answer lists ' +
        'similar learnings: use dryRun to see them first.',
      inputSchema: {
        kind: z.enum(NEW_KINDS),
        title: z.string().describe('For a bug, name the symptom.'),
        fields: z
          .record(z.string(), z.union([z.string(), z.array(z.string())]))
          .optional()
          .describe(FIELDS),
        body: z
          .string()
          .optional()
          .describe('Markdown below the title. Without it, the file gets empty sections.'),
        links: z.array(z.string()).optional().describe('Paths of related documents to link to.'),
        plugin: z.string().optional().describe('The plugin that gets a skill, where there are several.'),
        dryRun: z.boolean().optional().describe('Write nothing.'),
      },
      annotations: { readOnlyHint: false, destructiveHint: false, openWorldHint: false },
    },
    guarded(async ({ dryRun, ...request }) => {
      const { path, text, similar, notes } = await writeDocument(open(), request, {
        dryRun,
        patience: PATIENCE_MS,
      });
      return answer({
        path,
        written: !dryRun,
        similar: similar.map((learning) => learning.path),
        notes,
        text,
      });
    }),
  );

  server.registerTool(
    'audit',
    {
      description:
        'Lists evidence that documents need updating, merging, replacing or archiving: named files that are gone, ' +
        'near-duplicates, links to superseded documents, recurring causes, synonyms and finished plans. It changes nothing.',
      inputSchema: {
        kind: z.enum(FINDING_KINDS).optional().describe('Only this kind of finding.'),
        ...PAGING,
      },
      annotations: { readOnlyHint: true, openWorldHint: false },
    },
    guarded(async ({ kind, ...paging }) => {
      const warnings: string[] = [];
      const all = await fullAuditFindings(open(), {
        patience: PATIENCE_MS,
        warn: (message) => warnings.push(message),
      });
      const findings = all.filter((finding) => !kind || finding.kind === kind);
      const { items, ...page } = pageOf(findings, paging);
      return answer({ findings: items, ...page, ...(warnings.length && { warnings }) });
    }),
  );
}
