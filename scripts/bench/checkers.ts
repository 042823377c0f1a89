// What `validate` is compared with: another checker, and the least that any checker must do.
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { z } from 'zod';
import { learningSchema } from '../../src/schema/index.ts';
import type { Contender } from './contender.ts';
import { writeTree } from './corpus.ts';
import { installPeer } from './install-peer.ts';
import { measure } from './measure.ts';

const REMARK_PACKAGES = {
  'remark-cli': '12.0.1',
  'remark-frontmatter': '5.0.0',
  'remark-gfm': '4.0.1',
  'remark-lint-frontmatter-schema': '3.15.4',
  'remark-validate-links': '13.1.0',
};

export const remark: Contender = {
  name: 'remark',
  label: `remark-cli ${REMARK_PACKAGES['remark-cli']}, frontmatter schema and links`,
  async run({ root, documents }, scratch) {
    const modules = installPeer('remark', REMARK_PACKAGES);
    const plugin = (name: string): string => createRequire(`${modules}/`).resolve(name);
    const learnings = documents.filter(({ kind }) => kind === 'solution').map(({ path }) => path);
    const folders = new Set(learnings.map((path) => path.replace(/(\/solutions\/).*/, '$1**/*.md')));
    const plugins = [
      plugin('remark-frontmatter'),
      plugin('remark-gfm'),
      [plugin('remark-lint-frontmatter-schema'), { schemas: { 'learning.schema.json': [...folders] } }],
      [plugin('remark-validate-links'), { repository: false }],
    ];
    // The schema plugin looks for its files beside the config, at the root of what it checks.
    const setUp = Object.entries({
      '.remarkrc.json': JSON.stringify({ plugins }),
      'learning.schema.json': JSON.stringify(
        z.toJSONSchema(learningSchema(), { target: 'draft-7', io: 'input' }),
      ),
    });
    writeTree(root, setUp);
    const options = ['--no-stdout', '--quiet', '--no-config', '--no-ignore', '--rc-path', '.remarkrc.json'];
    const command = [
      process.execPath,
      join(modules, 'remark-cli/cli.js'),
      ...options,
      '--',
      ...documents.map(({ path }) => path),
    ];
    try {
      return await measure([{ command, cwd: root }], scratch);
    } finally {
      for (const [path] of setUp) rmSync(join(root, path));
    }
  },
};

export const parse: Contender = {
  name: 'parse',
  label: 'Only parsing, one thread',
  run({ root, documents }, scratch) {
    writeTree(scratch, [['paths.json', JSON.stringify(documents.map(({ path }) => path))]]);
    const script = fileURLToPath(new URL('parse-only.js', import.meta.url));
    return measure(
      [{ command: [process.execPath, script, join(scratch, 'paths.json')], cwd: root }],
      scratch,
    );
  },
};
