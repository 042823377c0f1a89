import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { detectLanguage } from '../../src/site/model/language.ts';
import { renderMarkdown } from '../../src/site/render/markdown.ts';
import { htmlOf, parse, textOf } from '../support/render.ts';

describe('Markdown', () => {
  it.each([
    '<shelf-number>',
    'Pass <source> and <summary> on',
    'List<B> and Map<String, Int>',
    '<Table rows={3} />',
    '<script>alert(1)</script>',
    '${{ guest.first name }} and {red, dark blue}',
  ])('shows %s as it was typed', async (text) => {
    expect(textOf(await htmlOf(text)).trim()).toBe(text);
  });

  it('keeps the Markdown below a placeholder line, and real HTML around a placeholder', async () => {
    expect(await htmlOf('<example>\nSay **hi**\n</example>')).toContain('<strong>hi</strong>');
    const html = await htmlOf(
      '<details>\n<summary>For <name></summary>\n\nText <kbd>K</kbd><!-- hidden -->\n\n</details>',
    );
    expect(html).toMatch(/<details>\s*<summary>For &#x3C;name><\/summary>\s*<p>Text <kbd>K<\/kbd><\/p>/);
  });

  it('has alerts, task lists, footnotes and scrolling tables', async () => {
    const html = await htmlOf('> [!WARNING]\n> Hot.\n\n- [x] Done[^1]\n\n| a |\n|---|\n| b |\n\n[^1]: Note.');
    for (const part of [
      'class="alert warning"',
      'type="checkbox" checked',
      'href="#user-content-fn-1"',
      'id="user-content-fn-1"',
      '<div class="table"',
    ])
      expect(html).toContain(part);
    expect(html).not.toContain('[!WARNING]');
  });

  it('reads the same with Windows line ends', async () => {
    const body = '> [!TIP]\n> Hot.\n\n<example>\nSay **hi**\n</example>\n\n```js\nlet a;\nlet b;\n```\n';
    expect((await htmlOf(body.replaceAll('\n', '\r\n'))).replaceAll('\r', '')).toBe(await htmlOf(body));
  });

  it('resolves reference links, wherever they are defined', async () => {
    expect(await htmlOf('[a][x]\n\n> [x]: https://example.com')).toContain(
      '<a href="https://example.com">a</a>',
    );
  });

  it('colours a line by the construct that it is in, though it was met outside one', async () => {
    const html = await htmlOf('```js\na();\nreturn\n/*\nreturn\n*/\nreturn\n```');
    expect(html.match(/(?<=class=")\w(?=">return)/g)).toEqual(['k', 'c', 'k']);
  });

  it('highlights a known language and leaves an unknown one plain', async () => {
    expect(await htmlOf('```TS\nconst a = "<b>";\n```')).toContain('<span class="k">const</span>');
    for (const language of ['loomscript', 'constructor'])
      expect(await htmlOf(`\`\`\`${language}\nweave <3\n\`\`\``)).toContain('<code>weave &#60;3</code>');
  });

  it('colours a block the same whatever was highlighted before it', async () => {
    const nested = '````md\n```ruby\ndef a; end\n```\n````';
    const before = await htmlOf(nested);
    await htmlOf('```ruby\ndef a; end\n```');
    expect(await htmlOf(nested)).toBe(before);
  });

  it('links to pages and to the forge, and shows what leads nowhere as text', async () => {
    const html = await htmlOf(
      '[a](b.md#Root-Cause) [b](b.md#gone) `src/x.ts:4` [c](nowhere.md) [d](#gone) [e](draft.md) [f](javascript:go())',
      {
        'compound-kb.yaml': 'repository: https://github.com/example/shed\nbranch: main\nhealth: false',
        'docs/plans/b.md': '## Root cause\n## Fix',
        'docs/plans/draft.md': '---\ndraft: true\n---\n',
        'src/x.ts': '',
      },
    );
    expect(html).toBe(
      '<p><a href="/plans/b/#root-cause">a</a> <a href="/plans/b/">b</a> ' +
        '<a href="https://github.com/example/shed/blob/main/src/x.ts#L4"><code>src/x.ts:4</code></a> c d e f</p>',
    );
  });

  it('yields no script, handler or forged slot from any mix of fragments', async () => {
    const fragments = [
      '<script>',
      '</script>',
      '<img src=x onerror=a()>',
      '<div onclick="a()">',
      '</div>',
      '<svg/onload=a()>',
      '<a href="b" onfocus=a()>',
      '</a>',
      '<style>',
      '<!--',
      '-->',
      '<iframe>',
      '<details open ontoggle=a()>',
      '\n',
      '\n\n',
      '`',
      '"',
      '[x](',
      ')',
      '\0<0\0',
      '&#0;',
      '# ',
      '<math>',
      '<',
      '>',
      '<pre>',
    ];
    const property = fc.asyncProperty(
      fc.array(fc.constantFrom(...fragments), { maxLength: 12 }),
      async (parts) => {
        const { html, slots } = await renderMarkdown(parts.join(''));
        expect(html.split('\0')).toHaveLength(slots.length * 4 + 1);
        for (const { tagName = '', properties = {} } of parse(
          html + slots.map(({ attributes }) => `<a${attributes}></a>`).join(''),
        )) {
          expect(tagName).not.toMatch(/^(script|style|iframe|svg|math)$/);
          expect(Object.keys(properties).filter((name) => name.startsWith('on'))).toEqual([]);
        }
      },
    );
    await fc.assert(property, { seed: 7, numRuns: 1000 });
  });
});

it.each([
  ['夜间任务耗尽了 database 连接池', 'zh'],
  ['데이터베이스 연결 풀이 고갈되었다', 'ko'],
  ['接続プールが枯渇しました', 'ja'],
  ['The input method committed 你好 twice, which is a plain bug in the editor', undefined],
])('takes %s for %s', (text, language) => expect(detectLanguage(text)).toBe(language));
