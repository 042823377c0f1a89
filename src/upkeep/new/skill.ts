import { UserError } from '../../errors.ts';
import { folderOf, inFolder } from '../../read/file-set.ts';
import type { KnowledgeBase } from '../../read/knowledge-base.ts';
import type { Plugin } from '../../read/plugin.ts';
import { nearest } from '../../schema/suggest.ts';
import { truncate } from '../../text.ts';
import type { Fields } from './fields.ts';
import { mostUsed } from './habits.ts';
import type { Outline } from './outline.ts';
import { SECTIONS } from './sections.ts';
import { slugOf } from './slug.ts';

const NAME_RE = /^(?=.{1,64}$)[a-z0-9]+(-[a-z0-9]+)*$/;

export function localPlugins(kb: KnowledgeBase): Plugin[] {
  return kb.plugins.filter(({ root }) => root !== null);
}

export function outlineSkill(kb: KnowledgeBase, title: string, given: Fields, pluginName?: string): Outline {
  const name = String(given['name'] ?? slugOf(title, /[a-z0-9]+/g));
  if (!NAME_RE.test(name)) {
    throw new UserError(
      `A skill cannot be named "${name}".`,
      'Use up to 64 lower-case letters and digits, with single hyphens.',
    );
  }
  const plugin = choosePlugin(kb, pluginName);
  const siblings = (plugin ?? kb.project).skills.filter((path) => folderOf(path) !== (plugin?.root ?? ''));
  const usual = mostUsed(siblings.map((path) => folderOf(folderOf(path))));
  const path = inFolder(
    usual ?? (plugin ? inFolder(plugin.root ?? '', 'skills') : '.claude/skills'),
    `${name}/SKILL.md`,
  );
  // Some hosts refuse angle brackets in a description.
  const description = truncate(title.replace(/[<>]/g, ' ').replace(/ +/g, ' ').trim(), 1000) || name;
  return {
    pathAt(attempt) {
      if (attempt > 1)
        throw new UserError(`${path} already exists.`, 'Choose another name, with --set name=NAME.');
      return path;
    },
    heading: title,
    fields: { name, description, ...given },
    sections: SECTIONS.skill,
  };
}

function choosePlugin(kb: KnowledgeBase, name?: string): Plugin | undefined {
  const plugins = localPlugins(kb);
  if (name === undefined && plugins.length <= 1) return plugins[0];
  const plugin = plugins.find((other) => other.name === name);
  if (plugin) return plugin;
  const names = plugins.map((other) => other.name);
  const meant = name && nearest(name, names);
  const choices = names.length
    ? `Give --plugin one of ${truncate(names.join(', '), 300)}.`
    : 'Leave out --plugin.';
  throw new UserError(
    name === undefined
      ? 'This repository has several plugins.'
      : `There is no plugin "${name}" in this repository.`,
    meant ? `Did you mean ${meant}?` : choices,
  );
}
