import { expect, it } from 'vitest';
import { SiteContext } from '../../src/site/model/context.ts';
import { totalsOf } from '../../src/site/model/totals.ts';
import { publicView } from '../../src/view/open.ts';
import { inMemory } from '../check/support.ts';
import { skill } from '../support/repo.ts';

it('leaves a skill that the host does not load out of the totals, though it has a page', () => {
  const kb = inMemory({
    '.claude-plugin/plugin.json': { name: 'lawn' },
    'skills/mow/SKILL.md': skill('mow'),
    'skills/ops/deploy/SKILL.md': skill('deploy'),
  });
  const context = new SiteContext(publicView(kb), new Map());
  expect(context.ofKind('skill')).toHaveLength(2);
  expect(totalsOf(context, ['skill', 'agent'])).toMatchObject([{ label: 'Skill', count: 1 }]);
});
