// The notes that we make of a release, as HTML: the pages and the feed show the same.
import { localName } from '../../read/describe-component.ts';
import { pluginRoute } from '../../read/routes.ts';
import type { Change, Changes } from '../../release/changes/changes.ts';
import { spans } from '../../release/changes/facts.ts';
import {
  capitalised,
  chaptersOf,
  KIND_LABELS,
  type Chapter,
  type Entry,
  type Line,
} from '../../release/changes/outline.ts';
import { referenceOf } from '../../release/changes/references.ts';
import { COMPONENT_KINDS } from '../../schema/kinds.ts';
import { escapeHtml, groupBy } from '../../text.ts';
import { inlineHtml } from '../browse/markup.ts';
import { linkHtml } from '../markup.ts';
import type { SiteContext } from './context.ts';
import { declaredParts } from './declared-parts.ts';

const keyOf = (label: string, name: string): string => `${label.toLowerCase()} ${name}`;
const pagesByPlugin = new WeakMap<SiteContext, Map<string | undefined, Map<string, string>>>();

/** The pages of a plugin's components today, or of the project's. */
function pagesOf(context: SiteContext, name: string | undefined): Map<string, string> {
  const known = pagesByPlugin.get(context) ?? new Map<string | undefined, Map<string, string>>();
  const { kb } = context;
  const plugin = kb.plugins.find((each) => each.name === name) ?? null;
  const components = name ? plugin : kb.project;
  let pages = known.get(name);
  if (!pages) {
    pages = new Map();
    for (const kind of COMPONENT_KINDS)
      for (const document of components?.[`${kind}s`].flatMap((path) => kb.document(path) ?? []) ?? [])
        pages.set(
          keyOf(kind, kind === 'command' ? localName(document, plugin) : document.name),
          kb.urlOf(document),
        );
    for (const part of components ? declaredParts(components) : [])
      pages.set(
        keyOf(part.label, part.name),
        context.url(`${name ? pluginRoute(name) : 'project'}/${part.route}`),
      );
  }
  pagesByPlugin.set(context, known.set(name, pages));
  return pages;
}

function chapterHtml(context: SiteContext, { plugin, intro, sections }: Chapter, level: number): string {
  const pages = pagesOf(context, plugin?.name);
  const lineHtml = (line: Line, components: readonly Change[] = []): string => {
    const urls = new Map(
      components.map(({ kind, name }) => [escapeHtml(name), pages.get(keyOf(KIND_LABELS[kind], name))]),
    );
    const text = inlineHtml(line.text).replace(/<code>([^<]*)<\/code>/g, (code, name: string) => {
      const url = urls.get(name);
      return url ? `<a href="${escapeHtml(url)}">${code}</a>` : code;
    });
    const reference = referenceOf(line, context.forge);
    return reference ? `${text} <small>${linkHtml(reference)}</small>` : text;
  };
  const entryHtml = ({ groups, components, ...line }: Entry): string => {
    const details = groups.flatMap(({ label, lines }) =>
      lines.map((each, index) => {
        const term = label && index === 0 ? `<b>${label}</b> ` : '';
        return `<li${label ? ' class="typed"' : ''}>${term}<span>${lineHtml(each, each.commit ? [] : components)}</span></li>`;
      }),
    );
    return `<li>${lineHtml(line, components)}${details.length ? `<ul>${details.join('')}</ul>` : ''}</li>`;
  };
  return [
    ...intro.map((line) => `<p>${lineHtml(line)}</p>`),
    ...sections.map(
      ({ title, entries }) =>
        `${title && `<h${level}>${title}</h${level}>`}<ul>${entries.map(entryHtml).join('')}</ul>`,
    ),
  ].join('');
}

/** Nothing came before the earliest tag that could say what is new in it, so it lists what it holds. */
function contentsOf({ plugins, project }: Changes): Chapter[] {
  return [
    ...plugins.map((plugin) => ({ plugin, added: plugin.added })),
    { plugin: null, added: project.added },
  ].flatMap(({ plugin, added }) => {
    const entries = Array.from(
      groupBy(added, ({ kind }) => kind),
      ([kind, components]) => ({
        text: `${capitalised(KIND_LABELS[kind])}s: ${spans(
          components.map(({ name }) => name),
          Infinity,
        )}`,
        components,
        groups: [],
      }),
    );
    return added.length
      ? { title: plugin?.name ?? '', plugin, intro: [], sections: [{ title: 'Contents', entries }] }
      : [];
  });
}

/** Its highest headings are at `level`. */
export function notesHtml(
  context: SiteContext,
  changes: Changes,
  isEarliest: boolean,
  level: number,
): string {
  const chapters = (isEarliest ? contentsOf(changes) : chaptersOf(changes)).filter(
    ({ intro, sections }) => intro.length + sections.length > 0,
  );
  const [first] = chapters;
  if (first?.sections[0]?.title && chapters.length === 1 && changes.plugins.length < 2)
    return chapterHtml(context, first, level);
  return chapters
    .map(
      (chapter) =>
        `<h${level}>${escapeHtml(chapter.title)}</h${level}>${chapterHtml(context, chapter, level + 1)}`,
    )
    .join('');
}
