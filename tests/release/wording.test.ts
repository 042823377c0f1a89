import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatLike, parseNumber } from '../../src/release/claims/numbers.ts';
import { components, corrected, MANIFEST, MARKETPLACE, marketplace } from './fixtures.ts';

// In these tables `{old>new}` marks what must be corrected. A text without one must be left alone.
const before = (text) => text.replace(/\{([^{}>]*)>([^{}]*)\}/g, '$1');
const after = (text) => text.replace(/\{([^{}>]*)>([^{}]*)\}/g, '$2');

function expectReadme(files, text) {
  const [old, mended] = [before(`# Title\n\n${text}\n`), after(`# Title\n\n${text}\n`)];
  expect(corrected({ ...files, 'README.md': old })['README.md'] ?? old).toBe(mended);
  expect(corrected({ ...files, 'README.md': mended })).toEqual({});
}

const garden = {
  [MANIFEST]: { name: 'garden', version: '2.0.0', mcpServers: { rain: { command: 'rain' } } },
  ...components({
    skills: 13,
    agents: ['soil-reviewer', 'seed-reviewer', 'frost', 'sun', 'wind', 'dew', 'hail'],
    commands: 6,
  }),
};

describe('a README of a plugin with 13 skills, 7 agents, 6 commands and 1 MCP server', () => {
  test.each([
    'Ships {12>13} skills.',
    'This plugin ships {2>13} skills.',
    '{Twelve>Thirteen} skills for gardeners.',
    'Includes {twenty-one>thirteen} skills and {one agent>seven agents}.',
    'Includes {1 agent>7 agents}, {3 MCP servers>1 MCP server} and 6 commands.',
    '**{202>7} agents** · **{9>13} skills** · **6 commands**',
    '**{9>13}** specialized skills',
    'Comes with {50>13}+ skills.',
    'A set of {12>13} gardening skills.',
    'Beds, borders and lawns: {12>13} skills, 4 hooks, and {2>7} agents.',
    'It bundles {12>13} focused, reusable skills.',
    'Has {9>6} slash commands and {12>13} Agent Skills.',
    '> {3>7} agents (soil, seed and more),\n> {12>13}\n> skills.',
    '🌱 园艺插件，包含 {12>13} 个技能和 {5>7} 个 Agents。',
    '<p align="center"><b>{12>13} skills</b> &middot; <b>{5>7} agents</b></p>',
    '## Skills\n\n<!-- N -->{12>13}<!-- /N --> specialized skills across 3 beds.',
    '## Skills ({12>13})',
    '## 🤖 {4>7} Specialized Agents',
    '## Features\n\n- **{3>7} agents**\n- **{12>13} skills** for every bed\n- {2>6} commands',
    "## What's inside\n\n- Skills: {12>13}\n- **Agents**: {5>7}",
    '## Getting started\n\nThe `garden` plugin currently ships {3>13} skills.',
    '## Quick start\n\nYou now have access to {20>7}+ agents and 10+ skills.',
    '| Kind | Total |\n|---|---|\n| **Skills** | {3>13} |\n| Slash commands | {4>6} |\n| Hooks | 9 |',
    '| | Count | Use |\n|---|---|---|\n| [Agents](agents) | {50>7}+ | Weather |',
    '| Skills | Agents |\n|---|---|\n| {12>13} | {3>7} |',
    '![Skills: {12>13}](https://img.shields.io/badge/skills-{12>13}-blue)',
    '<img alt="Agents" src="https://img.shields.io/badge/🤖_Agents-{50>7}%2B-green?style=flat">',
    '![a][b]\n\n[b]: https://badgen.net/badge/commands/{4>6}/blue',
    '![](https://img.shields.io/static/v1?label=skills&message={4>13}&color=red)',
    '[![Version](https://img.shields.io/badge/version-v{1.9.0>2.0.0}-blue.svg)](CHANGELOG.md)',
    '**Version:** {1.9.0>2.0.0} | **Licence:** MIT',
    '{12>13} skills: 8 for beds and 4 for lawns.',
  ])('corrects %j', (text) => expectReadme(garden, text));

  test.each([
    'Includes 10+ skills, over 5 agents and more than 3 commands.',
    'Launches 4 parallel agents.',
    'The review spawns 3 agents and 2 skills.',
    'Has 5 agents in parallel.',
    'Three agents review every bed.',
    'Up to 5 agents.',
    'Install with two commands:',
    'One command, and you are done.',
    'Two commands to get started.',
    'Pick 2-3 skills, or 2–4 agents, or 2 or 3 commands.',
    'React 19 skills and Step 2 commands.',
    'About 10 skills, ~12 skills, or nearly 15 skills.',
    'Includes 4 agent teams and a 3-skill chain.',
    'Includes 5 core skills and 3 new agents.',
    'Includes 12 CLI commands.',
    'Includes 2 reviewer agents.',
    'Includes 3 tips for agents.',
    'Includes 8 bed skills and 5 lawn skills.',
    'Works across 12 agents, from Codex to Cursor.',
    'Each season includes 3 skills.',
    'The spring workflow includes 4 agents.',
    '`/dig` has 2 agents.',
    'It used to have 30 skills and 2 agents.',
    'If you have 50 skills, the list is cut.',
    'Write "12 skills" or `12 skills`, as you like.',
    '~~Ships 12 skills.~~',
    '```\nShips 12 skills.\n```\n\n    Ships 12 skills.',
    '<pre>Ships 12 skills.</pre>\n\n<!-- Ships 12 skills. -->',
    '<!-- compound-kb-ignore -->\nShips 12 skills.',
    '## Changelog\n\n### Spring\n\nShips 12 skills and 2 agents.',
    "## What's new in 2.0\n\n- 12 skills, 2 agents",
    '## v1.2.0\n\nThis plugin ships 12 skills.',
    '## How it compares\n\n| Kind | Count |\n|---|---|\n| Skills | 12 |',
    '## Skills\n\n### Beds (12 skills)\n\n### Lawns\n\n3 skills.',
    '## Skills\n\n- Beds: 12 skills\n- Lawns: 2 skills',
    '## Skills\n\n**Lawns**\n\n3 skills',
    '## Spring\n\n### Skills (3)\n\nIncludes 2 agents.',
    '## Overview\n\nThe autumn phase uses:\n\n- 3 agents\n- 2 skills',
    '## Neighbours\n\nOrchard is a framework with 44 commands and 16 agents.',
    '| Kind | Claude Code | Codex |\n|---|---|---|\n| Skills | 12 | 9 |',
    '| Model | Agents |\n|---|---|\n| Opus | 2 |\n| Sonnet | 4 |',
    '| Stage | Who |\n|---|---|\n| Review | 3 agents |',
    '![](https://img.shields.io/badge/skills-12%20%2B%20router-blue) ![](https://img.shields.io/badge/node-20-blue)',
    '![](https://img.shields.io/badge/Claude_Code-2.1.0-blue)\n\n## Requirements\n\nVersion: 2.1.0',
  ])('leaves %j', (text) => expectReadme(garden, text));
});

