import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readKnowledgeBase } from '../../src/read/knowledge-base.ts';
import { Source } from '../../src/read/source.ts';
import { writeChanges } from '../../src/write/changes.ts';
import { revise } from '../../src/write/revise.ts';
import { makeRepo, readText } from '../support/repo.ts';

/** Replaces what stands between « and ». */
function edit(path, marked, text, intent) {
  const span = { start: marked.indexOf('«'), end: marked.indexOf('»') - 1 };
  return revise(new Source(path, marked.replace(/[«»]/g, '')), [{ ...span, text, ...intent }]).after;
}
const sets = (key, value) => ({ sets: [{ keyPath: [key], value }] });
const BLOCKS = { replacesBlocks: true };

describe('revise', () => {
  it.each([
    ['a.md', 'It has **«3»** skills.', '4'],
    ['a.md', '<!-- a -->«\n»<!-- /a -->\n\nText.', '\n\n| a |\n| - |\n\n', BLOCKS],
    ['a.md', '---\na: «1»\nb: 2\n---\n', '3', sets('a', 3)],
    ['a.md', '# Top\n\n---\ntitle: «a: b»\n---\nText.', '"a: b"'],
    ['a.json', '{"a": "«3» skills", "b": 1}', '4'],
    ['a.html', '<a href="«a.md»">a</a>', 'b.md'],
  ])('makes an edit that does what it says, in %s: %j', (path, marked, text, intent) => {
    expect(edit(path, marked, text, intent)).toBe(marked.replace(/«[^]*»/, text));
  });

  it.each([
    ['a.md', '[a](«a.md»)', 'a b.md', undefined, 'Markdown around the edit'],
    ['a.md', '| a | b |\n| - | - |\n| «1» | 2 |', '1 | 3', undefined, 'Markdown around the edit'],
    ['a.md', '<!-- a -->«\n\n»<!-- /a -->\n\nText.', '\n\n```\n', BLOCKS, 'Markdown around the edit'],
    ['a.md', '---\na: «1»\n---\n', '2', undefined, '"a" would not keep'],
    ['a.md', '---\na: «1»\n---\n', '2', sets('a', 3), '"a" would not keep'],
    ['a.md', '---\na: &x «1»\nb: *x\n---\n', '2', sets('a', 2), '"b" would not keep'],
    ['a.md', '---\na: 1\n«»---\nText.\n', '---\n', undefined, 'body would change'],
    ['a.md', '---\nb: x: y\nid: «007»\n---\n', '"007"', undefined, '"id" is valid YAML'],
    ['a.json', '{"a": "«3»"}', '"', undefined, 'no longer be valid JSON'],
    ['a.json', '{"a": "«3»", "b": 1}', '4", "c": "', undefined, '"c" would not keep'],
    ['a.html', '<a href="«a.md»">a</a>', 'b" hidden="', undefined, 'HTML around the edit'],
    ['a.md', 'Text «a».', '\ud800', undefined, 'UTF-8, cannot hold'],
  ])('refuses one that does more, in %s: %j', (path, marked, text, intent, reason) => {
    expect(() => edit(path, marked, text, intent)).toThrow(reason);
  });

  it('refuses edits that overlap, and drops none in silence', () => {
    const edits = [0, 1].map((start) => ({ start, end: 3, text: 'x' }));
    expect(() => revise(new Source('a.md', 'word'), edits)).toThrow('the same text');
  });
});

describe('writeChanges', () => {
  function repository() {
    const root = makeRepo({ 'a.md': 'A', 'old.md': Buffer.from('Caf\xe9', 'latin1') });
    symlinkSync('a.md', join(root, 'link.md'));
    symlinkSync('absent.md', join(root, 'dangling.md'));
    const kb = readKnowledgeBase(root);
    return {
      root,
      change: (path, after) => ({ path, before: kb.files.has(path) ? kb.source(path) : null, after }),
    };
  }

  it('writes through a symlink, once', () => {
    const { root, change } = repository();
    writeChanges(root, [change('link.md', 'B'), change('a.md', 'B')]);
    expect(readText(root, 'a.md')).toBe('B');
  });

  it.each([
    [{ 'old.md': '缓存' }, 'Windows-1252, cannot hold'],
    [{ 'link.md': null }, 'is a symlink'],
    [{ 'dangling.md': 'B' }, 'already exists'],
    [{ 'a.md': 'B', 'link.md': 'C' }, 'are one file'],
  ])('refuses %j', (files, reason) => {
    const { root, change } = repository();
    expect(() =>
      writeChanges(
        root,
        Object.entries(files).map((file) => change(...file)),
      ),
    ).toThrow(reason);
    expect(readText(root, 'link.md')).toBe('A');
  });
});
