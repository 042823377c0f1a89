import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { markdownFacts, parseMarkdown } from '../../src/read/markdown.ts';
import { renderMarkdown } from '../../src/site/render/markdown.ts';
import { htmlOf, parse, siteOf, textOf } from '../support/render.ts';

const FORGE = {
  'compound-kb.yaml': 'repository: https://github.com/example/shed\nbranch: main\nhealth: false',
};
const formulasOf = (html) => (html.match(/<math[^]*?<\/math>/g) ?? []).map(textOf);
const named = (html, name) => parse(html).filter(({ tagName }) => tagName === name);

describe('math', () => {
  it.each([
    ['$r*s*t$', ['r∗s∗t']],
    ['$a_1*b$ and **$c_2*d$**.', ['a1∗b', 'c2∗d']],
    ['$$\na\n=\nb\n$$', ['a=b']],
    ['$$\r\na\r\n- b\r\n\r\n+ c\r\n$$\r\n', ['a−b+c']],
    ['> $$\n> a\n> =\n> b\n> $$', ['a=b']],
    ['1. Sum\n\n   $$\n   a\n   =\n   b\n   $$\n2. Next', ['a=b']],
    ['**Rule**\n$$a<b>c$$', ['a<b>c']],
    ['$`\\$4 + x`$', ['$4+x']],
    ['```math\nx^2\n```', ['x2']],
    ['Of <span>$</span>80, each gets $80/4$', ['80/4']],
    ['It is $5, or $n$ times $10', ['n']],
    ['| a | b |\n|---|---|\n| $x$ | [$y$](https://example.com) |', ['x', 'y']],
    ['🌱 面积是$x^2$。', ['x2']],
    ['$2b$ is twice $b$', ['2b', 'b']],
    ['$$a = b% + 1$$', ['a=b%+1']],
    ['$$\na % note\n+ b\n$$', ['a+b']],
    ['$[0,1)$ and $速度=x$', ['[0,1)', '速度=x']],
    ['$50% + x$', ['50%+x']],
    ['$\\gdef\\half{h}\\half$, $\\half$', ['h', 'h']],
    ['<details><summary>Proof</summary>\n\n$x*y*z$\n\n</details>', ['x∗y∗z']],
  ])('is typeset in %j', async (body, formulas) => {
    const html = await htmlOf(body);
    expect(formulasOf(html)).toEqual(formulas);
    expect(html).not.toMatch(/<(h\d|em)\b/);
  });

  it.each([
    '$5 and $10',
    'From $5-$10, or $5/$10, or 5$ to 10$',
    '$20 a month or 200$ a year',
    'Pass $ARGUMENTS, then $1 and $2',
    '$ARGUMENTS$',
    '$HOME/$USER:$PATH and ${A}${B} and $a/$(pwd) and $dir/$@',
    'A hash begins with $2b$',
    'kill $$ and then echo $$',
    'Cheap is $$, and dear is $$$',
    'It matches a$|b/.+c$',
    'A stray ` before $x$',
    '价格是$5，折扣后用$结算',
    '変数$nameと$を使う',
    'It is $9K (~$)',
    "Type '$a' or '$', “$b”/“$”",
  ])('leaves %s as text', async (text) => {
    const html = await htmlOf(text);
    expect([textOf(html), formulasOf(html)]).toEqual([text, []]);
  });

  it.each([
    '`$x$`',
    '```sh\n$x$\n```',
    '\\$x\\$',
    '| $a | b$ |\n|---|---|',
    '- $a\n- b$',
    '**$0** vs **$**',
    '<pre><code class="language-math">x</code> and more</pre>',
    'https://example.com/$x$/y',
  ])('finds none in %j', async (body) => expect(formulasOf(await htmlOf(body))).toEqual([]));

  it.each([
    '$\\frac{a*b*c$',
    '$$\\nosuch{<b>}$$',
    '$\\href{b.md}{x}$',
    '$\\eqref{a}$',
    '$\\def\\a{\\a\\a}\\a$',
  ])('shows %s, which it cannot typeset, as it was written', async (text) => {
    const html = await htmlOf(text);
    expect(textOf(html)).toBe(text);
    expect(html).not.toMatch(/<(math|link|a|b)\b/);
  });

  it('breaks lines at \\\\, and leaves headings and links after it in their places', async () => {
    expect(await htmlOf('$$a \\\\ b$$')).toMatch(/<mtr>.*<mtr>/);
    const body = '$$\na\n=\n$$\n\n## Cost of $n$\n\n[b](b.md)';
    const { headings, links } = markdownFacts(parseMarkdown(body));
    expect(headings).toMatchObject([{ text: 'Cost of $n$', slug: 'cost-of-n' }]);
    expect(body.slice(links[0].start, links[0].end)).toBe('[b](b.md)');
  });

  it('keeps its style sheet in the notes of a release', async () => {
    const changelog = '# Changelog\n\n## 1.1.0\n\n- Sorts in $O(n^2)$\n\n## 1.0.0\n\n- First\n';
    const { pages } = await siteOf('', { 'CHANGELOG.md': changelog });
    expect(JSON.stringify(pages.get('releases')())).toMatch(/<math.*_assets\/math\.\w+\.css/);
  });

  it('yields no markup but its own from any mix of fragments', async () => {
    const fragments =
      String.raw`$ $$ \text{ \color{ \tag{ \label{ \operatorname{ \class{ } " > x <img/src=x> \verb| | \char0`.split(
        ' ',
      );
    const property = fc.asyncProperty(
      fc.array(fc.constantFrom(...fragments), { maxLength: 8 }),
      async (parts) => {
        const { html } = await renderMarkdown(`\`\`\`math\n${parts.join('')}\n\`\`\``);
        expect(html).not.toContain('\0');
        for (const { tagName = 'span', properties = {} } of parse(html)) {
          expect(tagName).toMatch(/^(span|m[a-z]+)$/);
          expect(Object.keys(properties).filter((name) => /^(on|href|src|id$)/.test(name))).toEqual([]);
        }
      },
    );
    await fc.assert(property, { seed: 7, numRuns: 1000 });
  });
});

