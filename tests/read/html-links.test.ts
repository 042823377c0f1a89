import { expect, it } from 'vitest';
import { htmlFacts } from '../../src/read/html-document.ts';
import { cli } from '../support/cli.ts';
import { makeRepo } from '../support/repo.ts';

/** Checks that the links of a text are at its «marks», and returns their URLs. */
function linksAtMarks(marked) {
  const html = marked.replace(/[«»]/g, '');
  const { links } = htmlFacts(html);
  const remarked = links.reduceRight(
    (text, { start, end }) => `${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`,
    html,
  );
  expect(remarked).toBe(marked);
  return links.map(({ url }) => url);
}

it.each([
  [
    'a repeat',
    '<a href="«a.md»">1</a> <A HREF=\'«a.md»\'>2</A> <a href = «a.md»>3</a>',
    ['a.md', 'a.md', 'a.md'],
  ],
  ['the same words before it', '<p>a.md</p><a title="href=a.md > b" href="«a.md»">a.md</a>', ['a.md']],
  ['a longer link before it', '<a href="«data.md»">1</a><a href="«a.md»">2</a>', ['data.md', 'a.md']],
  [
    'a comment and a script',
    '<!-- <a href="a.md"> --><script>"<a href=a.md>"</script><a href="«a.md»">1</a>',
    ['a.md'],
  ],
  [
    'entities',
    '<p>é😀</p><a href="«a&amp;b&#46;md»">1</a><a href="«caf&eacute;.md»">2</a>',
    ['a&b.md', 'café.md'],
  ],
  [
    'code',
    '<a href="«src/a.ts»">1</a><code class=x> «src/a.ts» </code><code>«src/<b>a</b>.ts»</code>',
    Array(3).fill('src/a.ts'),
  ],
])('places a link of an HTML document despite %s', (_, marked, urls) => {
  expect(linksAtMarks(marked)).toEqual(urls);
});

it('gives a link that the parser repeats its one place', () => {
  const { links } = htmlFacts('<p><a href="a.md">one<p>two');
  expect(links.map(({ start }) => start)).toEqual([12, 12]);
});

it('reports each of 40,000 links on its own line', async () => {
  const lines = Array.from({ length: 40_000 }, (_, index) =>
    index % 10_000
      ? `<p><a href="https://example.com/${index}">${index}</a>`
      : '<p><a href="gone.md">gone</a>',
  );
  const root = makeRepo({ 'docs/plans/links.html': `<h1>Links</h1>\n${lines.join('\n')}` });
  const { diagnostics } = JSON.parse((await cli(root, ['validate', '--format', 'json'])).stdout);
  expect(diagnostics.filter(({ rule }) => rule.startsWith('link/')).map(({ line }) => line)).toEqual([
    2, 10_002, 20_002, 30_002,
  ]);
});
