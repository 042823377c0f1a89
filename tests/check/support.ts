import { planFixes, validate } from '../../src/check/index.ts';
import { FileSet } from '../../src/read/file-set.ts';
import { readKnowledgeBase } from '../../src/read/knowledge-base.ts';
import { cli } from '../support/cli.ts';

/** A repository in memory, from `{path: content}`. An object that is not a Buffer is JSON. */
export function inMemory(files) {
  const bytes = (path) => {
    const content = files[path];
    return Buffer.from(
      typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content, null, 2),
    );
  };
  const store = { size: (path) => bytes(path).length, read: bytes };
  return readKnowledgeBase(process.env.COMPOUND_KB_SCRATCH, {
    files: new FileSet(Object.keys(files), store),
  });
}

export const check = (files, options) => validate(inMemory(files), options).diagnostics;

/** Each finding as `rule line`, with a `?` after a warning. */
export const brief = (files, options) =>
  check(files, options).map(
    ({ rule, line, severity }) => `${rule}${severity === 'warning' ? '?' : ''} ${line}`,
  );

/** The files after `--fix`. */
export function fixed(files) {
  return {
    ...files,
    ...Object.fromEntries(planFixes(inMemory(files)).map(({ path, after }) => [path, after])),
  };
}

/** Runs the real `validate --format json`. */
export async function validateJson(root, ...args) {
  const { code, stdout, stderr } = await cli(root, ['validate', '--format', 'json', ...args]);
  return { code, stderr, ...JSON.parse(stdout) };
}
