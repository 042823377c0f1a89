import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { CHECKOUT } from '../support/cli.ts';

const eslint = new ESLint({ cwd: CHECKOUT });

async function isRefused(filePath, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.some(({ ruleId }) => ruleId === 'local/boundaries');
}

test.each([
  ['src/site/a.ts', "import { readKnowledgeBase } from '../read/knowledge-base.ts';"],
  ['src/site/model/a.ts', "await import('../../read/knowledge-base.ts');"],
  ['src/site/a.astro', "---\nimport { modelOf } from '../view/open.ts';\n---\n"],
  ['src/search/a.ts', "export * from './../read/work-tree-files.ts';"],
  ['src/search/a.ts', 'await import(`../read/${name}.ts`);'],
  ['src/mcp/a.ts', "await import('../check/index.ts');"],
  ['src/mcp/a.ts', "import { validate } from '../index.ts';"],
  ['src/release/notes.ts', "type Model = import('../read/knowledge-base.ts').KnowledgeBase;"],
  ['src/release/tables.ts', "import { git } from '../read/git.ts';"],
  ['src/site/a.ts', "import { readLog } from '../read/git-log.ts';"],
  ['src/release/changes/a.ts', "import { Past } from '../history/past.ts';"],
  ['src/read/a.ts', "await import('../write/changes.ts');"],
  ['src/check/a.ts', "await import('astro');"],
])('%s may not say %j', async (path, code) => expect(await isRefused(path, code)).toBe(true));

test.each([
  ['src/site/a.ts', "await import('../view/index.ts');"],
  ['src/check/a.ts', "import { readKnowledgeBase } from '../read/knowledge-base.ts';"],
])('%s may say %j', async (path, code) => expect(await isRefused(path, code)).toBe(false));