describe('players', () => {
  const FILES = {
    'docs/plans/cut.webm': 'w',
    'docs/plans/cut.mp4': 'm',
    'docs/plans/a.png': 'p',
    'docs/plans/a.mp3': 's',
  };

  it.each([
    '<video src="cut.webm">\n\nAfter',
    '<video src="cut.webm" />\n\nAfter\n\n<video src="cut.webm"></video>',
    'See <video src=cut.webm> After',
    '![](cut.webm) After',
    '<video autoplay onplay="a()" src="cut.webm">\nNo player\n</video>\n\nAfter',
    '<video controls>\n<source src="gone.mp4">\n<source src="cut.webm">\n</video>\n\nAfter',
  ])('stand for %j', async (body) => {
    const html = await htmlOf(body, FILES);
    expect(html).toMatch(/<video src="\/_assets\/cut\.\w+\.webm" controls preload="metadata"><\/video>/);
    expect(textOf(html).trim()).toMatch(/^(See\s+)?After$/);
  });

  it('keep their sources and poster, and play sound too', async () => {
    const html = await htmlOf(
      '<video poster="a.png" loop><source src="cut.webm"><source src="cut.mp4"></video>\n\n![Talk](a.mp3)',
      FILES,
    );
    expect(html).toMatch(/poster="\/_assets\/a\.\w+\.png" loop><source src="\S+webm"><source src="\S+mp4">/);
    expect(html).toMatch(/<audio src="\S+mp3" controls preload="metadata" aria-label="Talk">/);
  });

  it('publish nothing that is excluded or no recording', async () => {
    const site = await siteOf(
      '<video src="cut.webm"></video>\n\n<video src="key.txt"></video>\n\nUse <video> tags',
      {
        ...FILES,
        'docs/plans/key.txt': 'k',
        'compound-kb.yaml': 'exclude: [docs/plans/cut.webm]\nhealth: false',
      },
    );
    expect(textOf(site.pages.get('plans/a')().html)).toBe('Missing video\nMissing video\nUse <video> tags');
    expect([...site.files.keys()].filter((path) => path.startsWith('_assets/'))).toEqual([]);
  });

  it('stand above the address of an upload to GitHub, and load nothing by themselves', async () => {
    const url = 'https://github.com/user-attachments/assets/0a-1b';
    expect(await htmlOf(url)).toBe(
      `<p><video src="${url}" controls preload="none"></video><a href="${url}">${url}</a></p>`,
    );
    expect(await htmlOf(`See ${url}`)).not.toContain('<video');
  });
});

