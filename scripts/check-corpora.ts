// Installs the package as a user would, then lists, validates, repairs and builds real repositories with it,
// and checks each site's links and accessibility.
// The argument is a folder with the corpora and their `unpack` script.
import { deepStrictEqual } from 'node:assert';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { readKnowledgeBase, type Listing, type Report } from '../src/index.ts';
import { git } from '../src/read/git.ts';
import { auditSite } from './accessibility.ts';
import { launchBrowser } from './browser.ts';
import { EXPECTED, type Expected } from './corpora/expected.ts';
import { installEveryWay, userEnvironment } from './corpora/install.ts';
import { deadLinks } from './dead-links.ts';

const BASE = '/handbook/';
const UNPARSABLE_RE =
  /^yaml\/(syntax|unquoted-colon|reserved-character|quotes|item-is-map|duplicate-key|indentation)/;

const unpack = resolve(process.argv[2] ?? '.', 'unpack');
if (!existsSync(unpack)) {
  console.error(`There is no ${unpack}. Usage: npm run check:corpora -- FOLDER`);
  process.exit(2);
}
const scratch = mkdtempSync(join(tmpdir(), 'compound-kb-corpora-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
const tally = { passed: 0, failed: 0 };

function check(name: string, actual: unknown, expected: unknown): void {
  try {
    deepStrictEqual(actual, expected);
    tally.passed++;
  } catch (error) {
    tally.failed++;
    console.error(`FAILED ${name}\n${String(error)}`);
  }
}

function run(bin: string, root: string, ...args: string[]): { status: number | null; stdout: string } {
  const env = { ...userEnvironment(), XDG_CACHE_HOME: join(scratch, 'cache') };
  const { status, stdout, stderr } = spawnSync(bin, args, {
    cwd: root,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  if (status !== 0 && status !== 1) console.error(stderr);
  return { status, stdout };
}

const findingsOf = (bin: string, root: string): Report['diagnostics'] =>
  (JSON.parse(run(bin, root, 'validate', '--format', 'json').stdout) as Report).diagnostics;

function checkReading(bin: string, name: string, root: string, expected: Expected): void {
  const { entries, plugins } = JSON.parse(run(bin, root, 'list', '--json').stdout) as Listing;
  check(`${name}: distinct URLs`, new Set(entries.map(({ url }) => url)).size, entries.length);
  for (const [kind, count] of Object.entries(expected.kinds)) {
    check(`${name}: ${kind}`, entries.filter((entry) => entry.kind === kind).length, count);
  }
  for (const [plugin, counts] of Object.entries(expected.plugins ?? {})) {
    const actual = plugins.find((each) => each.name === plugin)?.counts;
    check(`${name}: ${plugin}`, actual, { ...actual, ...counts });
  }
  const findings = findingsOf(bin, root);
  check(
    `${name}: drift`,
    findings.filter(({ rule }) => /^count\/|version-drift/.test(rule)).length,
    expected.drift,
  );
  if (!expected.yaml) return;
  const unparsable = new Set(findings.filter(({ rule }) => UNPARSABLE_RE.test(rule)).map(({ file }) => file))
    .size;
  const cut = findings.filter(({ rule }) => rule === 'yaml/unquoted-hash').length;
  check(`${name}: YAML faults`, { unparsable, cut }, expected.yaml);
}

function checkFixing(bin: string, name: string, root: string): void {
  const bodies = (): string[] => readKnowledgeBase(root).documents.map(({ body }) => body);
  const before = bodies();
  run(bin, root, 'validate', '--fix');
  check(
    `${name}: YAML after --fix`,
    findingsOf(bin, root).filter(({ rule }) => rule.startsWith('yaml/')),
    [],
  );
  check(`${name}: bodies after --fix`, bodies(), before);
}

execFileSync(unpack, [join(scratch, 'corpora')]);
const bins = installEveryWay(join(scratch, 'installs'));
const [firstBin = ''] = bins.values();
check(
  'the corpora',
  readdirSync(join(scratch, 'corpora'))
    .filter((name) => name in EXPECTED)
    .sort(),
  Object.keys(EXPECTED).sort(),
);

const browser = await launchBrowser();
for (const [name, expected] of Object.entries(EXPECTED)) {
  const root = join(scratch, 'corpora', name);
  const out = join(scratch, 'site');
  checkReading(firstBin, name, root, expected);
  for (const [way, bin] of bins) {
    const { status, stdout } = run(bin, root, 'build', '--out', out, '--base', BASE);
    console.log(`${name} (${way}): ${stdout.trim()}`);
    check(`${name}: build (${way})`, status, 0);
  }
  check(`${name}: dead links`, existsSync(out) && deadLinks(out, BASE).slice(0, 10), []);
  const audit = existsSync(out) ? await auditSite(browser, out) : undefined;
  console.log(`${name}: axe on ${audit?.routes.length ?? 0} types of page`);
  check(`${name}: accessibility`, audit?.violations.slice(0, 10), []);
  check(`${name}: unchanged`, git(root, ['status', '--porcelain', '--ignored']), '');
  if (expected.yaml) checkFixing(firstBin, name, root);
}
await browser.close();

console.log(`corpora: ${tally.passed} passed, ${tally.failed} failed`);
process.exitCode = tally.failed ? 1 : 0;
