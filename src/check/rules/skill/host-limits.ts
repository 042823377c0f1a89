import type { Document } from '../../../read/document.ts';
import { folderOf, inFolder, nameOf } from '../../../read/file-set.ts';
import type { KnowledgeBase } from '../../../read/knowledge-base.ts';
import { asRecord, asText } from '../../../read/values.ts';
import type { Host } from '../../../schema/hosts.ts';
import { plural } from '../../../text.ts';
import { KEBAB_CASE_RE, kebabCase, lengthOf, MAX_DESCRIPTION_LENGTH, MAX_NAME_LENGTH } from '../../names.ts';
import { inQuotes } from '../../schema-faults.ts';

interface Breach {
  /** Null where it concerns the file or its body. */
  readonly key: string | null;
  readonly what: string;
  readonly hint: string;
}

type Limit = (document: Document, kb: KnowledgeBase) => Breach[];

const breachIf = (isBroken: boolean, key: string | null, what: string, hint: string): Breach[] =>
  isBroken ? [{ key, what, hint }] : [];

const requires =
  (key: string): Limit =>
  ({ data }) =>
    breachIf(asText(data[key]) === null, key, `"${key}" is required`, 'Add it.');

const atMost =
  (key: string, limit: number): Limit =>
  ({ data }) => {
    const what = `"${key}" may have ${plural(limit, 'character')}, and it has ${lengthOf(data[key])}`;
    return breachIf(lengthOf(data[key]) > limit, key, what, 'Shorten it.');
  };

const nameMatches =
  (pattern: RegExp, allowed: string): Limit =>
  ({ name }) =>
    breachIf(
      !pattern.test(name),
      'name',
      `the name ${inQuotes(name)} must be ${allowed}`,
      `Write ${inQuotes(kebabCase(name))}.`,
    );

const nameIsFolder: Limit = ({ name, path }) => {
  const folder = nameOf(folderOf(path));
  const what = `the name ${inQuotes(name)} must equal the folder ${inQuotes(folder)}`;
  return breachIf(folder !== '' && name !== folder, 'name', what, 'Rename one of them.');
};

const shortName = atMost('name', MAX_NAME_LENGTH);
const shortDescription = atMost('description', MAX_DESCRIPTION_LENGTH);
const specName = nameMatches(KEBAB_CASE_RE, 'a-z, 0-9 and single hyphens');
const described = requires('description');

/** Codex cuts a body only in a plugin that declares the Agent Plugins schema. */
const codexBody: Limit = ({ body, plugin }, kb) => {
  const bytes = Buffer.byteLength(body);
  const path = inFolder(kb.plugins.find(({ name }) => name === plugin)?.root ?? '', 'plugin.json');
  const schema = bytes > 8000 && kb.files.has(path) ? asRecord(kb.json(path).value)['$schema'] : null;
  const what = `the body is cut at 8,000 bytes, and it has ${plural(bytes, 'byte')}`;
  return breachIf(/agent-?plugins/i.test(asText(schema) ?? ''), null, what, 'Move detail into references/.');
};

const oneFolderDeep: Limit = ({ path }) =>
  breachIf(
    /(^|\/)skills\/(?!(?:.*\/)?skills\/)[^/]+\/[^/]+\/./.test(path),
    null,
    'a skill must lie directly under skills/',
    'Move its folder up.',
  );

const GEMINI_AGENT_KEYS = `name description kind display_name tools mcp_servers model temperature max_turns
  timeout_mins`.split(/\s+/);

const geminiAgentKeys: Limit = ({ data }) => [
  ...Object.keys(data).flatMap((key) =>
    breachIf(
      !GEMINI_AGENT_KEYS.includes(key),
      key,
      `${inQuotes(key)} is an unknown key, which it rejects`,
      'Remove it.',
    ),
  ),
  ...breachIf(
    typeof data['tools'] === 'string',
    'tools',
    '"tools" must be a list',
    'Write it as [one, two].',
  ),
];

const providerModel: Limit = ({ data }) => {
  const model = asText(data['model']);
  const what = `the model ${inQuotes(model)} must be written provider/id`;
  return breachIf(
    model !== null && !model.includes('/'),
    'model',
    what,
    'Add the provider, or remove the key.',
  );
};

const textHint: Limit = ({ data, frontmatter }) => {
  const isList =
    Array.isArray(data['argument-hint']) || frontmatter.faults.some(({ type }) => type === 'bracketed-hint');
  return breachIf(isList, 'argument-hint', '"argument-hint" must be text, and it is a list', 'Quote it.');
};

const copilotAgentFile: Limit = ({ path, body }) => [
  ...breachIf(
    !/^[\w.-]+$/.test(nameOf(path)),
    null,
    'the file name must be letters, digits, ".", "_" and "-"',
    'Rename the file.',
  ),
  ...breachIf(
    lengthOf(body) > 30_000,
    null,
    'the body may have 30,000 characters, and it has more',
    'Shorten the body.',
  ),
];

/** What each host asks beyond Claude Code. */
export const HOST_LIMITS: Record<Host, Record<'skill' | 'agent', readonly Limit[]>> = {
  codex: { skill: [shortName, described, shortDescription, codexBody], agent: [] },
  gemini: {
    skill: [
      requires('name'),
      nameMatches(/^[^:\\/<>*?"|]+$/, 'free of colons, slashes and the like'),
      described,
      oneFolderDeep,
    ],
    agent: [nameMatches(/^[a-z0-9_-]+$/, 'a-z, 0-9, "_" and "-"'), geminiAgentKeys],
  },
  kiro: {
    skill: [
      shortName,
      nameMatches(/^(?!.*--)[a-z][a-z0-9-]*$/, 'a letter, then a-z, 0-9 and single hyphens'),
      nameIsFolder,
      shortDescription,
    ],
    agent: [],
  },
  opencode: {
    skill: [requires('name'), shortName, specName, nameIsFolder, described, shortDescription],
    agent: [providerModel],
  },
  cursor: {
    skill: [nameMatches(/^[a-z0-9-]+$/, 'a-z, 0-9 and hyphens'), nameIsFolder, described],
    agent: [],
  },
  copilot: {
    skill: [shortName, nameMatches(/^[a-z0-9-]+$/, 'a-z, 0-9 and hyphens'), shortDescription, textHint],
    agent: [described, copilotAgentFile],
  },
};
