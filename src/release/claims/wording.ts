// The words that tell a statement of what a plugin holds from a look-alike.

export type Counted = 'skills' | 'agents' | 'commands' | 'mcpServers' | 'plugins';

export const NOUNS: Record<Counted, string> = {
  skills: 'skill',
  agents: 'agent',
  commands: 'command',
  mcpServers: 'MCP server',
  plugins: 'plugin',
};

const NOUN_PATTERNS: Record<Counted, string> = {
  skills: 'skills?|技能',
  agents: '(?:sub-?)?agents?|智能体|子?代理',
  commands: '(?:slash-)?commands?|命令',
  mcpServers: 'MCP servers?|MCPs|MCP ?服务器',
  plugins: 'plugins?|插件',
};

export const NOUN = Object.values(NOUN_PATTERNS).join('|');

const anyOf = (words: string): string =>
  `(?:${words
    .trim()
    .split(/\s*[,\n]\s*/)
    .join('|')})`;
const wholly = (words: string): RegExp => new RegExp(`^${anyOf(words)}$`, 'i');
const within = (words: string): RegExp => new RegExp(`(?<![a-z-])${anyOf(words)}(?![a-z-])`, 'i');
const endingIn = (words: string): RegExp => new RegExp(`(?<![a-z-])${anyOf(words)} ?$`, 'i');

const NOUN_RES = Object.entries(NOUN_PATTERNS).map(
  ([kind, noun]) => [kind as Counted, wholly(noun)] as const,
);

export function kindOfNoun(noun: string): Counted | null {
  return NOUN_RES.find(([, pattern]) => pattern.test(noun))?.[0] ?? null;
}

/** Modifiers that praise all of a kind, and so pick out no part of it. */
export const NEUTRAL_RE = wholly(`
  speciali[sz]ed, specialist, expert, custom, slash, ai, ai-powered, claude, code, agent, agentic, local, total
  curated, production-ready, production-grade, battle-tested, powerful, reusable, composable, modular, focused
  bundled, included, available, built-in, ready-to-use, ready-made, purpose-built, marketplace, installable, all
  comprehensive, professional, dedicated, interactive, opinionated, high-quality, domain-specific, unique, distinct`);

/** Modifiers that pick out a part, a change, or something that is not the plugin's. */
export const PARTIAL_RE = wholly(`
  new, more, other, additional, extra, further, remaining, following, parallel, concurrent, simultaneous, separate
  independent, different, competing, core, main, key, primary, essential, basic, top, most, popular, featured, simple
  quick, easy, common, optional, required, recommended, related, supporting, helper, shared, external, internal
  hidden, private, public, upstream, third-party, community, official, deprecated, legacy, old, removed, renamed
  experimental, beta, planned, example, sample, starter, bonus, default, active, background, coding, supported
  cli, shell, bash, terminal, git, npm, sub, user-invocable, user-facing, user-invoked, model-invoked, auto-invoked`);

/** A word that ends a noun phrase, so that a number before it counts something else. */
export const NOT_A_MODIFIER_RE = wholly(`
  a, an, the, of, for, to, in, on, at, by, with, without, from, into, via, per, as, or, and, plus, across, using, than
  that, which, when, where, if, is, are, be, can, will, not, no, you, your, our, its, their, each, every, x
  min, sec, hour, day, week, month, year, k, kb, mb, percent, hundred, thousand, dozen
  .*[^suic]s(?<!ops|aws|ios|macos|aas|js|sales|kubernetes|operations|systems)`);

export const HOLDING_VERB_RE = endingIn(`
  includes?, ships?(?: with)?, contains?, provides?, bundles?, offers?, features, has, have, holds, adds, packs
  comes with, installs, gives you, you get, access to, there are, consists of, made up of, featuring, containing
  providing, (?:collection|set|suite|library|pack|bundle|catalog|catalogue|marketplace|total|toolkit) of
  包含, 包括, 内置, 提供, 共有?, 共计`);

export const AT_LEAST_RE = endingIn('over, more than, at least, 超过');

