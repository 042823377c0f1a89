import { execFileSync } from 'node:child_process';
import { existsSync, renameSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { z } from 'zod';
import { validate } from '../../../src/check/index.ts';
import { readKnowledgeBase } from '../../../src/read/knowledge-base.ts';
import { cacheHome } from '../../../src/write/cache.ts';
import { claudeCode } from '../../hosts/claude-code/index.ts';
import type { Files, Verdict } from '../../hosts/host.ts';
import { installHost } from '../../hosts/install.ts';
import { installPeer } from '../install-peer.ts';
import { inNode, inPython, inShell, outputsOf } from './batch.ts';
import type { Report, Said } from './score.ts';

const VERSIONS = { 'claude-code-lint': '0.5.0', agnix: '0.59.3', skillsaw: '0.22.0' };

/** A marketplace on disk. */
export interface Subject {
  readonly root: string;
  readonly files: Files;
  /** What Claude Code is on record as making of it. */
  readonly verdict?: Verdict;
}

export interface Checker {
  readonly label: string;
  /** `isAlone` gives each subject a process of its own. */
  check(subjects: readonly Subject[], isAlone: boolean): Promise<Report[]>;
}

/** Installs a wheel once, in the user's cache folder, and returns the folder. */
function installFromPyPi(name: 'agnix' | 'skillsaw'): string {
  const folder = join(cacheHome(), 'bench', `${name}-${VERSIONS[name]}`);
  if (existsSync(folder)) return folder;
  console.error(`Installing ${name} in ${folder}…`);
  const unfinished = `${folder}.${process.pid}`;
  const options = ['--quiet', '--only-binary=:all:', '--target', unfinished];
  try {
    execFileSync('python3', ['-m', 'pip', 'install', ...options, `${name}==${VERSIONS[name]}`], {
      stdio: ['ignore', 2, 2],
    });
    renameSync(unfinished, folder);
  } finally {
    rmSync(unfinished, { recursive: true, force: true });
  }
  return folder;
}

/** Runs a command on some paths of each subject, and joins their JSON reports. */
function running(
  command: readonly string[],
  report: z.ZodType<Said[]>,
  pathsOf = ({ root }: Subject): string[] => [root],
): Checker['check'] {
  return async (subjects, isAlone) => {
    const targets = subjects.map((subject) =>
      pathsOf(subject).map((path) => ({
        path,
        content: JSON.stringify([relative(subject.root, path), subject.files]),
      })),
    );
    const outputs = await outputsOf(command, targets.flat(), isAlone);
    return targets.map((own) => {
      const texts = own.map((target) => outputs.get(target) ?? '');
      if (!texts.every((text) => text.trimStart().startsWith('{'))) return null;
      return texts.flatMap((text) => report.parse(JSON.parse(text)));
    });
  };
}

const remarks = z.array(z.object({ message: z.string(), ruleId: z.string().default('') }));
const twoLists = z
  .object({ errors: remarks, warnings: remarks })
  .transform(({ errors, warnings }): Said[] => [
    ...errors.map(({ ruleId, message }) => ({ severity: 'error', rule: ruleId, message })),
    ...warnings.map(({ ruleId, message }) => ({ severity: 'warning', rule: ruleId, message })),
  ]);

/** The record holds only the warnings that a part is dropped or a key unknown. */
function onRecord({ validate, unknown }: Verdict): Said[] {
  if (validate === 'passes' && !unknown) return [];
  const severity = validate === 'fails' ? 'error' : 'warning';
  return [{ severity, rule: 'recorded', message: validate === 'passes' ? 'unknown key' : validate }];
}

function host(): Checker {
  const report = z
    .object({ manifest: twoLists.nullable(), contents: z.array(twoLists) })
    .transform(({ manifest, contents }) => [...(manifest ?? []), ...contents.flat()]);
  const command = inShell(installHost(claudeCode.package), 'plugin', 'validate', '--json');
  const live = running(command, report, ({ root, verdict }) =>
    verdict ? [] : [root, join(root, 'kit/.claude-plugin/plugin.json')],
  );
  return {
    label: `\`claude plugin validate\` ${claudeCode.package.version}`,
    async check(subjects) {
      // It starts anew for each path, so a batch would only near the sandbox's time limit.
      const reports = await live(subjects, true);
      return subjects.map(({ verdict }, index) => (verdict ? onRecord(verdict) : (reports[index] ?? null)));
    },
  };
}

function claudeCodeLint(): Checker {
  const name = 'claude-code-lint';
  const entry = join(installPeer(name, { [name]: VERSIONS[name] }), name, 'dist/cli.js');
  const report = z.object({ validators: z.array(twoLists) }).transform(({ validators }) => validators.flat());
  const command = inNode(entry, 'check-all', '--no-cache', '--format', 'json', '--cwd');
  return {
    label: `${name} ${VERSIONS[name]}`,
    // From a marketplace it does not look into the plugin's agents or hooks.
    check: running(command, report, ({ root }) =>
      [root, join(root, 'kit')].filter((path) => existsSync(path)),
    ),
  };
}

function agnix(): Checker {
  const program = join(installFromPyPi('agnix'), 'bin/agnix');
  const report = z
    .object({ diagnostics: z.array(z.object({ level: z.string(), rule: z.string(), message: z.string() })) })
    .transform(({ diagnostics }) => diagnostics.map(({ level, ...rest }) => ({ severity: level, ...rest })));
  return {
    label: `agnix ${VERSIONS.agnix}`,
    check: running(inShell(program, '--target', 'claude-code', '--format', 'json'), report),
  };
}

function skillsaw(): Checker {
  const python = execFileSync('python3', ['-c', 'import sys; print(sys.executable)'], { encoding: 'utf8' });
  const command = inPython(
    python.trim(),
    installFromPyPi('skillsaw'),
    'skillsaw',
    'lint',
    '--format',
    'json',
  );
  const report = z
    .object({
      violations: z.array(z.object({ severity: z.string(), rule_id: z.string(), message: z.string() })),
    })
    .transform(({ violations }) => violations.map(({ rule_id: rule, ...rest }) => ({ rule, ...rest })));
  return { label: `skillsaw ${VERSIONS.skillsaw}`, check: running(command, report) };
}

const ours: Checker = {
  label: '`compound-kb validate`',
  check: (subjects) =>
    Promise.resolve(subjects.map(({ root }) => [...validate(readKnowledgeBase(root)).diagnostics])),
};

export const installCheckers = (): Checker[] => [host(), claudeCodeLint(), agnix(), skillsaw(), ours];
