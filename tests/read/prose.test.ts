import { describe, expect, it } from 'vitest';
import { htmlFacts } from '../../src/read/html-document.ts';
import { markdownFacts, parseMarkdown } from '../../src/read/markdown.ts';
import { groupStatus } from '../../src/read/status.ts';
import { cli } from '../support/cli.ts';
import { makeRepo } from '../support/repo.ts';

const factsOf = (body) => markdownFacts(parseMarkdown(body));

it.each([
  ['design note for review', 'other'],
  ['notes for planning', 'other'],
  ['not approved', 'other'],
  ['never shipped', 'other'],
  ['not yet implemented', 'draft'],
  ['draft for review', 'draft'],
  ['review', 'active'],
  ['in-review', 'active'],
  ['Needs review', 'active'],
  ['ready for review', 'active'],
  ['not done', 'active'],
  ['security review done', 'done'],
])('groups the status %j as %s', (status, group) => expect(groupStatus(status)).toBe(group));

it.each(['\u00a0', '\u3000'])('reads a title with %j after its mark', (space) => {
  expect(factsOf(`\n#${space}Oven\n\nHeat it.`)).toMatchObject({
    headings: [{ text: 'Oven' }],
    summary: 'Heat it.',
  });
});

describe('the summary', () => {
  const SENTENCE = 'The oven heats in two stages.';

  it.each([
    'Deepened on: 2026-03-01\n\n',
    '**Deepened on:** March 1, 2026\n**Sections enhanced:** all of them\n\n',
    'Last verified: a while ago\n\n',
    '**File:** `src/oven.ts`\n\n',
    'Issue: #12\n\n',
    'Reviewed by: the kitchen team\n\n',
    '创建日期：2026-03-01\n\n',
    'Deepened on: 2026-03-01\n',
    '=======\n\n',
    `\`\`\`\n${'code\n'.repeat(400)}\`\`\`\n\nStatus: done\n\n`,
  ])('passes over header %#', (header) => {
    expect(factsOf(`# Oven\n\n${header}${SENTENCE}\n`).summary).toBe(SENTENCE);
  });

  it.each(['Goal: heat the oven in two stages.', 'Short answer: the oven is too slow.'])('keeps %j', (text) =>
    expect(factsOf(`${text}\n\nMore.`).summary).toBe(text),
  );

  it('passes over a header in HTML', () => {
    expect(htmlFacts(`<p>Deepened on: 2026-03-01</p><p>${SENTENCE}</p>`).summary).toBe(SENTENCE);
  });
});

describe('units', () => {
  const unitsOf = (body) => factsOf(body).units.map(({ id, title, done }) => [id, title, done]);

  it.each([
    ['- U1. **Heat it**', null],
    ['* U1: **Heat it** and wait', null],
    ['- **U1. Heat it**\n\n  **Goal:** warmth', null],
    ['1. **U1** **Heat it**', null],
    ['- **U1.** **Heat it**', null],
    ['**Unit 1: Heat it**', null],
    ['## Implementation Units\n\n- U1. Heat it', null],
    ['- [x] U1. **Heat it**', true],
    ['- [ ] **U1:** Heat it', false],
    ['- [x] U1. **Heat it**\n\n### U1. Heat it', true],
    ['- U1. **Warm up**\n\n### U1. Heat it\n\n- [ ] U1–U3 pass', null],
  ])('reads %j', (body, done) => expect(unitsOf(body)).toEqual([['U1', 'Heat it', done]]));

  it('takes no mention for a unit', () => {
    expect(unitsOf('## Checks\n\n- U1: passes\n- **U2:** passes too\n\nU3 is **late**.')).toEqual([]);
  });
});

describe('links that need not lead anywhere', () => {
  async function brokenIn(body) {
    const root = makeRepo({ 'docs/guide.md': `# Guide\n\n${body}\n` });
    const { diagnostics } = JSON.parse((await cli(root, ['validate', '--format', 'json'])).stdout);
    return diagnostics.map(({ message }) => /"(.*?)"/.exec(message)[1]);
  }

  it('are those of contributors and of quoted examples', async () => {
    const body = [
      '<table><tr><td><a href="#ideas-someone" title="Ideas">🤔</a></td></tr></table>',
      '[🚇](#infra-someone "Infrastructure")',
      '<!-- ALL-CONTRIBUTORS-LIST:START -->\n<a href="#baking-someone">B</a>\n<!-- ALL-CONTRIBUTORS-LIST:END -->',
      'The README says "the list is [below](#list)", and “see **[more](more.md)** there”.',
      'For example:\n\n> Read [the steps](#steps).',
    ];
    expect(await brokenIn(body.join('\n\n'))).toEqual([]);
  });

  it('are no others', async () => {
    const body = [
      'See [the ideas](#ideas-board).',
      'See "[Setup](#setup)".',
      'A "quick" look at [this](#this) is "enough".',
      'A 5" pan, [that](#that) and a 7" pan.',
      '> Note: read [the steps](#steps).',
    ];
    expect(await brokenIn(body.join('\n\n'))).toEqual(['#ideas-board', '#setup', '#this', '#that', '#steps']);
  });
});
