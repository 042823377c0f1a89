import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readKnowledgeBase } from '../../src/read/knowledge-base.ts';
import { resolveLink } from '../../src/read/links.ts';
import { cli } from '../support/cli.ts';
import { learning, makeRepo, markdown, readText, skill } from '../support/repo.ts';

const notes = (...paths) => Object.fromEntries(paths.map((path) => [path, '# Note\n']));
const placesIn = (root) =>
  readKnowledgeBase(root).documents.map(({ path, kind, route }) => `${kind} ${path} ${route}`);

function link(root, path, target) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  symlinkSync(target, join(root, path));
  return root;
}

describe('the docs of a package', () => {
  it('gives its records routes that cannot meet, and publishes nothing else of it', () => {
    const root = makeRepo(
      notes(
        'docs/solutions/a.md',
        'docs/solutions/web/docs/solutions/a.md',
        'docs/superpowers/plans/p.md',
        'docs/superpowers/specs/s.md',
        'packages/api/docs/plans/p.html',
        'packages/api/docs/security-review.md',
        'web/docs/solutions/a.md',
      ),
    );
    expect(placesIn(root)).toEqual([
      'solution docs/solutions/a.md solutions/a',
      'solution docs/solutions/web/docs/solutions/a.md solutions/web/docs/solutions/a',
      'plan docs/superpowers/plans/p.md plans/~/docs/superpowers/plans/p',
      'brainstorm docs/superpowers/specs/s.md brainstorms/~/docs/superpowers/specs/s',
      'plan packages/api/docs/plans/p.html plans/~/packages/api/docs/plans/p~html',
      'solution web/docs/solutions/a.md solutions/~/web/docs/solutions/a',
    ]);
  });

  it.each([
    'tests/repo',
    'src/__fixtures__/one',
    'pkg/testdata',
    'examples/shop',
    'cli/templates/app',
    'vendor/lib',
    'third_party/lib',
    '.claude/worktrees/fix',
    '.cache/copy',
    'private',
    'packages/app-template',
  ])('are not read in %s, nor through a symlink to a fixture', (folder) => {
    const root = makeRepo(notes(`${folder}/docs/solutions/a.md`, 'fixtures/docs/plans/p.md'));
    expect(placesIn(link(root, 'web/docs', '../fixtures/docs'))).toEqual([]);
  });

  it('keep the pages that they have through a symlink or the config', () => {
    const root = makeRepo({
      ...notes('web/docs/solutions/a.md', 'api/docs/plans/p.md'),
      'compound-kb.yaml': 'kinds: {guide: api/docs}\n',
    });
    expect(placesIn(link(root, 'docs', 'web/docs'))).toEqual([
      'guide api/docs/plans/p.md guides/api/docs/plans/p',
      'solution docs/solutions/a.md solutions/a',
    ]);
  });

  it('are judged by their own folder, and may write paths from the package', async () => {
    const path = 'web/docs/solutions/best-practices/a.md';
    const root = makeRepo({ [path]: learning(), ...notes('web/docs/plans/p.md') });
    const { diagnostics } = JSON.parse((await cli(root, ['validate', '--format', 'json'])).stdout);
    expect(diagnostics.map(({ file, rule }) => [file, rule])).toEqual([[path, 'schema/folder']]);
    const kb = readKnowledgeBase(root);
    expect(resolveLink(kb, kb.document(path), 'docs/plans/p.md').document.path).toBe('web/docs/plans/p.md');
  });

  it('are archived within the package', async () => {
    const [old, next] = ['web/docs/solutions/ovens/old.md', 'web/docs/solutions/ovens/new.md'];
    const root = makeRepo({ [old]: learning(), [next]: learning() });
    const { code, stderr } = await cli(root, ['audit', 'archive', old, '--successor', next], { cwd: root });
    expect(code, stderr).toBe(0);
    expect(readText(root, 'web/docs/solutions/_archived/ovens/old.md')).toContain(`superseded_by: ${next}`);
  });

  it('get a new document where most of the latest are, or where its category says', async () => {
    const root = makeRepo({
      'api/docs/solutions/ovens/a.md': learning(),
      'web/docs/solutions/runtime-errors/b.md': learning(),
      'web/docs/solutions/runtime-errors/c.md': learning(),
      ...notes('web/docs/plans/p.md'),
    });
    const fields = ['module=oven', 'problem_type=best_practice', 'component=tooling', 'severity=low'];
    const made = async (kind, ...pairs) => {
      const { stdout, stderr } = await cli(root, [
        'new',
        kind,
        '--title',
        'Warm',
        ...pairs.flatMap((pair) => ['--set', pair]),
      ]);
      return stdout + stderr;
    };
    expect(await made('solution', ...fields)).toContain('web/docs/solutions/best-practices/warm.md');
    expect(await made('solution', ...fields, 'category=api/docs/solutions/ovens')).toContain(
      'api/docs/solutions/ovens/warm.md',
    );
    expect(readText(root, 'api/docs/solutions/ovens/warm.md')).toContain('category: ovens\n');
    expect(await made('plan')).toContain('web/docs/plans/');
  });
});

