import type { Case } from '../host.ts';
import { label } from '../key-cases.ts';
import { SOUND } from './files.ts';

const COLON = 'description: Use when: it rains';

/** Frontmatter that strict YAML refuses. The host quotes some values and parses again, which can harm others. */
const LINES = [
  `${COLON}\nallowed-tools: [Read, Grep]`,
  `${COLON}\nallowed-tools: [7]`,
  `${COLON}\nallowed-tools:\n  - Read`,
  `${COLON}\nwhen_to_use: |\n  In spring.`,
  `${COLON}\nwhen_to_use: >-\n  In spring.`,
  `${COLON}\nshell: bash # not zsh`,
  `${COLON}\nmetadata: {tier: pro}`,
  `${COLON}\n  and when it snows`,
  `${COLON}\nmodel: "haiku"`,
  'description: Use when:',
  'description: Say "dig": it digs C:\\plots',
  'description: "Dig": it digs',
  'description: "Dig": say "now"',
  "description: 'It's wet'",
  'description: @team digs',
  'description: - digs',
  'description: > digs',
  'description: Digs\nstep2: a: b',
  'description: Digs\nmetadata:\n  note: a: b',
  'description: Digs\nallowed-tools:\n  - *',
  'description: Digs\nmetadata:\n\tnote: a',
  'description: Digs\ndescription: Sows',
  'description:Digs',
  '- Digs',
];

const TEXTS = [
  ...LINES.map((lines) => `---\nname: dig\n${lines}\n---\nBody.\n`),
  `---\r\nname: dig\r\n${COLON}\r\nmodel: haiku\r\n---\r\nBody.\r\n`,
];

export const BLOCK_CASES: readonly Case[] = TEXTS.map((text) => ({
  id: `skill block ${label(text.replace(/^---\s+name: dig\s+|\s+---\s+Body\.\s+$/g, ''))}`,
  files: { ...SOUND, 'kit/skills/dig/SKILL.md': text },
  meant: 1,
}));
