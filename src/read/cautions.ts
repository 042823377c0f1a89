import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { CONFIG_FILE } from './config.ts';
import type { FileSet } from './file-set.ts';
import { globMatcher, trimGlob } from './globs.ts';

/** What the author of a glob that matches nothing may have meant. */
function likelyGlob(glob: string, paths: readonly string[]): string | undefined {
  const plain = trimGlob(glob.replaceAll('\\', '/'));
  const lowerCase = plain.toLowerCase();
  const inOtherCase = paths.find((path) => `${path.toLowerCase()}/`.startsWith(`${lowerCase}/`));
  const candidates = [plain, `**/${plain}`, inOtherCase?.slice(0, plain.length)];
  return candidates.find((candidate) => candidate && paths.some(globMatcher([candidate])));
}

function excludeCaution(root: string, glob: string, all: FileSet, kept: readonly string[]): string[] {
  const name = `${CONFIG_FILE}: exclude: "${glob}"`;
  if (all.paths.some(globMatcher([glob]))) {
    // In a .gitignore the same pattern would match at any depth.
    const missed = /^[^/]*\*[^/]*$/.test(glob) && kept.find(globMatcher([`**/${glob}`]));
    return missed
      ? [`${name} matches only at the top, so ${missed} is published. Did you mean "**/${glob}"?`]
      : [];
  }
  // Git ignores what it names, so there is nothing to keep back.
  if (existsSync(join(root, glob.replace(/\/\*[*/]*$/, '')))) return [];
  const likely = likelyGlob(glob, all.paths);
  const hint = likely ? `Did you mean "${likely}"?` : 'Write it as a path from the root, or remove it.';
  return [`${name} matches no file, so it keeps nothing private. ${hint}`];
}

/** Where the config may keep less private than its author thinks. `kept` are the paths of the documents. */
export function configCautions(
  root: string,
  exclude: readonly string[],
  all: FileSet,
  kept: readonly string[],
): string[] {
  const isIgnored = !all.has(CONFIG_FILE) && existsSync(join(root, CONFIG_FILE));
  return [
    ...(isIgnored
      ? [
          `${CONFIG_FILE} is not read, so its \`exclude\` does not apply. Keep it in the repository, where git does not ignore it.`,
        ]
      : []),
    ...exclude.flatMap((glob) => excludeCaution(root, glob, all, kept)),
  ];
}
