import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { describe, expect, it } from 'vitest';
import { readKnowledgeBase } from '../../src/index.ts';
import { LinkGraph } from '../../src/read/graph.ts';
import { resolveLink } from '../../src/read/links.ts';
import { markdownFacts, parseMarkdown } from '../../src/read/markdown.ts';
import { CHECKOUT } from '../support/cli.ts';
import { learning, makeRepo, markdown } from '../support/repo.ts';

describe('facts', () => {
  it('are the same from the native parser as from remark', () => {
    const { published } = readKnowledgeBase(join(CHECKOUT, 'content'));
    const bodies = [
      ...published.filter(({ format }) => format === 'markdown').map(({ body }) => body),
      readFileSync(join(CHECKOUT, 'README.md'), 'utf8'),
    ];
    expect(bodies.length).toBeGreaterThan(15);
    const remark = unified().use(remarkParse).use(remarkGfm);
    for (const body of bodies)
      expect(markdownFacts(parseMarkdown(body))).toEqual(markdownFacts(remark.parse(body)));
  });

  it("has GitHub's anchors, units and tasks", () => {
    const facts = markdownFacts(
      parseMarkdown(
        '## A & B!\n## A & B!\n## 根本 原因\n### U2b. Wire it\n- [x] **Unit 3: Ship**\n- [ ] Tell\n',
      ),
    );
    expect(facts.anchors).toEqual(['a--b', 'a--b-1', '根本-原因', 'u2b-wire-it']);
    expect(facts.units).toMatchObject([
      { id: 'U2b', title: 'Wire it', done: null },
      { id: 'U3', title: 'Ship', done: true },
    ]);
    expect(facts.tasks).toEqual({ done: 1, total: 2 });
  });
});

describe('links', () => {
  const kb = () =>
    readKnowledgeBase(
      makeRepo({
        'docs/plans/a.md': '',
        'docs/plans/b c.md': '',
        'docs/solutions/s.md': '',
        'src/app.ts': '',
        'README.md': '',
      }),
    );

  it.each([
    ['b%20c.md#x', { type: 'document', document: { path: 'docs/plans/b c.md' }, hash: 'x', basis: 'beside' }],
    ['docs/solutions/s.md', { type: 'document', basis: 'root' }],
    ['/src/app.ts:12', { type: 'file', path: 'src/app.ts', hash: 'L12' }],
    ['../../src/', { type: 'folder', path: 'src' }],
    ['/Users/someone/work/docs/solutions/s.md', { type: 'document', basis: 'machine' }],
    ['/Users/someone/other/README.md', { type: 'missing', reason: 'machine' }],
    ['../../../etc/passwd', { type: 'missing', reason: 'outside' }],
    ['A.md', { type: 'missing', reason: 'absent' }],
    ['https://example.com/a.md', { type: 'external' }],
  ])('resolves %s', (url, expected) => {
    const base = kb();
    expect(resolveLink(base, base.document('docs/plans/a.md'), url)).toMatchObject(expected);
  });

  it('follows the trail both ways, and takes a cited older learning for no part of it', () => {
    const base = readKnowledgeBase(
      makeRepo({
        'docs/ideation/2026-01-01-i.md': 'Idea.',
        'docs/brainstorms/2026-01-02-b.md': 'From `docs/ideation/2026-01-01-i.md`.',
        'docs/plans/2026-01-03-p.md': markdown(
          { origin: 'see docs/brainstorms/2026-01-02-b.md, part two' },
          '[old](../solutions/old.md)',
        ),
        'docs/solutions/new.md': learning({ date: '2026-01-04' }, '[plan](../plans/2026-01-03-p.md)'),
        'docs/solutions/old.md': learning({ date: '2025-01-01' }),
      }),
    );
    const graph = new LinkGraph(base, base.published);
    const whole = [
      'docs/ideation/2026-01-01-i.md',
      'docs/brainstorms/2026-01-02-b.md',
      'docs/plans/2026-01-03-p.md',
      'docs/solutions/new.md',
    ];
    for (const path of whole)
      expect(graph.trail(base.document(path)).map((step) => step.path)).toEqual(whole);
    const old = base.document('docs/solutions/old.md');
    expect(graph.trail(old)).toEqual([]);
    expect(graph.backlinksTo(old).map(({ path }) => path)).toEqual([whole[2]]);
  });
});
