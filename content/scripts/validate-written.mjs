// Validates the file that the agent has just written. The host shows the agent what a hook prints on
// stderr when it exits with 2, and shows the user alone when it exits with 1.
import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { json } from 'node:stream/consumers';
import { ancestors, findProgram, NOT_FOUND } from './program.mjs';

const JUDGED_RE = /\.(md|markdown|mdx|html?)$|(^|[\\/])(plugin|marketplace|hooks|\.mcp)\.json$/i;

function stop(code, message) {
  console.error(message);
  process.exitCode = code;
}

function report(diagnostics) {
  const text = diagnostics
    .map(({ file, line, column, severity, rule, message, hint }) =>
      `${file}:${line}:${column} ${severity} ${rule}: ${message} ${hint}`.trim(),
    )
    .join('\n');
  if (diagnostics.some(({ severity }) => severity === 'error')) return stop(2, text);
  const hookSpecificOutput = { hookEventName: 'PostToolUse', additionalContext: text };
  if (text) console.log(JSON.stringify({ hookSpecificOutput }));
}

function validate(event) {
  const written = event?.tool_input?.file_path;
  if (typeof written !== 'string' || !JUDGED_RE.test(written)) return;
  const project = process.env.CLAUDE_PROJECT_DIR || event.cwd || process.cwd();
  const given = resolve(event.cwd || project, written);
  if (!existsSync(given)) return;

  const file = realpathSync(given);
  const isRoot = (folder) => ['.git', 'compound-kb.yaml'].some((name) => existsSync(join(folder, name)));
  const root = ancestors(dirname(file)).find(isRoot) ?? realpathSync(project);
  if (!file.startsWith(root + sep)) return;
  const [command, ...args] = findProgram(project) ?? [];
  if (!command) return stop(1, NOT_FOUND);

  const options = ['validate', '--root', root, '--format', 'json', '--', file];
  const { status, stdout, stderr, error } = spawnSync(command, [...args, ...options], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status === 0 || (status === 1 && stdout)) report(JSON.parse(stdout).diagnostics);
  else stop(1, error?.message ?? stderr.trim());
}

validate(await json(process.stdin).catch(() => null));
