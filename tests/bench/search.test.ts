import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PACKAGE_ROOT } from '../../src/package-info.ts';
import { makeRepo } from '../support/repo.ts';

const lines = (...queries) => queries.map((query) => JSON.stringify(query)).join('\n');

test('the search benchmark scores hits and weak marks, by file and kind', () => {
  const relevant = ['docs/solutions/a.md'];
  const folder = makeRepo({
    'garden/docs/solutions/a.md': '# Tomato blight\n',
    'house/docs/solutions/a.md': '# Boiler pressure\n',
    'one.jsonl': lines(
      { corpus: 'garden', kind: 'word', query: 'blight', relevant },
      { corpus: 'house', kind: 'word', query: 'radiator', relevant },
    ),
    'two.jsonl': lines({ corpus: 'house', kind: 'none', query: 'boiler', relevant: [] }),
  });
  const args = ['one.jsonl', 'two.jsonl', '.', '--on', 'library', '--swap', 'garden,house', '--json'];
  const { stdout } = spawnSync(process.execPath, [join(PACKAGE_ROOT, 'scripts/bench/search.ts'), ...args], {
    env: { ...process.env, INIT_CWD: folder },
    encoding: 'utf8',
  });
  expect(JSON.parse(stdout)).toMatchObject({
    quality: [
      { set: 'one.jsonl', kind: 'word', queries: 2, library: { top3: 1, weak: 1, weakHits: 0 } },
      { set: 'one.jsonl', kind: 'swapped', queries: 2, library: { weak: 2 } },
      { set: 'two.jsonl', kind: 'none', queries: 1, library: { weak: 0 } },
    ],
    misses: [{ query: 'radiator' }, { query: 'boiler' }],
  });
});
