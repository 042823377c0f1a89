import { describe, expect, test } from 'vitest';
import { scanMentions } from '../../src/read/references/scan.ts';
import { componentUses } from '../../src/read/references/uses.ts';
import { publicView } from '../../src/view/open.ts';
import { components, inMemory } from '../release/fixtures.ts';
import { markdown, skill } from '../support/repo.ts';

test.each([
  ['🌱 Run /garden:plan.', '/garden:plan', 'typed'],
  ['/garden:plan을 실행', '/garden:plan', 'typed'],
  ['Run /garden:résumé now', '/garden:résumé', 'typed'],
  ['See `garden:review:soil`:', 'garden:review:soil', 'marked'],
  ["Skill('plan')", 'plan', 'call'],
  ['Ask @agent-weeder', 'weeder', 'call'],
])('the mention in %j has its exact span', (text, written, form) => {
  expect(scanMentions(text).map((one) => [text.slice(one.start, one.end), one.form])).toEqual([
    [written, form],
  ]);
});

describe('what a component uses', () => {
  const others = {
    ...components(
      { skills: ['plan', 'soil-care'], agents: ['deep-soil-reviewer', 'weeder'] },
      'plugins/garden/',
    ),
    ...components({ skills: ['plan', 'fish', 'pump-care'] }, 'plugins/pond/'),
    'plugins/pond/skills/carp/SKILL.md': skill('koi'),
    'plugins/garden/skills/secret-bed/SKILL.md': skill('secret-bed', { draft: true }),
  };
  const path = 'plugins/garden/skills/dig/SKILL.md';
  const label = ({ plugin, name }) => `${plugin}:${name}`;

  test.each([
    ['Run /plan first.', ['garden:plan']],
    ['Run `/pond:plan`.', ['pond:plan']],
    ['Load the `plan` skill, then `soil-care`.', ['garden:plan', 'garden:soil-care']],
    ['Ask deep-soil-reviewer.', ['garden:deep-soil-reviewer']],
    ['See [this](../plan/SKILL.md) and the `pump-care` skill.', ['garden:plan', 'pond:pump-care']],
    ['Make a plan, set `plan` to 1, and think of soil-care and fish.', []],
    ['GET /plan, docs/plan, /plan.md, </plan>, /fish and https://example.com/plan', []],
    ['Skill("plan"), Skill(skill: "pond:fish")', ['garden:plan', 'pond:fish']],
    ['Task(subagent_type="weeder")', ['garden:weeder']],
    ['Ask @agent-garden:weeder.', ['garden:weeder']],
    ['Use pond:koi, whose folder is pond:carp.', ['pond:koi']],
    ['Skill(weeder), /garden:weeder and subagent_type: "plan"', []],
    ['Run /dig or /secret-bed.', []],
  ])('%j', (body, expected) => {
    const kb = inMemory({ ...others, [path]: skill('dig', {}, body) });
    expect(componentUses(publicView(kb)).uses(kb.document(path)).map(label)).toEqual(expected);
  });

  test("goes both ways, and counts a skill's references and an agent's skills", () => {
    const kb = inMemory({
      ...others,
      [path]: skill('dig'),
      'plugins/garden/skills/dig/references/more.md': 'Run /plan.',
      'plugins/garden/agents/boss.md': markdown({ name: 'boss', skills: ['plan'] }),
    });
    const plan = kb.document('plugins/garden/skills/plan/SKILL.md');
    expect(componentUses(publicView(kb)).usedBy(plan).map(label)).toEqual(['garden:boss', 'garden:dig']);
  });
});
