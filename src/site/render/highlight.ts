import type { HighlighterCore, RegexEngine, ThemeRegistration } from 'shiki/core';
import { escapeHtml } from '../../text.ts';

const MAX_BLOCK_LENGTH = 50_000;
const MAX_LINE_LENGTH = 1000;

// Tokens get a short class instead of a colour: pages stay small, and the style sheet owns light and dark.
const SCOPES_BY_CLASS: Record<string, string[]> = {
  c: ['comment', 'punctuation.definition.comment', 'markup.quote'],
  k: ['keyword', 'storage', 'variable.language', 'markup.heading'],
  s: ['string', 'markup.inline.raw'],
  n: ['constant', 'support.constant', 'markup.underline.link'],
  f: [
    'entity.name.function',
    'support.function',
    'entity.name.command',
    'entity.other.attribute-name',
    'meta.diff.range',
  ],
  t: ['entity.name.type', 'entity.name.class', 'entity.name.tag', 'support.type', 'support.class'],
  i: ['markup.inserted'],
  d: ['markup.deleted'],
  '': ['keyword.operator', 'string.unquoted.argument', 'meta.template.expression'],
};
const CLASSES = Object.keys(SCOPES_BY_CLASS);
const THEME: ThemeRegistration = {
  name: 'classes',
  fg: '#999999',
  bg: '#ffffff',
  settings: Object.values(SCOPES_BY_CLASS).map((scope, index) => ({
    scope,
    settings: { foreground: `#00000${index}` },
  })),
};

let engine: Promise<RegexEngine> | undefined;
const highlighters = new Map<unknown, Promise<HighlighterCore>>();

/** One highlighter a grammar: in a shared one, a block's colours would depend on which grammars other pages loaded. */
async function highlighterFor(language: string): Promise<HighlighterCore | undefined> {
  const { bundledLanguages } = await import('shiki/langs');
  if (!Object.hasOwn(bundledLanguages, language)) return undefined;
  const grammar = bundledLanguages[language as keyof typeof bundledLanguages];
  if (!highlighters.has(grammar)) {
    const [core, oniguruma] = await Promise.all([import('shiki/core'), import('shiki/engine/oniguruma')]);
    engine ??= oniguruma.createOnigurumaEngine(import('shiki/wasm'));
    highlighters.set(
      grammar,
      core.createHighlighterCore({ engine, themes: [THEME], langs: [grammar], warnings: false }),
    );
  }
  return highlighters.get(grammar);
}

/** Code as HTML. An unknown language, or a block too large to be worth it, stays plain. */
export async function highlight(code: string, language: string): Promise<string> {
  const highlighter =
    language && code.length <= MAX_BLOCK_LENGTH ? await highlighterFor(language) : undefined;
  if (!highlighter) return escapeHtml(code);
  // Bounded by length and not by time, which would colour a page differently on a busy machine.
  const options = {
    lang: language,
    theme: 'classes',
    tokenizeMaxLineLength: MAX_LINE_LENGTH,
    tokenizeTimeLimit: 0,
  };
  const lines = highlighter.codeToTokensBase(code, options).map((tokens) =>
    tokens.map(({ content, color }) => {
      const name = CLASSES[Number(color?.slice(1))];
      return name ? `<span class="${name}">${escapeHtml(content)}</span>` : escapeHtml(content);
    }),
  );
  return lines.map((tokens) => tokens.join('')).join('\n');
}