describe("other hosts' skills", () => {
  const steps = Array.from({ length: 12 }, (_, index) => `Step ${index}.\n`).join('');

  it('are read once, however they are repeated', async () => {
    const root = makeRepo({
      '.claude/skills/bake/SKILL.md': skill('bake', {}, `${steps}Run /oven:bake.`),
      '.codex/skills/bake/SKILL.md': skill('bake', {}, `${steps}Run $oven-bake.`),
      '.codex/skills/knead/SKILL.md': skill('knead'),
      '.codex/skills/knead/references/dough.md': '# Dough\n',
      '.gemini/skills/knead/SKILL.md': skill('knead').replaceAll('\n', '\r\n'),
      '.kiro/skills/bake/SKILL.md': skill('bake', { description: 'Bakes a container image.' }),
    });
    link(root, '.cursor/skills', '../.claude/skills');
    expect(placesIn(root)).toEqual([
      'skill .claude/skills/bake/SKILL.md project/_claude/skills/bake',
      'skill .codex/skills/knead/SKILL.md project/_codex/skills/knead',
      'reference .codex/skills/knead/references/dough.md project/_codex/skills/knead/references/dough',
      'skill .kiro/skills/bake/SKILL.md project/_kiro/skills/bake',
    ]);
    expect((await cli(root, ['validate'])).stdout).not.toContain('duplicate-name');
  });

  it('do not publish a copy of what is kept back', () => {
    const root = makeRepo({
      'compound-kb.yaml': 'exclude: .claude/skills/payroll\n',
      '.claude/skills/payroll/SKILL.md': skill('payroll'),
      '.claude/skills/merger/SKILL.md': markdown({ name: 'merger', draft: true }, steps),
      '.codex/skills/payroll/SKILL.md': skill('payroll', {}, steps),
      '.codex/skills/merger/SKILL.md': skill('merger'),
    });
    expect(readKnowledgeBase(root).published).toEqual([]);
  });

  it('keep the page that a symlink or the config gave them', () => {
    const root = makeRepo({
      'compound-kb.yaml': 'kinds: {skill: .kiro/skills/*/SKILL.md}\n',
      '.codex/skills/bake/SKILL.md': skill('bake'),
      '.kiro/skills/knead/SKILL.md': skill('knead'),
    });
    expect(placesIn(link(root, '.claude/skills', '../.codex/skills'))).toEqual([
      'skill .claude/skills/bake/SKILL.md project/_claude/skills/bake',
      expect.stringMatching(/^skill \.kiro\/skills\/knead\/SKILL\.md skills\/~\/kiro~/),
    ]);
  });
});

it.each([
  ['openspec/changes/add-timer/proposal.md', '## Why\n\nBread burns.', 'Add timer: proposal'],
  ['openspec/changes/archive/2026-01-02-add-timer/tasks.md', '## 1. Bell', 'Add timer: tasks'],
  ['openspec/changes/add-timer/design.md', '# add-timer', 'Add timer: design'],
  ['openspec/changes/add-timer/specs/oven/spec.md', '# oven Delta', 'Add timer: oven spec'],
  ['openspec/changes/add-timer/proposal.md', '# Add a timer to the oven', 'Add a timer to the oven'],
  ['.kiro/specs/cold-proof/requirements.md', '# Requirements Document', 'Cold proof: requirements'],
  ['.kiro/specs/cold-proof/tasks.md', '# 実装計画', 'Cold proof: 実装計画'],
  ['specs/001-steam/plan.md', '# Implementation Plan: Steam', 'Implementation Plan: Steam'],
  ['.afyapowers/features/2026-03-04-steam/artifacts/design.md', '# Design', 'Steam: design'],
  ['specs/001-steam/spec.md', markdown({ title: 'Spec' }), 'Spec'],
])('names the feature in the title of %s', (path, text, title) => {
  const root = makeRepo({ [path]: text, 'compound-kb.yaml': 'kinds: {plan: "**/*.md"}\n' });
  expect(readKnowledgeBase(root).document(path).title).toBe(title);
});
