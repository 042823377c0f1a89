// Compares checkers of Claude Code plugins on the same cases. docs/claude-code.md has the method.
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { claudeCode } from '../hosts/claude-code/index.ts';
import { inPairs } from '../hosts/sandbox.ts';
import { writeTree } from './corpus.ts';
import { CASES_IN_USE, CONTROL, EXECUTABLE, hostCases } from './plugin-checkers/cases.ts';
import { beyond, levelOf, table, type Report } from './plugin-checkers/score.ts';
import { installCheckers, type Subject } from './plugin-checkers/tools.ts';

const { values: options } = parseArgs({
  options: {
    sample: { type: 'string', default: String(claudeCode.cases.length) },
    seed: { type: 'string', default: '1' },
    alone: { type: 'boolean', default: false },
    verbose: { type: 'boolean' },
  },
});
if (!/^\d+$/.test(options.sample)) {
  console.error('--sample takes a number of cases.');
  process.exit(2);
}

const BATCH_SIZE = 40;
const checkers = installCheckers();

/** For each case, the report of each checker. */
async function askAll(cases: readonly Omit<Subject, 'root'>[]): Promise<Report[][]> {
  const folder = mkdtempSync(join(tmpdir(), 'compound-kb-cases-'));
  try {
    const subjects = cases.map((one, index) => ({ ...one, root: join(folder, String(index), 'shed') }));
    for (const { root, files } of subjects) {
      writeTree(root, Object.entries(files));
      if (EXECUTABLE in files) chmodSync(join(root, EXECUTABLE), 0o755);
    }
    const byChecker: Report[][] = [];
    for (const checker of checkers) byChecker.push(await checker.check(subjects, options.alone));
    return cases.map((_, index) => byChecker.map((reports) => reports[index] ?? null));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function show(title: string, reports: readonly Report[]): void {
  const lines = checkers.flatMap(
    ({ label }, index) =>
      reports[index]?.map(({ severity, rule, message }) => `${label}: ${severity} ${rule} ${message}`) ??
      `${label}: no report`,
  );
  console.error([title, ...lines].join('\n    '));
}

const [control = []] = await askAll([{ files: CONTROL }]);
if (options.verbose) show('Control', control);
const broken = checkers.find((_, index) => control[index] === null);
if (broken) throw new Error(`${broken.label} gives no report on a sound plugin, so it is not running.`);

const sample = hostCases(Number(options.sample), options.seed);
const cases = [...CASES_IN_USE, ...sample];
const batches = Array.from({ length: Math.ceil(cases.length / BATCH_SIZE) }, (_, index) =>
  cases.slice(index * BATCH_SIZE, (index + 1) * BATCH_SIZE),
);
const results = await inPairs(batches, async (batch) => {
  const answers = await askAll(batch);
  return batch.map(({ id, group }, at) => {
    const reports = (answers[at] ?? []).map((said, index) => said && beyond(control[index] ?? [], said));
    if (options.verbose) show(`${group}: ${id}`, reports);
    return { group, levels: reports.map(levelOf) };
  });
});

console.log(`${sample.length} of the host's ${claudeCode.cases.length} cases, with seed ${options.seed}.\n`);
console.log(
  table(
    checkers.map(({ label }) => label),
    results.flat(),
  ),
);
