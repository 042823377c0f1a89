import { asRecord, isRecord } from '../../../read/values.ts';
import { mcpServerSchema } from '../../../schema/mcp.ts';
import { json } from '../../examples.ts';
import type { Rule } from '../../rule.ts';
import { inQuotes } from '../../schema-faults.ts';
import { findingAt, mapsOf, schemaFindings } from './shared.ts';

export const mcp: Rule = {
  id: 'plugin/mcp',
  severity: 'error',
  description:
    'An MCP server has no `command`, has a `url` without a `type`, or has a value of the wrong type.',
  examples: {
    bad: json('.mcp.json', { mcpServers: { docs: { url: 'https://example.com/mcp' } } }),
    good: json('.mcp.json', { mcpServers: { docs: { type: 'http', url: 'https://example.com/mcp' } } }),
  },
  *checkRepository({ kb }) {
    for (const { file, keyPath, value } of mapsOf(kb, 'mcpMaps')) {
      const top = asRecord(file.value);
      const isWholeFile = !file.path.endsWith('plugin.json') && keyPath.length < 2;
      const isShapeless = keyPath.length
        ? Object.keys(top).length > 0 && !isRecord(top['mcpServers'])
        : !isRecord(file.value);
      if (isWholeFile && isShapeless) {
        const hint = 'Write { "mcpServers": { "name": { … } } }.';
        yield findingAt(
          file,
          keyPath,
          'The servers are not in an object under "mcpServers", so none is loaded.',
          hint,
        );
      }
      for (const [name, server] of Object.entries(value)) {
        const at = [...keyPath, name];
        if (isRecord(server) && 'url' in server && !('type' in server) && !('command' in server))
          yield findingAt(
            file,
            at,
            `The server ${inQuotes(name)} has a "url" but no "type".`,
            'Add "type": "http", or sse or ws.',
          );
        else if (name !== '$schema') yield* schemaFindings(file, mcpServerSchema, server, at);
      }
    }
  },
};
