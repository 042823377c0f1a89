import { describe, expect, test } from 'vitest';
import { readKnowledgeBase } from '../../src/read/knowledge-base.ts';
import { planReleaseDocs } from '../../src/release/index.ts';
import { commitAll, makeRepo, writeFiles } from '../support/repo.ts';
import { components, inMemory, MANIFEST } from './fixtures.ts';

const manifest = { name: 'garden', mcpServers: { rain: { command: 'rain' } } };
const garden = { [MANIFEST]: manifest, ...components({ skills: 13, agents: 11, commands: 6 }) };
const inReadme = (text) => ({ 'README.md': `# Garden\n\n${text}\n` });
const inManifest = (description) => ({ [MANIFEST]: { ...manifest, description } });
const planOf = (files) => planReleaseDocs(inMemory({ ...garden, ...files }));
const written = (files) => planOf(files).changes.map(({ after }) => after);

/** Each may be true of a plugin with 13 skills, 11 agents and 6 commands, in a README or in a description. */
const SENTENCES = {
  'other products': [
    'The Redis server provides 400 commands.',
    'Superpowers ships 14 skills.',
    'Superpowers ships 12 skills, 10 agents and 6 commands.',
    'superpowers has 12 skills.',
    'The Orchard plugin ships 12 skills.',
    'That plugin ships 12 skills.',
    'Their marketplace has 12 skills and 10 agents.',
    'Garden Plus includes 12 skills.',
    'Orchard is a plugin with 12 skills and 10 agents.',
    'Orchard is a collection of 12 skills.',
    'Orchard is good. It ships 12 skills.',
    'Built on Orchard. It ships 12 skills.',
    'Wraps a database. It provides 400 commands.',
    'Built on Orchard, which ships 12 skills.',
    'Built on Orchard (12 skills, 10 agents).',
    "Builds on Orchard's 12 skills.",
    'Pairs with Orchard and its 12 skills.',
    'Goes well with a toolkit that has 12 skills and 10 agents.',
    'A companion plugin with 12 skills.',
    'A typical project has 10 agents.',
    'Most teams have 12 skills.',
    'Claude Code has 40 commands.',
    'Claude Code comes with 10 agents.',
    'There are 12 skills in Orchard.',
    'Talks to Redis. Provides 400 commands.',
    'A Redis client with 400 commands.',
    'Includes 400 Redis commands.',
    'Adds 8 commands to git.',
    'There are 12 agents in a swarm.',
    'Monitors clusters with 500 agents and 40 commands.',
    'Replaces a setup with 12 skills and 9 commands.',
    'Jenkins setup with 12 agents and 8 commands.',
    'Includes 12 skills by Orchard.',
    'Orchard 包含 12 个技能。',
    'Orchard는 12개 스킬을 제공합니다.',
    'Orchardは12個のスキルを提供します。',
  ],
  'what it teaches, makes or is meant for': [
    'A course with 12 skills.',
    'A course with 12 skills and 10 agents.',
    'A role-playing game with 12 skills.',
    'A rubric for your team with 12 skills.',
    'Builds courses with 12 skills.',
    'Scaffolds plugins with 12 skills and 10 agents.',
    'For users with 12 skills.',
    'Ideal for a plugin with 12 skills.',
    'Starts with 12 skills.',
  ],
  limits: [
    'Limit: 10 agents.',
    'Maximum: 10 agents and 12 skills.',
    'Concurrency: 10 agents.',
    'Has a limit of 10 agents.',
    'Includes up to 10 agents.',
    'Holds at most 10 agents.',
    'Holds no more than 12 agents.',
    '10 agents max.',
    '10 agents, at most.',
    '12 skills per session.',
    'Allows 10 agents and 12 skills.',
    'Requires 12 skills and 10 agents.',
    '最多包含 10 个智能体。',
    '최대 10개 에이전트.',
  ],
  'editions and prices': [
    'The paid edition includes 25 skills.',
    'The free tier has 12 skills.',
    'Team plan: 10 agents, 25 skills.',
    'Pro: 25 skills and 20 agents.',
    'Includes 25 skills in the paid edition.',
    'With Pro, you get 25 skills.',
    '25 skills for $10.',
    'For $10, you get 25 skills.',
    'Includes 12 free skills.',
    'Minimal install: 12 skills and 10 agents.',
    'Beginner track: 12 skills.',
    'Ships 25 skills (Pro).',
    'There is a paid edition. It includes 25 skills.',
    '专业版包含 25 个技能。',
  ],
  'other times': [
    'v1 had 12 skills.',
    'v1 shipped with 12 skills and 10 agents.',
    'v1: 12 skills, 10 agents.',
    'Version 1 includes 12 skills.',
    'Garden 1.0 ships 12 skills.',
    'Garden started with 12 skills.',
    'In 2024, 12 skills and 10 agents.',
    'As of v1.2, this plugin ships 12 skills.',
    'Ships 12 skills in v1.',
    'Grew from 12 skills to what it is now.',
    'This release adds 2 skills.',
    'New: 2 skills and 3 agents.',
    'The next version has 14 skills.',
    'Coming soon: 15 skills and 12 agents.',
    'Goal: 20 skills.',
    '0.1.0 - A first cut with 12 skills and 10 agents.',
    'Initial release with 12 skills and 10 agents.',
    'March 2025 — 12 skills and 10 agents.',
    'We audited all 12 skills.',
    'Benchmarked across 12 skills.',
    'All 12 skills were rewritten.',
    'All 12 skills passed the audit.',
    'This plugin does not have 12 skills.',
  ],
  subsets: [
    'This plugin includes 2 skills for Redis.',
    'Includes 12 skills that need a key.',
    'Includes 10 agents for reviews.',
    'Includes 12 security skills.',
    'This plugin also includes 2 skills.',
    'Includes 3 skills out of 13.',
    'Includes 3 skills, and 10 more.',
    'Includes 2 skills written in Go.',
    'Includes 2 skills requiring a key.',
    'This plugin ships 12 skills, the rest are optional.',
    '3 of the 13 skills need a key.',
    'The lawn pack includes 12 skills.',
    'The `lawn` folder has 12 skills.',
  ],
  quotations: [
    'One user wrote: "Ships 12 skills and 10 agents".',
    '"I like it. It ships 12 skills."',
    "Write 'Ships 12 skills' in a description.",
    '«Ships 12 skills.»',
    '「包含 12 个技能」',
  ],
  'bounds that hold': [
    'Ships more than 10 skills, over 5 agents and at least 2 commands.',
    'Ships 10+ skills.',
    'Ships 10-plus skills.',
    'Ships 10 skills or more.',
    'Ships 10 skills and counting.',
    'Ships no fewer than 10 skills.',
    'Ships fewer than 20 skills.',
    'Ships about 12 skills and 10 agents.',
    'Ships approx. 12 skills.',
    'Ships ~12 skills.',
    'Ships nearly 15 skills.',
    'Ships 12 skills or so.',
    'Ships between 10 and 15 skills.',
    '包含超过 10 个技能。',
    '包含至少 10 个技能。',
    '包含 10 多个技能。',
    '包含约 12 个技能。',
    '包含 12 个技能左右。',
    '包含 10 个技能以上。',
    '약 12개 스킬.',
    '10개 스킬 이상.',
    '約12個のスキル。',
  ],
};

