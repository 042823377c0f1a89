/** The version that the schemas of a plugin's files were checked against, by `npm run check:hosts`. */
export const CLAUDE_CODE_VERSION = '2.1.353';

/** How a finding names it. What it does not know, a later version may. */
export const CLAUDE_CODE = `Claude Code ${CLAUDE_CODE_VERSION}`;

/** The marketplaces that it takes only from Anthropic's own repositories. */
export const OFFICIAL_MARKETPLACES: readonly string[] =
  `claude-code-marketplace claude-code-plugins claude-plugins-official claude-plugins-community
  claude-community anthropic-marketplace anthropic-plugins agent-skills anthropic-agent-skills
  knowledge-work-plugins life-sciences claude-for-legal claude-for-financial-services
  financial-services-plugins first-party-plugins healthcare`.split(/\s+/);

const SOUNDS_OFFICIAL_RE = /official[\W_]*(claude|anthropic)|(claude|anthropic)[\W_]*official/i;

/** Whether it can stand on either side of `plugin@marketplace`. */
export const isInstallName = (name: string): boolean => /^[a-z0-9][\w.-]*$/i.test(name);

export function isReservedMarketplaceName(name: string): boolean {
  return (
    OFFICIAL_MARKETPLACES.includes(name.toLowerCase()) ||
    SOUNDS_OFFICIAL_RE.test(name) ||
    /^(claude|anthropic)[\W_]*(marketplace|plugins)|^claudeai-/i.test(name) ||
    /^(inline|builtin|skills-dir|synced)$/i.test(name) ||
    name in Object.prototype
  );
}

export function isReservedPluginName(name: string): boolean {
  const words = name.toLowerCase().replace(/[\W_]+/g, '-');
  return /^(claude|anthropics?)(-|$)|^cc-plugin-/.test(words) || SOUNDS_OFFICIAL_RE.test(name);
}