/** In the same clause, these describe what happens in one run. */
export const ACTION_RE = within(`
  launch\\w*, spawn\\w*, dispatch\\w*, runs?, running, invok\\w+, calls?, chains?, fans? out, delegat\\w+, wraps?
  uses?, requires?, needs?, supports?, works?, compatible, tested, install, start, pick, choose, combines?`);

/** In the same sentence, these describe another time, another project or a supposition. */
export const ELSEWHERE_RE = within(`
  was, were, had, previously, formerly, originally, used to, added, removed, merged, replaced, reduced, grew, will
  would, could, if, when, e\\.g, for example, for instance, such as, say, imagine, unlike, compared, vs, versus
  upstream, inspired, forked, adapted, ported, each, every(?! use), per, v\\d+(?:\\.\\d+)+ (?:adds|brings|introduces), 新增`);

/** What may follow the noun. Anything else makes it the subject of an action, or part of a longer noun. */
export const CONTINUATION_RE = wholly(`
  and, plus, for, across, that, which, to, with, in, from, you, total, available, ready, built, below, by, out
  (?:is|are) (?:included|available|bundled), organi[sz]ed, grouped, included, designed, tailored, optimi[sz]ed
  focused, bundled, (?!running|working|reviewing|executing|using|being|having|missing|pending|remaining)[a-z]+ing`);

export const LOOK_ALIKE_TAIL_RE =
  /^,? ?(in parallel|in sequence|in (each|every|total per)|at a time|for each\b|that run|from (?!this|one|a single)|to (install|get started|run|set up))/i;

export const SELF_RE = endingIn(`
  (?:plugin|marketplace|repo|repository|collection|pack|package|toolkit|kit|suite|library|project|it|we)(?: (?:now|currently|also))?`);

export const WHOLE_RE = within('marketplace, repository, repo, total, in all, across, altogether');

/** The subject of a sentence about one part of a plugin. */
export const PART_RE = endingIn(`
  workflow, pipeline, phase, step, stage, team, swarm, panel, category, group, mode, profile, preset, tier, layer
  command, skill, agent, review, version, release, folder, directory, also`);

/** Headings of sections about the past, the future or other projects. */
export const OFF_TOPIC_RE = within(`
  change ?log, changes, history, releases?, release notes, what.?s new, what was new, new in, news, recent\\w*, updates
  migrat(?:ion|ing), upgrad\\w+, roadmap, planned, upcoming, coming soon, future, todo, deprecated, removed, archived
  compar\\w+, vs, alternatives, related, see also, credits, acknowledge?ments?, inspir\\w+, examples?, contributing
  更新日志, 版本历史, 更新记录, 路线图, 致谢`);

/** Headings and labels under which a plugin describes itself as a whole. */
export const OVERVIEW_RE = wholly(`
  (?:key |main |plugin )?(?:features|components|contents|highlights|stats|statistics), overview, about, summary
  introduction, at a glance, by the numbers, what.?s (?:inside|included|in the box|in here), what you get, includes
  what (?:is|s) (?:this|it), what it (?:does|includes|provides), included, inventory, catalog, catalogue, totals?
  (?:it|this \\w+|the plugin) (?:includes|provides|contains|ships|ships with), 简介, 概述, 概览, 组件, 功能, 特性`);

/** The words of a heading, label or cell, without numbering, emoji, asides and punctuation. */
export function wordsOf(text: string): string {
  const plain = text.slice(0, 300).replace(/[(（][^)）]*[)）]|^\W*\d+[.)] /g, ' ');
  return plain.match(/[\p{L}\p{N}][\p{L}\p{N}'’+-]*/gu)?.join(' ') ?? '';
}

/** The kind that a heading or label names as a whole: `Skills`, `Available slash commands`, `Agent reference`. */
export function kindOfLabel(text: string): Counted | null {
  const words = wordsOf(text)
    .replace(
      /^(the )?\d+\+? |^the | (reference|overview|list|catalog(ue)?|inventory|included|count|name)$/gi,
      '',
    )
    .split(/(?<!MCP) /i);
  const isWhole = words.slice(0, -1).every((word) => NEUTRAL_RE.test(word) || /^full$/i.test(word));
  return isWhole ? kindOfNoun(words.at(-1) ?? '') : null;
}