const LAYOUTS = [
  'Orchard is a fine plugin.\n\nIt ships 12 skills.',
  'Orchard includes:\n\n- 12 skills\n- 10 agents',
  'Orchard\n\n- 12 skills\n- 10 agents',
  '**Limits**\n\n- 10 agents',
  '- Orchard: 12 skills, 10 agents',
  '- [Orchard](https://example.com) — 12 skills',
  'Orchard | Skills: 12',
  'A user says:\n\n> Ships 12 skills.',
  '> Ships 12 skills.\n>\n> — A user',
  '| Limit | Value |\n|---|---|\n| Agents | 10 |',
  '| | Orchard |\n|---|---|\n| Skills | 12 |',
  'Orchard has:\n\n| Kind | Count |\n|---|---|\n| Skills | 12 |',
  '| Product | Holds |\n|---|---|\n| Orchard | 12 skills and 10 agents |',
  '| Area | Skills |\n|---|---|\n| Garden — beds | 12 |\n| Garden — lawns | 1 |',
  '## Pricing\n\nIncludes 12 skills and 10 agents.',
  '## Paid edition\n\n| Kind | Count |\n|---|---|\n| Skills | 12 |',
  '## Companion plugins\n\n### Orchard\n\nThis plugin ships 12 skills.',
  '## Skills\n\n### Lawns\n\nIncludes 12 skills.',
];

