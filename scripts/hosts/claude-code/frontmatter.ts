import type { Case } from '../host.ts';
import { label } from '../key-cases.ts';
import { component, SOUND } from './files.ts';

const PATHS = {
  skill: 'kit/skills/dig/SKILL.md',
  agent: 'kit/agents/digger.md',
  command: 'kit/commands/sow.md',
};

/** YAML as it is written. Null leaves the key out. */
const FORMS: Record<keyof typeof PATHS, Record<string, readonly (string | null)[]>> = {
  skill: {
    name: [null, '7', '[dig]', 'Dig Deep', 'kit:dig'],
    description: [
      null,
      '7',
      '[a, b]',
      'Use when: it rains',
      'Fixes #7',
      '"Digs" deep',
      '`dig` deep',
      '"Digs',
      'Digs\nand: more: yet',
      'Digs\nand more',
    ],
    'argument-hint': [
      '[version]',
      '[version] [reason]',
      '[version] <reason>',
      '<a> [b: c]',
      '[a|b] [--c]',
      '{a} {b}',
      '7',
    ],
    'allowed-tools': ['Read, Grep', '[Read]', '7', '[7]', '*'],
    'user-invocable': ['no', 'maybe'],
    effort: ['High'],
    when_to_use: ['x'.repeat(1600)],
    context: ['thread'],
    shell: ['zsh'],
    model: ['7'],
    hooks: ['text'],
    metadata: ['text'],
  },
  agent: {
    name: [null, '7', 'Code Digger', 'a:b'],
    description: [
      null,
      '[a, b]',
      'Use when: it rains',
      'Digs.\n\n<example>\nuser: "Dig"\nContext: a: b\n</example>',
    ],
    tools: ['Read, Grep', '7'],
    maxTurns: ['many'],
    memory: ['always'],
  },
  command: { description: [null], 'argument-hint': ['[version] [reason]'] },
};

export const FRONTMATTER_CASES: readonly Case[] = (['skill', 'agent', 'command'] as const).flatMap((kind) =>
  Object.entries(FORMS[kind]).flatMap(([key, values]) =>
    values.map((value) => ({
      id: `${kind} frontmatter.${key} ${value === null ? 'absent' : `= ${label(value)}`}`,
      files: { ...SOUND, ...component(PATHS[kind], { [key]: value }) },
      meant: 1,
    })),
  ),
);
