import { beforeAll, describe, expect, test } from 'vitest';
import { cli } from '../support/cli.ts';
import { commitAll, git, makeRepo, markdown, readText, skill, writeFiles } from '../support/repo.ts';
import { accessibilityViolations, build, launchBrowser, serve } from '../support/site.ts';

const BODY = `Run /garden:water, then \`garden:weeder\`, then the **water** skill.

Not /garden:next, /garden:dig or [/garden:water](https://example.com/).

## After /garden:water

\`\`\`
/garden:water
\`\`\`
`;
const server = { command: 'soil-ls', args: ['--stdio'], extensionToLanguage: { '.soil': 'soil' } };
const monitor = { name: 'rain', description: 'Watches the sky.', command: 'tail -f <sky>' };
const FILES = {
  '.claude-plugin/plugin.json': { name: 'garden' },
  'skills/dig/SKILL.md': skill('dig', { context: 'fork', agent: 'weeder' }, BODY),
  'skills/water/SKILL.md': skill('water'),
  'skills/next/SKILL.md': skill('next', { draft: true }, 'Run /garden:water.\n'),
  'agents/weeder.md': markdown({ name: 'weeder', description: 'Weeds.', skills: ['water'] }),
  '.lsp.json': { soil: server },
  'monitors/monitors.json': [{ ...monitor, when: 'on-skill-invoke:water' }],
  'output-styles/terse.md': markdown({ name: 'Terse', description: 'Few words.' }, 'Say <b>less</b>.\n'),
};
const WATER = '<a href="/plugins/garden/skills/water/">';
const WEEDER = '<a href="/plugins/garden/agents/weeder/">';

describe('the site', () => {
  let root, out;
  const page = (route) => readText(out, `plugins/${route}/index.html`);
  const listed = (route, title) => {
    const [, list] = new RegExp(`<h2>${title}</h2>\\s*<ul>(.*?)</ul>`, 's').exec(page(route));
    return Array.from(list.matchAll(/<a [^>]*>(.*?)<\/a>/g), ([, text]) => text);
  };

  beforeAll(async () => {
    root = makeRepo(FILES);
    out = await build(root);
  });

  test('links references in prose and inline code, and nowhere else', () => {
    const html = page('garden/skills/dig');
    expect(html).toContain(
      `Run ${WATER}/garden:water</a>, then <code>${WEEDER}garden:weeder</a></code>, then the <strong>${WATER}water</a></strong> skill.`,
    );
    expect(html).toContain(
      'Not /garden:next, /garden:dig or <a href="https://example.com/">/garden:water</a>.',
    );
    expect(html).toContain('After /garden:water<a class="anchor"');
    expect(html).toContain('<code>/garden:water</code></pre>');
  });

  test('says what a component uses, and what uses it', () => {
    expect(listed('garden/skills/dig', 'Uses')).toEqual(['weeder', 'water']);
    expect(listed('garden/skills/water', 'Used by')).toEqual(['weeder', 'dig']);
    expect(page('garden/agents/weeder')).toContain(`<dt>Skills</dt><dd>${WATER}water</a>`);
    expect(page('garden/skills/dig')).toContain(`<dt>Runs in</dt><dd>${WEEDER}weeder</a>`);
  });

  test.each([
    ['lsp/soil', 'soil-ls --stdio'],
    ['output-styles/Terse', 'Say &#60;b&#62;less&#60;/b&#62;.'],
    ['monitors/rain', 'tail -f &#60;sky&#62;'],
  ])('has the page %s', (route, text) => {
    expect(page('garden')).toContain(`href="/plugins/garden/${route}/"`);
    expect(page(`garden/${route}`)).toContain(text);
    expect(page('.')).toContain('1 language server · 1 output style · 1 monitor');
  });

  test('is accessible, and fits a phone', async () => {
    const [browser, site] = [await launchBrowser(), await serve(out)];
    try {
      const tab = await browser.newPage({ viewport: { width: 375, height: 700 } });
      for (const route of [
        'skills/dig',
        'agents/weeder',
        'lsp/soil',
        'output-styles/Terse',
        'monitors/rain',
      ]) {
        await tab.goto(`${site.url}plugins/garden/${route}/`);
        expect(await accessibilityViolations(tab), route).toEqual([]);
        expect(await tab.evaluate(() => document.documentElement.scrollWidth), route).toBe(375);
      }
    } finally {
      await browser.close();
      await site.close();
    }
  });

  test('links a cached body to a component that was published since', async () => {
    writeFiles(root, { 'skills/next/SKILL.md': skill('next') });
    out = await build(root);
    expect(page('garden/skills/dig')).toContain(
      'Not <a href="/plugins/garden/skills/next/">/garden:next</a>',
    );
  });
});

test('list names language servers, output styles and monitors beside the counts', async () => {
  const [plugin] = JSON.parse((await cli(makeRepo(FILES), ['list', '--json'])).stdout).plugins;
  expect(plugin).toMatchObject({ lspServers: ['soil'], outputStyles: ['Terse'], monitors: ['rain'] });
  expect(plugin.counts).toEqual({ agents: 1, commands: 0, skills: 3, mcpServers: 0 });
});

test('release notes tell of them', async () => {
  const root = commitAll(makeRepo(FILES));
  git(root, 'tag', 'v1');
  writeFiles(root, {
    '.lsp.json': { earth: server },
    'monitors/monitors.json': [monitor],
    'output-styles/chatty.md': markdown({ description: 'Many words.' }, 'Say more.\n'),
    'output-styles/terse.md': FILES['output-styles/terse.md'].replace('Terse', 'Brief'),
  });
  const { stdout } = await cli(root, ['release-docs', '--since', 'v1']);
  expect(stdout).toContain('- Renamed the language server `soil` to `earth`.');
  expect(stdout).toContain('- Renamed the output style `Terse` to `Brief`.');
  expect(stdout).toContain('- Output style `chatty`: Many words.');
  expect(stdout).toContain('- Monitor `rain`\n  - No longer sets its skill.');
});

test('release notes do not name a style that is a draft today', async () => {
  const root = commitAll(makeRepo(FILES));
  writeFiles(root, { 'output-styles/terse.md': markdown({ name: 'Terse', draft: true }) });
  const { stdout } = await cli(root, ['release-docs', '--since', 'HEAD']);
  expect(stdout).toMatch(/^No plugin has changed/);
});
