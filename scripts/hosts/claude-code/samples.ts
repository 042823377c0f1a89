import { json } from '../../../src/check/examples.ts';
import { RULES } from '../../../src/check/index.ts';
import type { Example } from '../../../src/check/rule.ts';
import type { KnowledgeBase } from '../../../src/read/knowledge-base.ts';
import type { Plugin } from '../../../src/read/plugin.ts';
import { readExample } from '../compare.ts';
import type { Case } from '../host.ts';
import { MANIFEST, MARKETPLACE, marketplaceFile } from './files.ts';

const PLUGIN_FILE_RE =
  /(^|\/)(\.claude-plugin|skills|agents|commands|hooks|monitors|output-styles)\/|\.(mcp|lsp)\.json$/;

/**
 * The host takes some marketplace names only from their owners' repositories, and resolves `renames` against
 * the other entries. Neither bears on one plugin.
 */
export function marketplaceOf(kb: KnowledgeBase, { name, root, entry }: Plugin): Example {
  const { metadata } = kb.marketplace?.value ?? {};
  const source = entry?.value['source'];
  return marketplaceFile({
    ...MARKETPLACE,
    metadata,
    plugins: [{ name, ...entry?.value, source: typeof source === 'string' ? source : `./${root}` }],
  });
}

/** An example shows only the files that its rule is about, so it may need a manifest and a marketplace. */
function installable(files: Example): Example {
  const kb = readExample(files);
  const [plugin] = kb.plugins;
  if (!plugin) return installable({ ...files, ...json('.claude-plugin/plugin.json', MANIFEST) });
  return kb.marketplace ? files : { ...files, ...marketplaceOf(kb, plugin) };
}

export function goodExamples(): Case[] {
  return RULES.filter(({ examples }) =>
    Object.keys(examples.good).some((path) => PLUGIN_FILE_RE.test(path)),
  ).map(({ id, examples }) => ({ id: `good example of ${id}`, files: installable(examples.good) }));
}