describe.each(Object.entries(SENTENCES))('%s are left as they are', (_, sentences) => {
  test.each(sentences)('%j', (text) => {
    expect(written(inReadme(text))).toEqual([]);
    expect(written(inManifest(`Tends beds. ${text}`))).toEqual([]);
    expect(written(inManifest(text))).toEqual([]);
  });
});

test.each([...LAYOUTS, '## Orchard\n\nThis plugin ships 12 skills.'])('%j is left as it is', (text) => {
  expect(written(inReadme(text))).toEqual([]);
});

test("other projects' figures stay, though they were our count when they were written", () => {
  const { 'other products': products, limits, 'other times': times, quotations } = SENTENCES;
  // These name no owner that we could tell from the plugin, so git's evidence would decide.
  const clear = products.filter(
    (text) => !/^Built on Orchard\. It|in Orchard|by Orchard|^Goes well/.test(text),
  );
  const texts = [...clear, ...limits, ...times, ...quotations, ...LAYOUTS];
  const root = makeRepo({
    [MANIFEST]: manifest,
    ...components({ skills: 12, agents: 10, commands: 6 }),
    ...Object.fromEntries(texts.map((text, index) => [`README.n${index}.md`, inReadme(text)['README.md']])),
  });
  writeFiles(commitAll(root), garden);
  expect(planReleaseDocs(readKnowledgeBase(root)).changes.map(({ after }) => after)).toEqual([]);
});

test('a figure that takes in files which no host loads is reported, and not rewritten', () => {
  const { changes, leftovers } = planOf({
    ...inReadme('Garden ships 12 agents.'),
    'agents/mole.md': 'Digs.',
  });
  expect([changes, leftovers.map(({ leftover }) => leftover)]).toEqual([[], ['doubtful']]);
  expect(written({ ...inReadme('Garden ships 12 agents.'), 'agents/NOTES.md': 'Digs.' })).toHaveLength(1);
});

test("a plugin's own row is corrected with further evidence, though its topic is pricing", () => {
  const row = (count) => `- garden — beds, lawns, pricing (${count} skills, 5 hooks)`;
  const both = (count) => inReadme(`Garden ships ${count} skills.\n\n## Plugins\n\n${row(count)}`);
  expect(written(both(12))).toEqual([both(13)['README.md']]);
  expect(written(inReadme(row(12)))).toEqual([]);
});

test('a skill that is gone is not counted for the sake of a command of its name', () => {
  const readme = (count) => inReadme(`## Skills (${count})\n\n- \`hoe\`\n- \`rake\`\n- \`dig\``);
  const files = { [MANIFEST]: manifest, ...components({ skills: ['hoe', 'rake'], commands: ['dig'] }) };
  const { changes } = planReleaseDocs(inMemory({ ...files, ...readme(3) }));
  expect(changes.map(({ after }) => after)).toEqual([readme(2)['README.md']]);
});

