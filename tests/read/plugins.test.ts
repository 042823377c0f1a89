import { describe, expect, it } from 'vitest';
import { list, readKnowledgeBase } from '../../src/index.ts';
import { makeRepo, skill } from '../support/repo.ts';

const marketplace = (plugins, rest = {}) => ({
  '.claude-plugin/marketplace.json': { name: 'shed', owner: { name: 'Example' }, plugins, ...rest },
});
const pluginsOf = (files) => readKnowledgeBase(makeRepo(files)).plugins;

describe('plugins', () => {
  it('reads a root plugin, and not the samples that it carries', () => {
    const [plugin, ...others] = pluginsOf({
      '.claude-plugin/plugin.json': { name: 'garden', version: '1.0.0' },
      '.claude-plugin/skills/copy/SKILL.md': skill('copy'),
      'skills/rake/SKILL.md': skill('rake'),
      'skills/rake/assets/SKILL.md': skill('inner'),
      'skills/templates/blank/SKILL.md': skill('blank'),
      'agents/winter/frost.md': skill('frost'),
      'agents/winter/NOTES.md': 'Reminders.',
      'commands/dig.md': 'Dig.',
      'hooks/hooks.json': {
        hooks: { Stop: [{ matcher: 'x', hooks: [{ type: 'command', command: 'true' }] }] },
      },
      '.mcp.json': { weather: { command: 'weather' } },
    });
    expect(others).toEqual([]);
    expect(plugin).toMatchObject({
      name: 'garden',
      version: '1.0.0',
      skills: ['skills/rake/SKILL.md'],
      agents: ['agents/winter/frost.md'],
      strayAgents: ['agents/winter/NOTES.md'],
      commands: ['commands/dig.md'],
      hooks: [{ event: 'Stop', matcher: 'x' }],
      mcpServers: [{ name: 'weather' }],
    });
  });

  it('lets paths replace the folders of agents and commands, and add to that of skills', () => {
    const [plugin] = pluginsOf({
      'plugins/p/.claude-plugin/plugin.json': {
        name: 'p',
        agents: './crew',
        commands: ['./x/go.md', '../../../out'],
        skills: './more',
        mcpServers: { inline: { command: 'a' } },
      },
      'plugins/p/agents/unused.md': skill('unused'),
      'plugins/p/crew/soil.md': skill('soil'),
      'plugins/p/x/go.md': 'Go.',
      'plugins/p/skills/a/SKILL.md': skill('a'),
      'plugins/p/more/b/SKILL.md': skill('b'),
    });
    expect(plugin).toMatchObject({
      agents: ['plugins/p/crew/soil.md'],
      commands: ['plugins/p/x/go.md'],
      skills: ['plugins/p/more/b/SKILL.md', 'plugins/p/skills/a/SKILL.md'],
      mcpServers: [{ name: 'inline' }],
    });
  });

  it('takes the install name from the entry, and lists entries without a manifest and remote ones', () => {
    const entries = [
      { name: 'kettle', source: './plugins/k', version: '1.0.0' },
      { name: 'bare', source: 'bare' },
      { name: 'far', source: { source: 'github', repo: 'example/far' } },
    ];
    const root = makeRepo({
      ...marketplace(entries, { metadata: { pluginRoot: './extras' } }),
      'plugins/k/.claude-plugin/plugin.json': { name: 'other', version: '2.0.0' },
      'plugins/k/commands/boil.md': 'Boil.',
      'extras/bare/SKILL.md': skill('bare'),
    });
    const listing = list(readKnowledgeBase(root));
    expect(listing.plugins).toMatchObject([
      { name: 'kettle', version: '2.0.0', counts: { commands: 1 } },
      { name: 'bare', counts: { skills: 1 } },
      { name: 'far', remote: true },
    ]);
    expect(listing.entries.map(({ plugin }) => plugin)).toEqual(['bare', 'kettle']);
  });

  it('gives entries that share the root only the skills that they list, with one page each', () => {
    const root = makeRepo({
      ...marketplace([
        { name: 'indoor', source: './', skills: ['./skills/dust'] },
        { name: 'outdoor', source: './', skills: ['./skills/rake', './skills/dust'] },
      ]),
      'skills/dust/SKILL.md': skill('dust'),
      'skills/rake/SKILL.md': skill('rake'),
    });
    const { plugins, entries } = list(readKnowledgeBase(root));
    expect(plugins.map(({ counts }) => counts.skills)).toEqual([1, 2]);
    expect(entries).toHaveLength(2);
  });

  it('still finds the components when a manifest does not parse', () => {
    const [plugin] = pluginsOf({
      '.claude-plugin/plugin.json': '{"name": "garden",,',
      'skills/a/SKILL.md': skill('a'),
    });
    expect(plugin).toMatchObject({ name: 'garden', skills: ['skills/a/SKILL.md'] });
  });
});
