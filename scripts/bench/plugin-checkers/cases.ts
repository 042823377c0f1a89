import { createHash } from 'node:crypto';
import { frontmatter, json } from '../../../src/check/examples.ts';
import type { Example } from '../../../src/check/rule.ts';
import { compareText } from '../../../src/text.ts';
import { component, EVENTS, EXTRAS, HANDLER, SERVER, SOUND } from '../../hosts/claude-code/files.ts';
import { claudeCode } from '../../hosts/claude-code/index.ts';
import { isFaulty } from '../../hosts/compare.ts';
import type { Files, Verdict } from '../../hosts/host.ts';
import { readRecords, recordedVerdict } from '../../hosts/records.ts';
import type { Group } from './score.ts';

export interface BenchCase {
  readonly id: string;
  readonly group: Group;
  readonly files: Files;
  readonly verdict?: Verdict;
}

/** The one file that is written with its execute bit. */
export const EXECUTABLE = 'kit/scripts/run.sh';

const ROOT = '${CLAUDE_PLUGIN_ROOT}';
const SCRIPT = '#!/bin/sh\nmake lint\n';
const PROMPT = { type: 'prompt', prompt: 'Is the work done? $ARGUMENTS' };
const HTTP = { type: 'http', url: 'https://example.com/done', headers: { 'X-Team': '$TEAM' } };

const events = (event: string, handler: object, matcher?: string): object => ({
  [event]: [{ matcher, hooks: [handler] }],
});
const hooksFile = (hooks: object): Example => json('kit/hooks/hooks.json', { hooks });
const skill = (lines: Record<string, string>): Example => component('kit/skills/dig/SKILL.md', lines);
const agent = (lines: Record<string, string>): Example => component('kit/agents/digger.md', lines);
const saying = (body: string): Example => ({
  'kit/skills/dig/SKILL.md': frontmatter({ name: 'dig', description: 'Does one thing.' }, `${body}\n`),
  [EXECUTABLE]: SCRIPT,
});
const skillHooks = (hooks: object): Example => skill({ hooks: JSON.stringify(hooks) });
const matching = (matcher: string): Example => hooksFile(events('PreToolUse', HANDLER, matcher));
const running = (command: string, more = {}): Example => ({
  ...hooksFile(events('Stop', { type: 'command', command, ...more })),
  [EXECUTABLE]: SCRIPT,
  'kit/scripts/plain.sh': SCRIPT,
});

