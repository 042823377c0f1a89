import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readKnowledgeBase } from '../../src/read/knowledge-base.ts';
import { commitAll, git, makeRepo, writeFiles } from '../support/repo.ts';

const plan = (name) => `docs/plans/${name}.md`;
const plans = (...names) =>
  Object.fromEntries(names.map((name) => [plan(name), `The ${name} plan.\n`.repeat(20)]));
const datesIn = (root) =>
  Object.fromEntries(readKnowledgeBase(root).documents.map(({ name, date }) => [name, date]));

function commit(root, year, files = {}) {
  writeFiles(root, files);
  return commitAll(root, 'Change', `--date=${year}-05-06T12:00:00Z`);
}

it('gives no date to the documents of a repository with one commit', () => {
  expect(datesIn(commit(makeRepo(), 2020, plans('a', 'b')))).toEqual({ a: null, b: null });
});

it.each([[{}], [{ 'README.md': '# Shop\n' }]])(
  'gives none to a bulk import after %j, but to what follows',
  (first) => {
    const root = makeRepo();
    if (Object.keys(first).length) commit(root, 2019, first);
    commit(root, 2020, plans(...'abcdefghij'));
    commit(root, 2021, plans(...'klmnopqrst'));
    expect(datesIn(root)).toMatchObject({ a: null, j: null, k: '2021-05-06', t: '2021-05-06' });
  },
);

it('gives a file its own date where a namesake was deleted', () => {
  const root = commit(makeRepo(), 2020, plans('a', 'b'));
  rmSync(join(root, plan('a')));
  commit(root, 2021);
  commit(root, 2022, { [plan('a')]: 'Another.\n' });
  expect(datesIn(root)).toEqual({ a: '2022-05-06', b: '2020-05-06' });
});

it('keeps the first date through moves, and leaves none at the old name', () => {
  const root = commit(makeRepo(), 2020, plans('a'));
  git(root, 'mv', plan('a'), plan('b'));
  commit(root, 2021);
  git(root, 'mv', plan('b'), plan('c'));
  commit(root, 2022, { [plan('c')]: `${plans('a')[plan('a')]}More.\n` });
  commit(root, 2023, { [plan('a')]: 'Another.\n' });
  expect(datesIn(root)).toEqual({ a: '2023-05-06', c: '2020-05-06' });
});
