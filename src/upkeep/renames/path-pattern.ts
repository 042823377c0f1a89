// Routers put brackets and signs into names: `[...slug]`, `(shop)`, `$id`, `@modal`, `+page`.
const NAME = String.raw`(?:[\w.@+$-]|\[{1,2}[\w.=-]{1,40}\]{1,2}|\([\w.-]{1,40}\))`;
const PATH = String.raw`(?:${NAME}{1,150}\/){1,30}${NAME}{0,150}\w`;

/** A path in prose, frontmatter or a code block, or a lone file name in backticks. Never the tail of a URL. */
export const PATH_RE = new RegExp(
  String.raw`(?<![^\s\x60'"([,=*|])${PATH}(?![\w/*-]|\.\w)|(?<=\x60)[\w.-]{0,100}\.\w{1,10}(?=(?::[\d:,-]+)?\x60)`,
  'g',
);

/** A path and nothing else, but for its line numbers. */
export const WHOLE_PATH_RE = new RegExp(String.raw`^${PATH}(?::\d[\d:,-]*|#[\w-]+)?$`);
