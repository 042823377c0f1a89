import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { auditSite } from '../../scripts/accessibility.ts';
import { deadLinks } from '../../scripts/dead-links.ts';
import { writeMarker } from '../../src/site/output/marker.ts';
import { makeRepo, readText, scratchFolder, writeFiles } from '../support/repo.ts';
import { accessibilityViolations, build, launchBrowser, serve } from '../support/site.ts';

const square = (fill) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><rect width="40" height="40" fill="${fill}"/></svg>`;

const FILES = {
  'docs/math.md': String.raw`# Sums

The volume is $r*s*t$, for $5 and $10 and $ARGUMENTS. This is wrong: $\frac{a$.

A long one: $${'y + '.repeat(30)} z$.

$$
\left( \sum_{k=1}^n \frac{a_k}{\sqrt{b_k}} \right)^2
=
${'x + '.repeat(30)} f'(y)
$$
`,
  'docs/media.md': `# Media

<video src="cut.webm">

![The cut](cut.webm)

<picture>
  <source media="(prefers-color-scheme: dark)" srcset="moon.svg">
  <img alt="Sky" src="sun.svg">
</picture>

![Day](sun.svg#gh-light-mode-only) ![Night](moon.svg#gh-dark-mode-only)

See [the sums](math.md#sums), [the folder](deep), [the code](../src/saw.ts) and [nothing](gone.md).
`,
  'docs/deep/README.md': `# دليل الإعداد

شغّل \`npm run build --\` ثم افتح [الصفحة](../media.md).

This one is in English.

## רשימה

- [x] פריט ראשון
- פריט שני

> ציטוט קצר
`,
  'docs/cut.webm': readFileSync(new URL('../fixtures/clip.webm', import.meta.url)),
  'docs/sun.svg': square('gold'),
  'docs/moon.svg': square('silver'),
  'src/saw.ts': '',
};

let out, server, browser;

beforeAll(async () => {
  out = await build(makeRepo(FILES), ['--base', '/kb/']);
  [server, browser] = await Promise.all([serve(out), launchBrowser()]);
});
afterAll(() => Promise.all([server?.close(), browser?.close()]));

/** A guide on a phone, which it must fit and be accessible on. */
async function open(name, options) {
  const page = await browser.newPage({ viewport: { width: 375, height: 700 }, ...options });
  await page.goto(`${server.url}guides/docs/${name}/`);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  expect(await accessibilityViolations(page)).toEqual([]);
  return page;
}

it('typesets math, with a style sheet that no other page loads', async () => {
  const page = await open('math');
  expect(await page.locator('.prose p').first().textContent()).toBe(
    'The volume is r∗s∗t, for $5 and $10 and $ARGUMENTS. This is wrong: $\\frac{a$.',
  );
  expect(await page.locator('.prose h2').count()).toBe(0);
  const [above, below] = await Promise.all(
    (await page.locator('mfrac > *').all()).map((part) => part.boundingBox()),
  );
  expect(below.y).toBeGreaterThan(above.y + above.height);
  expect(await page.evaluate(async () => (await document.fonts.load('1em Temml')).length)).toBe(1);
  expect(readText(out, 'guides/docs/media/index.html')).not.toMatch(/math\.\w+\.css/);
});

it('plays a video, from HTML and from an image', async () => {
  const page = await open('media');
  const widths = await page.locator('video').evaluateAll((videos) =>
    Promise.all(
      videos.map((video) =>
        Object.assign(video, { muted: true })
          .play()
          .then(() => video.videoWidth),
      ),
    ),
  );
  expect(widths).toEqual([160, 160]);
});

it.each(['light', 'dark'])(
  'shows the images of a %s system, and the others after a switch',
  async (colorScheme) => {
    const page = await open('media', { colorScheme });
    const shown = () =>
      page
        .locator('.prose img:visible')
        .evaluateAll((images) => images.map(({ src }) => /sun|moon/.exec(src)[0]).join());
    const expected = colorScheme === 'light' ? ['sun,sun', 'moon,moon'] : ['moon,moon', 'sun,sun'];
    const before = await shown();
    await page.locator('[data-toggle-theme]').click();
    await expect.poll(async () => [before, await shown()]).toEqual(expected);
  },
);

it('runs Arabic and Hebrew from the right, and code and English from the left', async () => {
  const page = await open('deep/README');
  const directions = await page
    .locator('h1, .prose :is(p, code, h2, ul)')
    .evaluateAll((all) => all.map((each) => `${each.localName} ${getComputedStyle(each).direction}`));
  expect(directions).toEqual(['h1 rtl', 'p rtl', 'code ltr', 'p ltr', 'h2 rtl', 'ul rtl', 'p rtl']);
});

it("has every link and image of a page's Markdown resolve on the site", async () => {
  const exported = `${server.url}guides/docs/media.md`;
  const text = await (await fetch(exported)).text();
  const urls = Array.from(
    text.matchAll(/(?:\]\(|src(?:set)?=")([^)"]+)/g),
    ([, url]) => new URL(url, exported),
  );
  expect(await Promise.all(urls.map(async (url) => (await fetch(url)).status))).toEqual(Array(8).fill(200));
  expect(deadLinks(out, '/kb/')).toEqual([]);
});

it('would tell of a dead link in an export', () => {
  const copy = join(scratchFolder(), 'site');
  cpSync(out, copy, { recursive: true });
  const text = '[a](math.md#sums) [b](math.md#gone) ![c][c] <img src="d.png"> `[e](e.md)`\n\n[c]: c.png';
  writeFiles(copy, { 'guides/docs/media.md': text });
  expect(deadLinks(copy, '/kb/').sort()).toEqual(
    ['c.png', 'd.png', 'math.md#gone'].map((url) => `guides/docs/media.md: ${url}`),
  );
});

it('would tell of a page type that is not accessible', async () => {
  const site = scratchFolder();
  const page = (body) =>
    `<!doctype html><html lang="en"><title>T</title><link rel="icon" href="data:,">${body}`;
  writeFiles(site, {
    'index.json': {
      entries: ['a', 'b'].map((name) => ({ url: `/plans/${name}/`, kind: 'plan', path: `${name}.md` })),
    },
    'plans/index.html': page('<button></button>'),
    'plans/a/index.html': page('A'),
    'plans/b/index.html': page('B'),
  });
  writeMarker(site, '/');
  expect(await auditSite(browser, site)).toEqual({
    routes: ['plans/b/', 'plans/'],
    violations: ['/plans/: button-name: <button></button>'],
  });
});
