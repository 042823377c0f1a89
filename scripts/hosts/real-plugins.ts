import { copyFileSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { validate } from '../../src/check/index.ts';
import { readKnowledgeBase, type KnowledgeBase } from '../../src/read/knowledge-base.ts';
import type { Plugin } from '../../src/read/plugin.ts';
import { writeTree } from '../bench/corpus.ts';
import { isFaulty, mismatches } from './compare.ts';
import type { Host } from './host.ts';
import { inPairs, inSandbox } from './sandbox.ts';

export interface Comparison {
  readonly name: string;
  readonly isFaulty: boolean;
  readonly problems: readonly string[];
  readonly said: readonly string[];
}

/** The rules about what a host loads. Counts, versions and links are ours alone. */
const HOST_RULES = ['plugin/*', 'skill/*', 'yaml/*'];
/** Where the manual says that we are stricter than a host that loads the plugin. */
const LOSSY_RULES = ['yaml/unquoted-hash', 'yaml/implicit-type', 'yaml/duplicate-key'];
/** A plugin at the root shares its folder with these. */
const PROJECT_FILE_RE = /^(\.claude|\.agents|docs)\//;

/** Compares verdict and counts on each local plugin of a repository, copied into a marketplace of its own. */
export function compareRealPlugins(host: Host, program: string, kb: KnowledgeBase): Promise<Comparison[]> {
  const compare = (plugin: Plugin): Promise<Comparison> =>
    inSandbox(program, async (sandbox) => {
      const root = join(sandbox.folder, 'repository');
      for (const path of kb.allFiles.under(plugin.root ?? '')) {
        mkdirSync(dirname(join(root, path)), { recursive: true });
        copyFileSync(join(kb.root, path), join(root, path));
      }
      writeTree(root, Object.entries(host.marketplaceOf(kb, plugin)));
      const { verdict, said } = await host.ask(sandbox, root);
      const copy = readKnowledgeBase(root);
      const diagnostics = validate(copy, { only: HOST_RULES, baseline: false }).diagnostics.filter(
        ({ file, rule }) => !PROJECT_FILE_RE.test(file) && rule !== 'plugin/version-drift',
      );
      const judged = diagnostics.filter(({ rule }) => isFaulty(verdict) || !LOSSY_RULES.includes(rule));
      const problems = mismatches(host, copy, judged, verdict);
      return { name: plugin.name, isFaulty: isFaulty(verdict), problems, said };
    });
  return inPairs(
    kb.plugins.filter(({ root }) => root !== null),
    compare,
  );
}
