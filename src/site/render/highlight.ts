import type { LanguageInput, RegexEngine, ThemeRegistration } from 'shiki/core';
import type { StateStack } from 'shiki/textmate';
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

/** Names that GitHub knows and Shiki does not. */
const ALIASES = new Map(
  Object.entries({
    geojson: 'json',
    topojson: 'json',
    svg: 'xml',
    golang: 'go',
    env: 'dotenv',
    patch: 'diff',
    'obj-c': 'objc',
    node: 'js',
    python3: 'python',
    xhtml: 'html',
  }),
);

type Highlight = (code: string) => string;

let engine: Promise<RegexEngine> | undefined;
const highlighters = new Map<unknown, Promise<Highlight>>();

/** One highlighter a grammar: in a shared one, a block's colours would depend on which grammars other pages loaded. */
async function createHighlight(language: string, definition: LanguageInput): Promise<Highlight> {
  const [core, oniguruma, { EncodedTokenMetadata, INITIAL }] = await Promise.all([
    import('shiki/core'),
    import('shiki/engine/oniguruma'),
    import('shiki/textmate'),
  ]);
  engine ??= oniguruma.createOnigurumaEngine(import('shiki/wasm'));
  const shiki = await core.createHighlighterCore({
    engine,
    themes: [THEME],
    langs: [definition],
    warnings: false,
  });
  const classes = shiki.setTheme('classes').colorMap.map((colour) => CLASSES[Number(colour.slice(1))]);
  const grammar = shiki.getLanguage(language);

  const highlightLine = (line: string, state: StateStack): [html: string, state: StateStack] => {
    // Bounded by length and not by time, which would colour a page differently on a busy machine.
    if (!line || line.length > MAX_LINE_LENGTH) return [escapeHtml(line), state];
    const { tokens, ruleStack } = grammar.tokenizeLine2(line, state);
    let html = '';
    for (let index = 0; index < tokens.length; index += 2) {
      const text = escapeHtml(line.slice(tokens[index], tokens[index + 2]));
      const name = classes[EncodedTokenMetadata.getForeground(tokens[index + 1] ?? 0)];
      html += name ? `<span class="${name}">${text}</span>` : text;
    }
    return [html, ruleStack];
  };

  // Teams repeat the same commands and imports all over, and outside any construct a line always reads the same.
  const known = new Map<string, ReturnType<typeof highlightLine>>();
  return (code) => {
    let state = INITIAL;
    const lines = code.split(/\r\n?|\n/).map((line) => {
      const key = state.depth === 1 ? `${state === INITIAL} ${line}` : null;
      const result = (key && known.get(key)) || highlightLine(line, state);
      if (key && result[1].depth === 1) known.set(key, result);
      state = result[1];
      return result[0];
    });
    return lines.join('\n');
  };
}

/** Code as HTML. An unknown language, or a block too large to be worth it, stays plain. */
export async function highlight(code: string, name: string): Promise<string> {
  const language = ALIASES.get(name) ?? name;
  if (!language || code.length > MAX_BLOCK_LENGTH) return escapeHtml(code);
  const { bundledLanguages } = await import('shiki/langs');
  if (!Object.hasOwn(bundledLanguages, language)) return escapeHtml(code);
  const definition = bundledLanguages[language as keyof typeof bundledLanguages];
  const highlighter = highlighters.get(definition) ?? createHighlight(language, definition);
  highlighters.set(definition, highlighter);
  return (await highlighter)(code);
}
