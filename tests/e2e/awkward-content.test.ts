import { randomBytes } from 'node:crypto';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, deflateSync, gunzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { deadLinks } from '../../scripts/dead-links.ts';
import { commitAll, git, learning, makeRepo, markdown, readText, skill, snapshot } from '../support/repo.ts';
import { accessibilityViolations, allowFaults, build, launchBrowser, serve } from '../support/site.ts';

const RUN = 'top.pwned=1';
const TAG = `"><img src=x onerror=${RUN}><script>${RUN}</script>`;
const SVG = `<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8" onload="${RUN}"><script>${RUN}</script></svg>`;

function noisePng(side) {
  const chunk = (type, data) => {
    const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
    bytes.writeUInt32BE(data.length);
    bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
    return bytes;
  };
  const header = Buffer.from([0, 0, side >> 8, side & 255, 0, 0, side >> 8, side & 255, 8, 0, 0, 0, 0]);
  const rows = Buffer.concat(
    Array.from({ length: side }, () => Buffer.concat([Buffer.alloc(1), randomBytes(side)])),
  );
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', header),
    chunk('IDAT', deflateSync(rows)),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

const sketches = Array.from({ length: 40 }, (_, index) => [
  `docs/brainstorms/sketch-${index}.md`,
  markdown(
    { title: `Sketch ${index}` },
    `Idea.\n\n![sketch](data:image/png;base64,${noisePng(710).toString('base64')})\n`,
  ),
]);
const bulk = Array.from({ length: 60 }, (_, index) => [
  `docs/solutions/bulk/n${index}.md`,
  learning({
    title: `Bulk ${String(index).padStart(2, '0')}`,
    module: 'bulk',
    severity: index % 3 ? 'low' : 'critical',
    date: '2024-05-06',
  }),
]);

const FILES = {
  'compound-kb.yaml': {
    title: 'Shed <b>',
    exclude: ['docs/private'],
    theme: { accent: '#ffe600', logo: 'logo.svg', css: 'extra.css' },
    nav: [{ label: 'Roof', link: 'docs/plans/roof.md' }],
  },
  '.gitignore': 'ignored*\n',
  'logo.svg': SVG,
  'extra.css': '.site-footer { letter-spacing: 3px }',
  'docs/solutions/crates.md': markdown(
    { title: 'Crate types' },
    '## Returning Crate<Apple>\n\nPass <shelf-number> on.\n\n| Type |\n|---|\n| Box<Pear> |\n\n${{ guest.first name }} {red, blue}\n\n```loomscript\nweave 3 rows\n```\n\nClosing words.\n',
  ),
  'docs/solutions/gutter.md': learning(
    {
      title: 'Gutter leak',
      date: '2025-01-01',
      status: 'stale',
      stale_reason: 'New roof.',
      tags: [TAG, 'a/../b'],
    },
    '## Root cause\n\nLeaves.\n',
  ),
  'docs/plans/roof.md': markdown(
    { title: 'Roof plan' },
    '[fix](../solutions/gutter.md#root-cause) [root](/docs/solutions/crates.md) [part](sheet.html#u1)\n\n![plan](img/pond%20plan.svg) ![gone](img/removed.png) ![](ignored.png) ![](outside.png) [later](../brainstorms/later.md)\n\n```mermaid\ngraph TD; A-->\n```\n',
  ),
  'docs/plans/img/pond plan.svg': SVG,
  'docs/plans/a #1? 100% 计划.md': '# 连接池耗尽\n\n夜间任务耗尽了数据库连接池。\n',
  'docs/plans/ko.md': '# 연결 풀\n\n데이터베이스 연결 풀이 고갈되었다.\n',
  'docs/plans/wide.md': `# ${'Long'.repeat(40)}\n\n\`${'path/'.repeat(40)}\` https://example.com/${'x'.repeat(200)}\n\n${'| cell '.repeat(30)}|\n${'|---'.repeat(30)}|\n`,
  'docs/plans/sum.md': "---js\n{ title: 'Total ' + (20 + 3) }\n---\nBody.\n",
  'docs/solutions/hostile.md': learning(
    {
      title: TAG,
      description: TAG,
      module: TAG,
      severity: TAG,
      symptoms: [TAG],
      tags: [TAG, 'a/../b'],
      origin: `javascript:${RUN}`,
      lang: TAG,
      [TAG]: { [TAG]: TAG },
    },
    `# ${TAG}\n\n${TAG}\n\n[go](javascript:${RUN}) <a href=" java\tscript:${RUN}">go</a> [go](data:text/html,x) <details open ontoggle=${RUN}>x</details>\n\n${SVG}\n\n` +
      `\`\`\`"><script>${RUN}</script>\nx\n\`\`\`\n\n\`\`\`mermaid\n%%{init: {"securityLevel": "loose"}}%%\ngraph TD\nA["<img src=x onerror='${RUN}'>"]-->B\nclick B "javascript:${RUN}"\n\`\`\`\n`,
  ),
  'docs/plans/sheet.html': `<html onmouseover="${RUN}"><meta http-equiv="refresh" content="0;url=/away"><link rel="stylesheet" href="/away.css"><body onload="${RUN}"><h1>Page plan</h1>${TAG}<a href="javascript:${RUN}">go</a><iframe srcdoc="<script>${RUN}</script>"></iframe>${SVG}<p id="u1"><a href="roof.md">roof</a>`,
  '.claude-plugin/plugin.json': { name: 'garden', description: TAG, homepage: `javascript:${RUN}` },
  '.mcp.json': {
    mcpServers: {
      weather: { command: 'weather', env: { KEY: 'quincewood-1' } },
      far: { type: 'http', url: 'https://example.com', headers: { Authorization: 'quincewood-2' } },
    },
  },
  'agents/soil.md': skill('soil', { mcpServers: [{ db: { command: 'db', env: { KEY: 'quincewood-3' } } }] }),
  'skills/label/SKILL.md': skill('harbour-label', { description: 'Prints a label for <parcel-id>.' }),
  'docs/brainstorms/later.md': markdown(
    { title: 'Quincewood idea', draft: true, tags: ['quincewood'], date: 'quincewood' },
    'Quincewood, see [roof](../plans/roof.md).',
  ),
  'docs/private/a.md': 'Quincewood.',
  'docs/plans/ignored.md': 'Quincewood.',
  'docs/plans/ignored.png': 'Quincewood.',
  ...Object.fromEntries([...sketches, ...bulk]),
};

let root, out, server, browser;

beforeAll(async () => {
  root = makeRepo(FILES);
  symlinkSync(
    join(makeRepo({ 'secret.png': 'Quincewood.' }), 'secret.png'),
    join(root, 'docs/plans/outside.png'),
  );
  git(commitAll(root), 'remote', 'add', 'origin', 'https://user:quincewood@github.com/example/shed.git');
  out = await build(root, ['--site', 'https://example.com/handbook'], { env: { TZ: 'America/Denver' } });
  [server, browser] = await Promise.all([serve(out), launchBrowser()]);
});
afterAll(() => Promise.all([server?.close(), browser?.close()]));

async function open(route, options = {}) {
  const page = await browser.newPage(options);
  await page.goto(new URL(route, server.url).href, { waitUntil: 'networkidle' });
  return page;
}
const entries = () => JSON.parse(readText(out, 'index.json')).entries;
const decompressed = () =>
  Object.entries(snapshot(out)).map(([path, bytes]) => [
    path,
    bytes.startsWith('\x1f\x8b') ? gunzipSync(Buffer.from(bytes, 'latin1')).toString('latin1') : bytes,
  ]);

describe('awkward content', () => {
  it('leaves the repository as it was, and no link dead', () => {
    expect(git(root, 'status', '--porcelain')).toBe('');
    expect(deadLinks(out, '/handbook/')).toEqual([]);
  });

  it('serves a page for every entry', async () => {
    for (const { url } of entries()) expect((await fetch(new URL(url, server.url))).status, url).toBe(200);
  });

  it('shows placeholders, braces and unknown code as they were typed', async () => {
    const text = await (await open('solutions/crates/')).locator('.prose').innerText();
    for (const part of [
      'Crate<Apple>',
      '<shelf-number>',
      'Box<Pear>',
      '${{ guest.first name }} {red, blue}',
      'weave 3 rows',
      'Closing words.',
    ])
      expect(text).toContain(part);
    expect(await (await open('plugins/garden/skills/label/')).locator('.lede').innerText()).toContain(
      '<parcel-id>',
    );
  });

  it('rewrites links, publishes images, and shows the source of a broken diagram', async () => {
    const page = await open('plans/roof/');
    const hrefs = await page
      .locator('.prose a')
      .evaluateAll((links) => links.map((link) => link.getAttribute('href')));
    expect(hrefs).toEqual([
      '/handbook/solutions/gutter/#root-cause',
      '/handbook/solutions/crates/',
      '/handbook/plans/sheet~html/#u1',
    ]);
    expect(
      await page.locator('.prose img').evaluateAll((images) => images.map((image) => image.naturalWidth)),
    ).toEqual([8]);
    await page.getByText('could not be drawn').waitFor();
    expect(await page.locator('[data-language=mermaid] code').innerText()).toBe('graph TD; A-->');
    expect(await page.getByRole('link', { name: 'Edit this page' }).getAttribute('href')).toBe(
      'https://github.com/example/shed/edit/main/docs/plans/roof.md',
    );
  });

  it('shows a banner, a backlink, and the same day in every time zone', async () => {
    const text = await (
      await open('solutions/gutter/', { timezoneId: 'Pacific/Auckland' })
    )
      .locator('main')
      .innerText();
    expect(text).toMatch(/1 January 2025[^]*Stale\s+New roof\.[^]*Linked from\s+Roof plan/);
    expect(
      await (
        await open('solutions/?year=2025', { timezoneId: 'America/Denver' })
      )
        .locator('[data-rows]')
        .innerText(),
    ).toContain('1 Jan 2025');
    expect(entries().find(({ title }) => title === 'Gutter leak').date).toBe('2025-01-01');
  });

  it('publishes nothing of drafts, ignored, excluded or outside files, and no secret', () => {
    expect(
      decompressed()
        .filter(([path, text]) => /quincewood|Total 23/i.test(path + text))
        .map(([path]) => path),
    ).toEqual([]);
    expect(readText(out, 'plugins/garden/mcp/weather/index.html')).toContain('KEY');
  });

  it('keeps embedded images out of pages and the index', async () => {
    expect(
      await (
        await open('brainstorms/sketch-7/')
      )
        .locator('.prose img')
        .evaluate((image) => image.naturalWidth),
    ).toBe(710);
    const holders = decompressed().filter(
      ([path, text]) => !path.endsWith('.md') && /ivborw0kggo/i.test(text) && !path.startsWith('_mermaid'),
    );
    expect(holders.map(([path]) => path)).toEqual([]);
  });

  it.each([
    ['连接池耗尽', 'zh'],
    ['연결 풀', 'ko'],
    ['Roof plan', 'en'],
  ])('gives %s the language %s', async (title, language) => {
    const page = await open(entries().find((entry) => entry.title === title).url);
    expect(await page.locator('html').getAttribute('lang')).toBe(language);
  });

  it('never runs script from content, even without the content security policy', async () => {
    // Mermaid keeps a label's image, without its handler; and a picture that is opened alone names no icon.
    allowFaults(/404.*(hostile\/x|favicon\.ico)$/);
    const page = await browser.newPage({ bypassCSP: true });
    const assets = Object.keys(snapshot(out)).filter(
      (path) => path.endsWith('.svg') || /^(tags|health)\/.*html$/.test(path),
    );
    const routes = [
      '',
      'solutions/?sort=title',
      'solutions/hostile/',
      'plans/sheet~html/',
      'plugins/',
      'plugins/garden/',
      `search/?q=${encodeURIComponent(TAG)}`,
      ...assets,
    ];
    for (const route of routes) {
      await page.goto(server.url + route, { waitUntil: 'networkidle' });
      for (const frame of page.frames()) {
        const scripted = await frame.evaluate(() =>
          [...document.querySelectorAll('*')]
            .flatMap((element) => [...element.attributes])
            .filter(
              ({ name, value }) =>
                /^on/.test(name) ||
                (/href$/.test(name) && /^(javascript|data:text)/i.test(value.replace(/\s/g, ''))),
            )
            .map(({ value }) => value),
        );
        expect(scripted, route).toEqual([]);
      }
      expect(await page.evaluate(() => window.pwned), route).toBeUndefined();
    }
    await page.goto(`${server.url}solutions/hostile/`);
    expect(await page.locator('h1').textContent()).toBe(TAG);
    await page.locator('.diagram svg').waitFor();
    expect(await page.evaluate(() => window.pwned)).toBeUndefined();
    await page.goto(`${server.url}plans/sheet~html/`);
    expect(await page.locator('iframe').getAttribute('sandbox')).not.toContain('allow-scripts');
    await page.frameLocator('iframe').getByText('roof').click();
    await page.waitForURL(`${server.url}plans/roof/`);
  });

  it('keeps the feed and the sitemap well-formed', async () => {
    const page = await open('');
    for (const name of ['feed.xml', 'sitemap.xml']) {
      expect(
        await page.evaluate(
          (xml) => new DOMParser().parseFromString(xml, 'text/xml').querySelector('parsererror')?.textContent,
          readText(out, name),
        ),
      ).toBeUndefined();
    }
  });

  it.each(['light', 'dark'])(
    'takes a pale accent, a logo, CSS and links from the config, and stays legible in %s',
    async (colorScheme) => {
      const page = await open('', { colorScheme, viewport: { width: 375, height: 700 } });
      expect(await page.title()).toBe('Shed <b>');
      expect(await page.locator('.brand img').evaluate((image) => image.naturalWidth)).toBe(8);
      expect(
        await page.locator('.site-footer').evaluate((footer) => getComputedStyle(footer).letterSpacing),
      ).toBe('3px');
      expect(await page.getByRole('link', { name: 'Roof', exact: true }).getAttribute('href')).toBe(
        '/handbook/plans/roof/',
      );
      for (const route of [
        '',
        'plans/',
        'plans/wide/',
        'solutions/gutter/',
        'health/errors/schema/required/',
      ]) {
        expect((await page.goto(server.url + route)).status()).toBe(200);
        expect(await accessibilityViolations(page), route).toEqual([]);
        expect(await page.evaluate(() => document.documentElement.scrollWidth), route).toBe(375);
      }
    },
  );
});

describe('lists', () => {
  const titles = (page) => page.locator('[data-rows] > li > a').allTextContents();

  it('page without JavaScript', async () => {
    const page = await open('solutions/', { javaScriptEnabled: false });
    const first = await titles(page);
    await page.getByRole('link', { name: 'Next' }).click();
    await page.waitForURL('**/page/2/');
    expect([first.length, new Set([...first, ...(await titles(page))]).size]).toEqual([50, 63]);
  });

  it('filter and sort, with counts, and keep their state in the URL', async () => {
    const page = await open('solutions/');
    await page.getByRole('checkbox', { name: 'Critical 20' }).check();
    await page.getByText('20 of 63 documents').waitFor();
    await page.getByLabel('Order').selectOption('title');
    expect(new URL(page.url()).search).toBe('?severity=critical&sort=title');
    await page.reload();
    await page.getByText('20 of 63 documents').waitFor();
    expect((await titles(page)).slice(0, 2)).toEqual(['Bulk 00', 'Bulk 03']);
    await page.getByRole('button', { name: 'Clear filters' }).click();
    await page.getByText('63 documents', { exact: true }).waitFor();
    await page.goBack();
    await page.getByText('20 of 63 documents').waitFor();
  });
});
