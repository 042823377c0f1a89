import { describe, expect, it } from 'vitest';
import { readPublicView } from '../../src/view/index.ts';
import { planSite } from '../../src/site/model/site.ts';
import { renderBodies } from '../../src/site/render/body.ts';
import { learning, makeRepo } from '../support/repo.ts';

async function viewOf(path, text) {
  const kb = readPublicView(makeRepo({ [path]: text, 'compound-kb.yaml': 'health: false' }));
  return planSite(kb, await renderBodies(kb, { cache: false })).pages.get(kb.document(path).route)();
}

describe('the heading that becomes the title', () => {
  it.each([
    ['<a id="setup"></a>', '<p><a id="setup"></a></p>'],
    ['<div id="setup">text</div>', '<div id="setup">text</div>'],
    ['<p align="center" id="setup">text</p>', '<p align="center" id="setup">text</p>'],
  ])('leaves %s whole, and the id to it', async (above, html) => {
    const view = await viewOf('docs/setup.md', `${above}\n\n# Setup\n\nAfter.\n`);
    expect(view.html).toBe(`${html}\n\n<p>After.</p>`);
    expect(view).toMatchObject({ title: 'Setup', titleId: undefined });
  });

  it('is not taken for text that quotes its id', async () => {
    const view = await viewOf('docs/setup.md', 'Write `<h2 id="setup">` there.\n\n# Setup\n\nAfter.\n');
    expect(view.html).toBe('<p>Write <code>&#x3C;h2 id="setup"></code> there.</p>\n\n<p>After.</p>');
    expect(view.titleId).toBe('setup');
  });

  it.each(['<h2 id="setup">Other words</h2>\n\n# Setup\n', '# Setup\n\n<h2 id="setup">Other words</h2>\n'])(
    'is told from an HTML heading with its id in %j',
    async (body) => {
      const { html } = await viewOf('docs/setup.md', body);
      expect(html).toContain('<h2 id="setup">Other words');
      expect(html).not.toContain('Setup');
    },
  );

  it.each([
    ['# <abbr title="</h2>">Setup</abbr>', ''],
    ['# Setup<hr>', ''],
    ['# <a name="install"></a>Setup', '<span id="install"></span>'],
  ])('goes whole in %s, but for its anchors', async (heading, left) => {
    const { html } = await viewOf('docs/setup.md', `${heading}\n\nAfter.\n`);
    expect(html).toBe(`${left}\n<p>After.</p>`);
  });
});

it('gives each version of a changelog one anchor, in its own heading', async () => {
  const body = '# Changelog\n\n<h2 id="110">Look-alike</h2>\n\n## 1.1.0\n\nNew.\n\n## 1.0.0\n\nOld.\n';
  const { html } = await viewOf('CHANGELOG.md', body);
  expect(html.match(/<span id="v[^"]+"><\/span>[^<]+/g)).toEqual([
    '<span id="v1.1.0"></span>1.1.0',
    '<span id="v1.0.0"></span>1.0.0',
  ]);
});

it.each([
  '<div id="root-cause">Aside</div>\n\nNot this.\n\n## Root cause\n\nA `fuse` < 5 & blown.',
  'See ` id="root-cause"` below.\n\nNot this.\n\n## Root cause\n\nA `fuse` < 5 & blown.',
  'Root cause\nin two lines\n---\n\nA `fuse` <abbr title="a > b">< 5</abbr> & blown.',
])("quotes the paragraph under a learning's own cause heading in %j", async (body) => {
  const { glance } = await viewOf('docs/solutions/a.md', learning({}, body));
  const cause = glance.find(({ label }) => label === 'Root cause');
  expect(cause.values[0].note).toBe('A `fuse` < 5 & blown.');
});