describe('a description in a manifest', () => {
  test.each([
    'Ships {2>7} watchful agents.',
    'Garden tools. {5>7} agents, {4>6} commands, {12>13} skills, 1 MCP server for beds.',
    '{Three>Thirteen} practical skills addressing weeds',
    'Beds \u2014 and lawns \\ "paths": {12>13} skills.',
    'A toolkit with {4>13} expert skills and good advice',
    'Run your plot well: {5>7} agents and {12>13} skills.',
    'Reviews beds by launching 4 parallel agents.',
    'Reviews a bed with 3 agents.',
    'Sow and reap with 2 commands.',
    'Wraps the 33 orchard skills.',
    'The 12 agents and 21 commands ship in a companion plugin.',
    'Works with Codex and 5 more coding agents.',
    'Drupal 11 skills for site builders.',
    'Audits 40 plugins and themes.',
    '40 plugins audited.',
  ])('%j', (text) => {
    const files = (description) => ({ ...garden, [MANIFEST]: { ...garden[MANIFEST], description } });
    const written = corrected(files(before(text)))[MANIFEST];
    expect(written ? JSON.parse(written).description : before(text)).toBe(after(text));
  });
});

describe('a README of a marketplace: kettle has 4 skills and 2 agents, tea-pot has 3 skills and 1 agent', () => {
  const shed = {
    [MARKETPLACE]: marketplace([
      { name: 'kettle', source: './plugins/kettle', version: '3.5.0' },
      { name: 'tea-pot', source: './plugins/tea-pot' },
    ]),
    ...components({ skills: ['a', 'b', 'c', 'd'], agents: ['e', 'f'] }, 'plugins/kettle/'),
    ...components({ skills: ['g', 'h', 'i'], agents: ['j'] }, 'plugins/tea-pot/'),
  };

  test.each([
    '**{3>2} plugins**, **{4>7} skills** and **{2>3} agents**.',
    'This marketplace ships {4>7} skills.',
    '{6>7} skills across 2 plugins.',
    'The `kettle` plugin ships {7>4} skills.',
    '## Plugins\n\n### Tea Pot\n\nBrews with {4>3} skills and {2 agents>1 agent}.\n\n### kettle\n\n#### Skills ({3>4})',
    '- **kettle** — boils ({5>4} skills, 2 agents)\n- [tea-pot](plugins/tea-pot): {2>3} skills',
    '| Plugin | Version | Skills |\n|---|---|---|\n| `kettle` | {3.4.0>3.5.0} | {5>4} |\n| tea-pot | | 3 |\n| **Total** | | {8>7} |',
    '| Plugin | Holds |\n|---|---|\n| kettle | {3>4} skills, 2 agents |\n| tea-pot | {4>3} skills |',
    '<details>\n<summary><b>1. kettle</b> — boils ({5>4} skills, 2 agents)</summary>\n\n**Skills ({5>4}):**\n\n</details>\n\nShips {6>7} skills.',
    '## Our brewer\n\nIncludes 3 skills and 1 agent.',
    '## Our brewer\n\n| Kind | Count |\n|---|---|\n| Skills | 2 |',
    'Install the 2–3 plugins that you need. Kitchen (1 plugin).',
  ])('%j', (text) => expectReadme(shed, text));
});