describe('a link that is only an image', () => {
  it.each([
    ['[![](https://example.com/b.svg)](https://example.com/chat?from=readme)', 'example.com/chat'],
    ['<a href="https://example.com" title="Chat"><img src="https://example.com/b.svg"></a>', 'Chat'],
    ['[![Build](https://example.com/b.svg)](https://example.com)', 'Build'],
    ['[![](https://example.com/b.svg) Chat](https://example.com)', ''],
  ])('has a name: %s', async (body, alt) => {
    expect(named(await htmlOf(body), 'img').map(({ properties }) => properties.alt)).toEqual([alt]);
  });
});

describe('direction', () => {
  it.each([
    ['שלום עולם\n\nHello', 'p', ['rtl', undefined]],
    ['API لا يعمل بعد التحديث', 'p', ['rtl']],
    ['`npm run build now` نفّذ', 'p', ['rtl']],
    ['The word שלום is a greeting', 'p', [undefined]],
    ['- אחד ועוד\n- שתיים ועוד\n- Three', 'ul', ['rtl']],
    ['- אחד ועוד\n- שתיים ועוד\n- Three', 'li', [undefined, undefined, 'ltr']],
    ['<div dir="ltr">\n\nשלום\n\n</div>', 'p', [undefined]],
  ])('of %j, for each %s', async (body, tag, directions) => {
    expect(named(await htmlOf(body), tag).map(({ properties }) => properties.dir)).toEqual(directions);
  });
});

describe('the rest of what GitHub shows', () => {
  it.each([
    ['~one~ ~~two~~', '<del>one</del> <del>two</del>'],
    ['<ins>a</ins><sub>b</sub><sup>c</sup>', '<ins>a</ins><sub>b</sub><sup>c</sup>'],
    ['a  \nb\\\nc<br/>d', 'a<br>\nb<br>\nc<br>d'],
    ['100. a\n     - b', '<ol start="100">\n<li>a\n<ul>'],
    ['- [ ] \\(Maybe) a', '> (Maybe) a'],
    ['| a |\n|--:|\n| \\| |', '<td align="right">|</td>'],
    ['www.example.com', '<a href="http://www.example.com">'],
    ['<a name="here"></a>\n\n[a](#here)', '<a href="#here">a</a>'],
    ['<details open><summary>a</summary>b</details>', '<details open>'],
    ['```geojson\n{"a": 1}\n```', '<span class="n">1</span>'],
    [
      'Done :tada::+1: at 10:100:20 `:tada:` :no_such: :constructor:',
      'Done 🎉👍 at 10:100:20 <code>:tada:</code> :no_such: :constructor:',
    ],
    [
      '[a](../../../../issues/4) [b](../../../../b.md)',
      '<a href="https://github.com/example/shed/issues/4">a</a> b',
    ],
    ['[a](a.md?plain=1#L4)', 'href="https://github.com/example/shed/blob/main/docs/plans/a.md?plain=1#L4"'],
    ['![](/../art/a.png)', 'src="https://github.com/example/shed/raw/art/a.png"'],
    [
      '![](https://github.com/example/barn/blob/main/a.png)',
      'src="https://github.com/example/barn/raw/main/a.png"',
    ],
  ])('%j', async (body, html) => expect(await htmlOf(body, FORGE)).toContain(html));

  it('has no emoji in an address', async () => {
    expect(textOf(await htmlOf('https://example.com/:id:/x :id:'))).toBe('https://example.com/:id:/x 🆔');
  });

  it("has emoji in the title and the outline, under GitHub's anchors", async () => {
    const site = await siteOf('', { 'docs/plans/b.md': '# :seedling: Sow\n## :tada: One\n## Two' });
    expect(site.pages.get('plans/b')()).toMatchObject({
      title: '🌱 Sow',
      outline: [{ text: '🎉 One', url: '#tada-one' }, {}],
    });
  });
});

