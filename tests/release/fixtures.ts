import { readKnowledgeBase } from '../../src/read/knowledge-base.ts';
import { DRIFT_FINDERS } from '../../src/release/drift.ts';
import { planReleaseDocs } from '../../src/release/index.ts';
import { FileSet } from '../../src/read/file-set.ts';
import { skill } from '../support/repo.ts';

export const MANIFEST = '.claude-plugin/plugin.json';
export const MARKETPLACE = '.claude-plugin/marketplace.json';

/** Components named `skill-1`, `agent-1` and so on, or by the names given, below `root`. */
export function components({ skills = 0, agents = 0, commands = 0 }, root = '') {
  const names = (kind, wanted) =>
    Array.isArray(wanted) ? wanted : Array.from({ length: wanted }, (_, index) => `${kind}-${index + 1}`);
  return Object.fromEntries([
    ...names('skill', skills).map((name) => [`${root}skills/${name}/SKILL.md`, skill(name)]),
    ...names('agent', agents).map((name) => [`${root}agents/${name}.md`, skill(name)]),
    ...names('command', commands).map((name) => [`${root}commands/${name}.md`, skill(name)]),
  ]);
}

export function marketplace(plugins, fields = {}) {
  return { name: 'shed', owner: { name: 'Example' }, ...fields, plugins };
}

/** A knowledge base of these files, held in memory, so that a table of many cases stays quick. */
export function inMemory(files) {
  const bytes = (path) =>
    Buffer.from(typeof files[path] === 'string' ? files[path] : JSON.stringify(files[path], null, 2));
  const store = { size: (path) => bytes(path).length, read: bytes };
  return readKnowledgeBase(process.env.COMPOUND_KB_SCRATCH, {
    files: new FileSet(Object.keys(files), store),
  });
}

export function messages(rule, files, targets = []) {
  return DRIFT_FINDERS[rule](inMemory(files), targets).map(({ message }) => message);
}

/** The files that `release-docs` would change, as they would then read. */
export function corrected(files) {
  return Object.fromEntries(planReleaseDocs(inMemory(files)).changes.map(({ path, after }) => [path, after]));
}
