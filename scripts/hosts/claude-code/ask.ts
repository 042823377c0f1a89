import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { readKnowledgeBase } from '../../../src/read/knowledge-base.ts';
import { COMPONENT_KEYS } from '../../../src/schema/manifests.ts';
import type { Answer, Parts } from '../host.ts';
import type { Sandbox } from '../sandbox.ts';
import { DETAILS_HEADINGS, PROVIDED_KINDS, withoutZeros } from './parts.ts';

const remarks = z.array(z.object({ path: z.string(), message: z.string() }));
const fileReport = z.object({ errors: remarks, warnings: remarks });
const validateReport = z.object({
  manifest: fileReport.nullable(),
  contents: z.array(fileReport),
  provides: z.record(z.string(), z.array(z.unknown())).nullish(),
});

const installedPlugins = z.array(
  z.object({
    id: z.string(),
    errors: z.array(z.string()).default([]),
    mcpServers: z.record(z.string(), z.unknown()).default({}),
  }),
);

const DROPPED_RE = /entry (is )?ignored/i;
const UNKNOWN_RE = /unknown field|belongs in the marketplace entry/i;

async function validate(sandbox: Sandbox, targets: readonly string[]): Promise<Answer> {
  const said: string[] = [];
  let provided: Parts | undefined;
  for (const target of targets) {
    const { succeeded, stdout } = await sandbox.run('plugin', 'validate', '--json', target);
    const { manifest, contents, provides } = validateReport.parse(JSON.parse(stdout));
    for (const report of manifest ? [manifest, ...contents] : contents) {
      said.push(...report.errors.map(({ path, message }) => `error: ${path}: ${message}`));
      said.push(...report.warnings.map(({ path, message }) => `warning: ${path}: ${message}`));
    }
    if (!succeeded) return { verdict: { validate: 'fails' }, said };
    if (provides) provided = withoutZeros(PROVIDED_KINDS.map((kind) => [kind, provides[kind]?.length ?? 0]));
  }
  const warns = (pattern: RegExp): boolean => said.some((warning) => pattern.test(warning));
  return {
    verdict: {
      validate: warns(DROPPED_RE) ? 'drops' : 'passes',
      ...(warns(UNKNOWN_RE) && { unknown: true }),
      ...(provided && { parts: provided }),
    },
    said,
  };
}

/** `details` also names the MCP servers that are dropped, so their number comes from `list`. */
function partsIn(details: string, mcpServers: number): Parts {
  const counts = Object.entries(DETAILS_HEADINGS).map(([kind, heading]): [string, number] => [
    kind,
    Number(new RegExp(`^  ${heading} \\((\\d+)\\)`, 'm').exec(details)?.[1] ?? 0),
  ]);
  return withoutZeros([...counts, ['mcpServers', mcpServers]]);
}

async function install(
  sandbox: Sandbox,
  root: string,
  name: string,
  { verdict, said }: Answer,
): Promise<Answer> {
  const installed = await sandbox.run('plugin', 'install', '--marketplace', root, '--', name);
  if (!installed.succeeded) {
    const refusal = `install: ${installed.stderr.trim()}`;
    return { verdict: { ...verdict, install: 'refuses', parts: undefined }, said: [...said, refusal] };
  }
  const listed = installedPlugins
    .parse(JSON.parse((await sandbox.run('plugin', 'list', '--json')).stdout))
    .find(({ id }) => id.startsWith(`${name}@`));
  if (!listed) throw new Error(`${name} was installed, and is not listed.`);
  if (listed.errors.length) {
    const faults = listed.errors.map((error) => `list: ${error}`);
    return { verdict: { ...verdict, install: 'faulty', parts: undefined }, said: [...said, ...faults] };
  }
  if (verdict.parts) return { verdict: { ...verdict, install: 'loads' }, said };
  const details = await sandbox.run('plugin', 'details', '--', listed.id);
  if (!details.succeeded) throw new Error(`${name} was installed, and has no details. ${details.stderr}`);
  const parts = partsIn(details.stdout, Object.keys(listed.mcpServers).length);
  return { verdict: { ...verdict, install: 'loads', parts, inventory: 'details' }, said };
}

export async function ask(sandbox: Sandbox, root: string): Promise<Answer> {
  const plugin = readKnowledgeBase(root).plugins.find(({ entry }) => entry !== null);
  const manifest = join(root, plugin?.root ?? '', '.claude-plugin/plugin.json');
  // Validating a marketplace passes over some of its plugins' files, such as `.mcp.json`.
  const { verdict, said } = await validate(sandbox, existsSync(manifest) ? [root, manifest] : [root]);
  const entry = plugin?.entry?.value ?? {};
  const isLocal = typeof entry['source'] === 'string' && !entry['source'].includes(':');
  if (!plugin || !isLocal || verdict.validate === 'fails') return { verdict, said };
  // What `validate` says that a plugin provides leaves out what its entry adds.
  const parts = COMPONENT_KEYS.some((key) => key in entry) ? undefined : verdict.parts;
  return install(sandbox, root, plugin.name, { verdict: { ...verdict, parts }, said });
}
