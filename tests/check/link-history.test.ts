import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { validate } from '../../src/check/index.ts';
import { readKnowledgeBase } from '../../src/read/knowledge-base.ts';
import { cli } from '../support/cli.ts';
import { commitAll, git, makeRepo, markdown, scratchFolder, writeFiles } from '../support/repo.ts';
import { check } from './support.ts';

const IDEA = 'docs/brainstorms/2026-03-12-tx-bridge-brainstorm.md';
const OTHER = 'docs/brainstorms/2026-03-14-qr-scanner-brainstorm.md';
const prose = (word) => Array.from({ length: 20 }, (_, line) => `Thought ${line} on ${word}.\n`).join('');
const plan = { 'docs/plans/a.md': markdown({ title: 'A', origin: IDEA }, `[Why](../${IDEA.slice(5)})\n`) };
const start = (files) =>
  commitAll(makeRepo({ ...plan, [IDEA]: prose('bridges'), [OTHER]: 'Scan.\n', ...files }));
const commitOn = (root, day) => commitAll(root, 'Change', `--date=${day}T12:00:00`);
const linkFindings = (root) =>
  validate(readKnowledgeBase(root)).diagnostics.filter(({ rule }) => rule.startsWith('link/'));
const hints = (root) => linkFindings(root).map(({ hint }) => hint.replace(/ \(\w{7}\)/, ''));

test('a deleted file is said to be deleted, and when', () => {
  const root = start();
  git(root, 'rm', IDEA);
  expect(hints(commitOn(root, '2026-04-01'))).toEqual([
    'It was deleted on 2026-04-01. Give the path from the root, or remove the key.',
    'It was deleted on 2026-04-01. Correct the path, or remove the link.',
  ]);
  expect(linkFindings(root)[1].message).toBe(`The linked file "../${IDEA.slice(5)}" does not exist.`);
});

test('a renamed file is followed to its place today', () => {
  const root = start();
  git(root, 'mv', IDEA, 'docs/brainstorms/first.md');
  commitOn(root, '2026-04-01');
  git(root, 'mv', 'docs/brainstorms/first.md', 'docs/second.md');
  expect(hints(root)).toEqual([
    'It was renamed on 2026-04-01. Write "docs/second.md".',
    'It was renamed on 2026-04-01. Write "../second.md".',
  ]);
});

test('a newcomer at the path that a deleted file last had is not offered', () => {
  const root = start();
  git(root, 'mv', IDEA, 'docs/notes.md');
  commitOn(root, '2026-04-01');
  git(root, 'rm', 'docs/notes.md');
  commitAll(root);
  writeFiles(root, { 'docs/notes.md': 'Something else.\n' });
  expect(hints(commitAll(root))[1]).toBe(
    'It was moved on 2026-04-01, and later deleted. Correct the path, or remove the link.',
  );
});

test.each([
  ['a draft', { [IDEA]: markdown({ draft: true }, prose('bridges')) }],
  ['an excluded file', { 'compound-kb.yaml': 'exclude: docs/quince.md\n' }],
])('the new name of %s is not given', (_, files) => {
  const root = start(files);
  git(root, 'mv', IDEA, 'docs/quince.md');
  expect(hints(commitOn(root, '2026-04-01'))[1]).toBe(
    'It was moved on 2026-04-01. Correct the path, or remove the link.',
  );
});

test('a clone that lacks old contents still knows a file that moved unchanged', () => {
  const root = start({ 'src/a.ts': prose('code') });
  const blob = git(root, 'rev-parse', 'HEAD:src/a.ts').trim();
  git(root, 'mv', IDEA, 'docs/second.md');
  git(root, 'rm', 'src/a.ts');
  writeFiles(root, { 'lib/b.ts': prose('cod') });
  commitAll(root);
  rmSync(join(root, '.git/objects', blob.slice(0, 2), blob.slice(2)));
  expect(hints(root)[1]).toContain('Write "../second.md".');
});

test.each([
  [OTHER, false],
  ['docs/brainstorms/2026-03-12-tx-budget-brainstorm.md', false],
  ['docs/brainstorms/2026-03-13-tx-bridge-brainstorm.md', true],
  ['docs/brainstorms/2026-03-12-tx-bridges-brainstorm.md', true],
])('without history, %s is offered: %s', (path, isOffered) => {
  const found = check({ ...plan, [path]: 'Text.\n' }).filter(({ rule }) => rule.startsWith('link/'));
  expect(found.map(({ hint }) => hint.startsWith('Did you mean'))).toEqual([isOffered, isOffered]);
});

test('git is asked for renames only when a link is broken, and once however many are', async () => {
  const names = ['a', 'b', 'c', 'd'];
  const root = commitAll(
    makeRepo({
      'docs/guide.md': names.map((name) => `[${name}](${name}.md)\n`).join(''),
      ...Object.fromEntries(names.map((name) => [`docs/${name}.md`, prose(name)])),
    }),
  );
  const logCalls = async () => {
    const trace = join(scratchFolder(), 'trace');
    const home = makeRepo({ '.gitconfig': `[trace2]\nnormalTarget = ${trace}\n` });
    await cli(root, ['validate'], { env: { HOME: home } });
    return readFileSync(trace, 'utf8').match(/ start git .* log .*--raw/g)?.length ?? 0;
  };
  expect(await logCalls()).toBe(0);
  for (const name of names) {
    git(root, 'mv', `docs/${name}.md`, `docs/new-${name}.md`);
    commitAll(root);
  }
  // One walk lists what was removed, and one comparison finds where it went.
  expect(await logCalls()).toBe(2);
});