/** A fault that shows only in a session, then the same plugin put right. The truth is Claude Code's manual. */
const PAIRS: Record<string, readonly [Example, Example]> = {
  'no execute bit': [running(`"${ROOT}/scripts/plain.sh"`), running(`"${ROOT}/scripts/run.sh"`)],
  'no execute bit, with args': [
    running(`${ROOT}/scripts/plain.sh`, { args: [] }),
    running('sh', { args: [`${ROOT}/scripts/plain.sh`] }),
  ],
  'relative program': [running('./scripts/run.sh'), running(`cd "${ROOT}" && ./scripts/run.sh`)],
  'relative script': [running('sh scripts/plain.sh'), running(`sh "${ROOT}/scripts/plain.sh"`)],
  'unquoted root': [running(`${ROOT}/scripts/run.sh`), running(`"${ROOT}"/scripts/run.sh`)],
  'bad pattern': [matching('(Write|Edit'), matching('(Write|Edit)')],
  'matcher in lower case': [matching('write|edit'), matching('Write|Edit')],
  'permission rule as matcher': [matching('Bash(git *)'), matching('Bash')],
  'server as matcher': [matching('mcp__db'), matching('mcp__db__.*')],
  'prompt hook on SessionStart': [
    hooksFile(events('SessionStart', PROMPT)),
    hooksFile(events('Stop', PROMPT)),
  ],
  "unknown event in a skill's hooks": [skillHooks({ stop: EVENTS.Stop }), skillHooks(EVENTS)],
  "no command in a skill's hook": [
    skillHooks(events('PostToolUse', { type: 'command' }, 'Edit')),
    skillHooks(events('PostToolUse', HANDLER, 'Edit')),
  ],
  "matcher in a skill's hook": [
    skillHooks(events('PreToolUse', HANDLER, 'bash')),
    skillHooks(events('PreToolUse', HANDLER, 'Bash')),
  ],
  'misspelt tool': [agent({ tools: '[Raed, Grep]' }), agent({ tools: '[Read, Grep]' })],
  'misspelt denied tool': [agent({ disallowedTools: '[Wirte]' }), agent({ disallowedTools: '[Write]' })],
  'misspelt allowed tool': [skill({ 'allowed-tools': '[Raed]' }), skill({ 'allowed-tools': '[Read]' })],
  "agent's misspelt model": [agent({ model: 'sonet' }), agent({ model: 'sonnet' })],
  "skill's misspelt model": [skill({ model: 'hiaku' }), skill({ model: 'haiku' })],
  "agent's skill is gone": [
    { ...skill({}), ...agent({ skills: '[digs]' }) },
    { ...skill({}), ...agent({ skills: '[dig]' }) },
  ],
  // From here on, faults that were found among the peers' rules.
  "agent's skill is for people only": [
    { ...skill({ 'disable-model-invocation': 'true' }), ...agent({ skills: '[dig]' }) },
    { ...skill({ 'user-invocable': 'false' }), ...agent({ skills: '[dig]' }) },
  ],
  'agent without a fork': [skill({ agent: 'Explore' }), skill({ agent: 'Explore', context: 'fork' })],
  'a part of a tool denied': [
    agent({ disallowedTools: '["Bash(git push *)"]' }),
    agent({ disallowedTools: '[Bash]' }),
  ],
  'once outside a skill': [
    hooksFile(events('Stop', { ...HANDLER, once: true })),
    skillHooks(events('Stop', { ...HANDLER, once: true })),
  ],
  'async prompt': [
    hooksFile(events('Stop', { ...PROMPT, async: true })),
    hooksFile(events('Stop', { ...HANDLER, async: true })),
  ],
  'variable in a header': [
    hooksFile(events('Stop', HTTP)),
    hooksFile(events('Stop', { ...HTTP, allowedEnvVars: ['TEAM'] })),
  ],
  'bare variable in PowerShell': [
    running('Get-Item "$CLAUDE_PROJECT_DIR"', { shell: 'powershell' }),
    running('Get-Item "$env:CLAUDE_PROJECT_DIR"', { shell: 'powershell' }),
  ],
  'root without braces': [
    saying('Run `sh "$CLAUDE_PLUGIN_ROOT/scripts/run.sh"`.'),
    saying(`Run \`sh "${ROOT}/scripts/run.sh"\`.`),
  ],
  'joined command': [saying('BRANCH=!`git branch`'), saying('Branch: !`git branch`')],
};

export const CASES_IN_USE: readonly BenchCase[] = Object.entries(PAIRS).flatMap(([id, [faulty, sound]]) => [
  { id, group: 'Fails in use', files: { ...SOUND, ...faulty } },
  { id: `${id}, put right`, group: 'Works in use', files: { ...SOUND, ...sound } },
]);

/** A sound plugin with the parts that cases are made of. */
export const CONTROL: Example = {
  ...SOUND,
  ...EXTRAS,
  ...skill({}),
  ...agent({}),
  ...component('kit/commands/sow.md'),
  ...component('kit/output-styles/terse.md'),
  ...hooksFile(events('PostToolUse', HANDLER)),
  ...json('kit/.mcp.json', { mcpServers: { db: SERVER } }),
};

/** The cases of `check:hosts` whose ids hash lowest, so that a new case leaves most of a sample as it was. */
export function hostCases(size: number, seed: string): BenchCase[] {
  const records = readRecords(claudeCode);
  const rank = (id: string): string => createHash('sha256').update(`${seed} ${id}`).digest('hex');
  return claudeCode.cases
    .toSorted((a, b) => compareText(rank(a.id), rank(b.id)))
    .slice(0, size)
    .map((one) => {
      const verdict = recordedVerdict(claudeCode, records, one);
      if (!verdict) throw new Error(`${one.id} has no verdict. Run check:hosts with --changed --record.`);
      return {
        id: one.id,
        files: one.files,
        verdict,
        group: isFaulty(verdict, one.meant) ? 'Host faults' : 'Host loads',
      };
    });
}
