import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { stringify } from 'yaml';

export function scratchFolder() {
  return mkdtempSync(join(process.env.COMPOUND_KB_SCRATCH, 'repo-'));
}

/** Writes `{path: content}`. An object that is not a Buffer is written as JSON. */
export function writeFiles(root, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
    writeFileSync(join(root, path), isRaw ? content : `${JSON.stringify(content, null, 2)}\n`);
  }
}

export function makeRepo(files = {}) {
  const root = scratchFolder();
  writeFiles(root, files);
  return root;
}

export function git(root, ...args) {
  const identity = [
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.com',
    '-c',
    'commit.gpgsign=false',
  ];
  return execFileSync('git', [...identity, ...args], { cwd: root, encoding: 'utf8', stdio: 'pipe' });
}

/** Commits everything, making the folder a git repository first if need be. */
export function commitAll(root, message = 'Change', ...options) {
  git(root, 'init', '-q', '-b', 'main');
  git(root, 'add', '-A');
  git(root, 'commit', '-q', '-m', message, ...options);
  return root;
}

export function readText(root, path) {
  return readFileSync(join(root, path), 'utf8');
}

/** Every file below a folder, outside `.git`, as `{path: bytes in latin1}`. */
export function snapshot(root) {
  const files = readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(root, join(entry.parentPath, entry.name)))
    .filter((path) => !path.startsWith('.git/'));
  return Object.fromEntries(files.sort().map((path) => [path, readFileSync(join(root, path), 'latin1')]));
}

export function markdown(data, body = 'Body.\n') {
  return `---\n${stringify(data, { lineWidth: 0 })}---\n${body}`;
}

/** A learning that passes the schema, with any fields replaced. */
export function learning(fields = {}, body = 'Body.\n') {
  const defaults = {
    title: 'The oven stays cold',
    module: 'oven',
    date: '2026-03-04',
    problem_type: 'runtime_error',
    component: 'tooling',
    severity: 'high',
    symptoms: ['Nothing bakes'],
    root_cause: 'config_error',
    resolution_type: 'config_change',
  };
  return markdown({ ...defaults, ...fields }, body);
}

export function skill(name, fields = {}, body = 'Body.\n') {
  return markdown({ name, description: 'Does one thing.', ...fields }, body);
}
