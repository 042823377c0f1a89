// The package is on no registry, so whatever is fetched by its name is a stranger's.
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { VERSION } from '../../src/package-info.ts';
import { programOf } from '../../src/upkeep/init/commands.ts';
import { CHECKOUT, CLI, startProgram } from '../support/cli.ts';
import { learning, makeRepo, readText, writeFiles } from '../support/repo.ts';

const NAME = String.raw`compound-kb(?:@\S*)?(?![\w./-])`;
const RUNNER_RE = new RegExp(
  String.raw`\b(npx|pnpx|bunx|npm (?:exec|x)|bun x|(?:pnpm|yarn) dlx) ((?:-\S* (?:[^\s-]\S* )??)*?)${NAME}`,
  'g',
);
const INSTALL_RE = new RegExp(
  String.raw`(?:\b(?:npm|pnpm|yarn|bun)(?: global)? (?:install|i|add) (?:-\S+ )*|(?:--package[= ]|npx -p ))${NAME}`,
  'g',
);

function fetchesByName(text) {
  // A command may be written as the lists of JSON or YAML.
  const words = text.replace(/["']?\bargs["']?:|^\s*- |[\s"',[\]\\]/gm, ' ').replace(/ +/g, ' ');
  const isSafe = ([, runner, flags]) =>
    flags.includes('--package=') || (/^(npx|npm)/.test(runner) && flags === '--no -- ');
  const runs = [...words.matchAll(RUNNER_RE)].filter((match) => !isSafe(match));
  return [...runs, ...words.matchAll(INSTALL_RE)].map(([command]) => command);
}

it.each([
  'npx compound-kb dev',
  'npx -y compound-kb@latest',
  'npx --no compound-kb --help',
  'npx --package=compound-kb -- compound-kb',
  'npm exec -- compound-kb',
  'pnpm dlx compound-kb',
  'yarn dlx compound-kb',
  'bunx compound-kb',
  'npm install -D compound-kb',
  '{ "command": "npx", "args": ["compound-kb", "mcp"] }',
  'command: npx\nargs:\n  - compound-kb',
])('the scan finds %j', (text) => expect(fetchesByName(text)).not.toEqual([]));

it('no document, example, help text or message fetches the package by name', () => {
  const paths = ['docs', 'content', 'examples', 'schemas', 'src'].flatMap((folder) =>
    readdirSync(join(CHECKOUT, folder), { recursive: true })
      .filter((path) => /\.(md|html|json|ya?ml|m?js|ts|astro)$/.test(path))
      .map((path) => join(folder, path)),
  );
  expect(paths).toContain(join('content', '.mcp.json'));
  const found = ['README.md', ...paths].flatMap((path) =>
    fetchesByName(readText(CHECKOUT, path)).map((command) => `${path}: ${command}`),
  );
  expect(found).toEqual([]);
});

it.each([
  ...['npm', 'pnpm', 'yarn', 'bun'].map((manager) => ({ type: 'dependency', manager })),
  { type: 'git', spec: 'github:team/compound-kb#v1' },
])('nor does what init writes for %j', (install) => expect(fetchesByName(programOf(install))).toEqual([]));

it("the README's form runs the installed copy, with every flag", async () => {
  const root = makeRepo({ 'package.json': {}, 'docs/solutions/oven.md': learning() });
  writeFiles(root, { 'node_modules/.bin/.keep': '' });
  writeFileSync(
    join(root, 'node_modules/.bin/compound-kb'),
    `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`,
    { mode: 0o755 },
  );
  const [program, ...form] = /^npx .*?compound-kb/m.exec(readText(CHECKOUT, 'README.md'))[0].split(' ');
  const options = { cwd: root, env: { npm_config_offline: 'true', npm_config_local_prefix: root } };
  const run = async (...args) => (await startProgram(program, [...form, ...args], options).done).stdout;
  expect(await run('--version')).toBe(`${VERSION}\n`);
  expect(JSON.parse(await run('list', '--json')).entries).toHaveLength(1);
});