test('a number keeps its value through any manner of writing it', () => {
  const manner = fc.constantFrom('7', '1,204', 'seven', 'Seven', 'SEVEN');
  fc.assert(
    fc.property(fc.nat(9999), manner, (value, model) => parseNumber(formatLike(value, model)) === value),
    {
      seed: 1,
      numRuns: 500,
      examples: [
        [0, 'one'],
        [20, 'One'],
        [99, 'one'],
      ],
    },
  );
});

test('on any text, only figures and plural endings change, and a second run changes nothing', () => {
  const word = fc.constantFrom(
    ...[
      'Ships',
      '3',
      'one',
      '12+',
      'skills',
      'agent',
      'and',
      ',',
      '**',
      '`',
      '|',
      '\n',
      '\r\n',
      '\n\n',
      '##',
      '-',
      '>',
    ],
    ...['<b>', '</b>', '<details>', '<summary>', '(', ')', ':', '&amp;', '\\', '🌱', '<!--', '-->', '|---|'],
  );
  const skeleton = (text) => text.replace(/\d+|\b(one|six|seven|thirteen)\b|(?<=skill|agent)s/g, '');
  fc.assert(
    fc.property(fc.array(word, { maxLength: 30, size: 'max' }), (words) => {
      const text = words.join(' ');
      const mended = corrected({ ...garden, 'README.md': text })['README.md'] ?? text;
      expect(skeleton(mended)).toBe(skeleton(text));
      expect(corrected({ ...garden, 'README.md': mended })).toEqual({});
    }),
    { seed: 2, numRuns: 300 },
  );
});