describe('without any history', () => {
  test.each([
    'Garden ships 12 skills.',
    'The Garden plugin now includes 12 skills.',
    'This plugin provides a total of 12 skills.',
    'Out of the box, this plugin has 12 skills.',
    'Garden is a plugin with 12 skills.',
    'Garden is a collection of 12 skills for gardeners.',
    'A plugin that bundles 12 skills.',
    'A Claude Code plugin with 12 skills.',
    'Tools that get better with every use. Includes 12 skills.',
    'Garden is small. It ships 12 skills.',
    'Garden tends beds and ships 12 skills.',
    'Includes 12 skills for Claude Code.',
    'Includes 12 skills covering beds and lawns.',
    'Includes 12 skills, 11 agents and 6 commands.',
    'Superpowers ships 14 skills. Garden ships 12 skills.',
    'Garden ships 12 skills. The paid edition includes 25 skills.',
    'Garden ships 12 skills. Limit: 10 agents.',
    'This plugin, made for gardeners, ships 12 skills.',
    'Includes 11 agents and 12 skills for beds and lawns.',
    'Total: 12 skills.',
    '本插件包含 12 个技能。',
    '이 플러그인은 12개의 스킬을 제공합니다.',
    'このプラグインは12個のスキルを提供します。',
  ])('%j is corrected', (text) => {
    const mended = text.replace('12', '13');
    expect(written(inReadme(text))).toEqual([inReadme(mended)['README.md']]);
    expect(written(inManifest(text)).map((json) => JSON.parse(json).description)).toEqual([mended]);
  });

  test.each(['A gardening framework with 12 skills.', 'Garden is a course with 12 skills.'])(
    '%j is corrected in a description',
    (text) => expect(written(inManifest(text))).toEqual([expect.stringContaining(text.replace('12', '13'))]),
  );

  test.each([
    '## All 12 Skills\n\nSeasons flow through these 12 skills.',
    'Garden includes:\n\n- 12 skills\n- 11 agents',
    '## Installation\n\nThis plugin ships 12 skills.',
    'Here is what you get:\n\n- 12 skills\n- 11 agents',
    '## Details\n\nThis plugin has 12 skills.',
    '## Anything\n\nGarden ships 12 skills.',
    '## Anything\n\n| Kind | Count |\n|---|---|\n| Skills | 12 |\n| Agents | 11 |',
    'Garden ships 12 skills. All 12 skills work offline.',
    'Garden ships 12 skills.\n\n## Why\n\nIdeas compose across 12 skills.',
  ])('%j is corrected in a README', (text) => {
    expect(written(inReadme(text))).toEqual([inReadme(text.replaceAll('12', '13'))['README.md']]);
  });

  test.each([
    ['Includes 12 skills for lawns.', 'doubtful'],
    ['Tends your plot with 11 skills across 4 seasons.', 'doubtful'],
    ['## Manual\n\nSee the guide to all 12 skills.', 'doubtful'],
    ['This plugin provides 400 commands.', 'doubtful'],
    ['Ships more than 20 skills.', 'wrong'],
    ['Includes 3 skills: hoe, rake and dig.', 'wrong'],
    ['Includes 2 agents (soil, seed) and 13 skills.', 'wrong'],
    ['| Kind | Count | Names |\n|---|---|---|\n| Agents | 2 | soil, seed |', 'wrong'],
    ['Ships over 13 skills.', 'wrong'],
    ['Ships fewer than 10 skills.', 'wrong'],
    ['Ships about 30 skills.', 'wrong'],
    ['Ships nearly 30 skills.', 'wrong'],
    ['包含超过 20 个技能。', 'wrong'],
    ['包含 20 多个技能。', 'wrong'],
    ['이 플러그인은 약 30개 스킬을 제공합니다.', 'wrong'],
  ])('%j is reported as %s, and not rewritten', (text, sort) => {
    const { changes, leftovers } = planOf(inReadme(text));
    expect([changes, leftovers.map(({ leftover }) => leftover)]).toEqual([[], [sort]]);
  });

  test.each([
    'Ships at least 20 skills.',
    'Ships 20+ skills.',
    'Ships 20 skills or more.',
    '包含至少 20 个技能。',
  ])('the lower bound in %j comes down to the count', (text) =>
    expect(written(inReadme(text))).toEqual([inReadme(text.replace('20', '13'))['README.md']]),
  );
});