describe("a page's Markdown", () => {
  const FILES = {
    'docs/plans/b (1).md': '## Fix',
    'docs/plans/draft.md': '---\ndraft: true\n---\n',
    'docs/plans/a.png': 'p',
    'src/x.ts': '',
  };
  const exportOf = async (body, others) =>
    (await siteOf(body, { ...FILES, ...others })).files
      .get('plans/a.md')()
      .replace(/^---[^]*?---\n/, '')
      .replace(/\.[\da-f]{10}\.png/g, '.png')
      .replace(/b-1\S*?\.md/g, 'B.md');

  it.each([
    ['[b](<b (1).md#Fix> "Title")', '[b](/plans/B.md#fix "Title")'],
    ['[![a](a.png)](b%20\\(1\\).md)', '[![a](/_assets/a.png)](/plans/B.md)'],
    ['[a](a.png "not [b](c)")', '[a](/_assets/a.png "not [b](c)")'],
    ['[`x[0]:`](a.png) [[y]: z](a.png)', '[`x[0]:`](/_assets/a.png) [[y]: z](/_assets/a.png)'],
    [
      '> [a](\n> a.png) [x]\n>\n> [x]:\n> a.png',
      '> [a](\n> /_assets/a.png) [x]\n>\n> [x]:\n> /_assets/a.png',
    ],
    ['<img alt="a > b" src="a.png">', '<img alt="a > b" src="/_assets/a.png">'],
    ['[![a](a.png)](gone.md)', '![a](/_assets/a.png) (`gone.md`)'],
    ['[a][x]\n\n[x]: a.png "T"', '[a][x]\n\n[x]: /_assets/a.png "T"'],
    ['[a][x] [b][y]\n\n[x]: gone.md\n[y]: a.png', '[a][x] [b][y]\n\n\\[x]: gone.md\n\n[y]: /_assets/a.png'],
    [
      '> <p>\n> <img src=a.png>\n> <a href="gone.md">a</a></p>',
      '> <p>\n> <img src="/_assets/a.png">\n> <a data-href="gone.md">a</a></p>',
    ],
    [
      '[code](../../src/x.ts), [src/x.ts](../../src/x.ts), [d](draft.md), [e](#gone)',
      'code (`../../src/x.ts`), src/x.ts, d (`draft.md`), e',
    ],
  ])('has %j lead into the site', async (body, exported) => expect(await exportOf(body)).toBe(exported));

  it('is otherwise as it was written', async () => {
    const body =
      '## One\r\n[a](#one) [b](https://example.com/a_(b)) `[c](a.png)` `src/x.ts` <Card src="a.png" />\n\n    [d](a.png)\n';
    expect(await exportOf(body)).toBe(body);
  });

  it('leaves a sample of HTML inside HTML as it is', async () => {
    const body = '<pre><code>&lt;img src="a.png"&gt; &lt;a href="gone.md"&gt;</code></pre>\n';
    expect(await exportOf(body)).toBe(body);
  });

  it('publishes no image that the page does not show', async () => {
    const { files } = await siteOf('<p><!-- <img src="a.png"> --></p>\n\n<Card src="a.png" />', FILES);
    expect(files.get('plans/a.md')()).not.toContain('_assets');
    expect([...files.keys()].filter((path) => path.startsWith('_assets/'))).toEqual([]);
  });

  it('has whole addresses where the site and the forge are known', async () => {
    const config = { 'compound-kb.yaml': `${FORGE['compound-kb.yaml']}\nsite: https://example.com/kb/` };
    expect(await exportOf('![](a.png) [x](../../src/x.ts)', config)).toBe(
      '![](https://example.com/kb/_assets/a.png) [x](https://github.com/example/shed/blob/main/src/x.ts)',
    );
  });
});
