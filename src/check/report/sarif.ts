import { VERSION } from '../../package-info.ts';
import { encodePath } from '../../read/routes.ts';
import { RULES } from '../registry.ts';
import type { Report } from '../validate.ts';

/** SARIF 2.1.0, as GitHub code scanning takes it. The upload action adds the fingerprints. */
export function toSarif({ diagnostics }: Report): object {
  const rules = RULES.map(({ id, severity, description }) => ({
    id,
    shortDescription: { text: description.split(/(?<=\.) (?=[A-Z`])/, 1)[0] },
    fullDescription: { text: description },
    help: { text: description, markdown: description },
    defaultConfiguration: { level: severity },
  }));
  const results = diagnostics.map(
    ({ file, line, column, endLine, endColumn, rule, severity, message, hint }) => ({
      ruleId: rule,
      ruleIndex: rules.findIndex(({ id }) => id === rule),
      level: severity,
      // In a SARIF message, `[text](target)` is a link.
      message: { text: `${message} ${hint}`.replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]') },
      locations: [
        {
          physicalLocation: {
            artifactLocation: { uri: encodePath(file) },
            region: { startLine: line, startColumn: column, endLine, endColumn },
          },
        },
      ],
    }),
  );
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'compound-kb', version: VERSION, rules } },
        columnKind: 'utf16CodeUnits',
        results,
      },
    ],
  };
}
