import { parseDocument, stringify } from 'yaml';
import { formatBaseline } from '../../check/baseline.ts';
import { withFiles } from '../../check/overlay.ts';
import { runRules, type Problem } from '../../check/run.ts';
import { CONFIG_FILE, configPath } from '../../read/config.ts';
import type { KnowledgeBase } from '../../read/knowledge-base.ts';
import { readSource } from '../../read/source.ts';
import { readUpstreamConfig } from '../../read/upstream-config.ts';

/** The repository as it will be read once its config has these top-level keys. */
function withSettings(kb: KnowledgeBase, lines: string): KnowledgeBase {
  const path = configPath(kb.allFiles);
  const read = (text: string): object => ({ ...(parseDocument(text).toJS() as object | null) });
  const settings = { ...(path && read(readSource(kb.allFiles, path).text)), ...read(lines) };
  return withFiles(kb, new Map([[path ?? CONFIG_FILE, Buffer.from(stringify(settings))]]));
}

/**
 * The baseline with which `validate` passes once the config has `lines`; null where it passes without one. Lines for
 * an existing config are the user's to paste, so that baseline holds before and after.
 */
export function acceptedFindings(
  kb: KnowledgeBase,
  lines: string,
): { text: string; findings: number } | null {
  const keyOf = ({ source, span, rule, message }: Problem): string =>
    [source.path, span.start, rule.id, message].join('\0');
  const states = [
    ...(!lines || configPath(kb.allFiles) ? [kb] : []),
    ...(lines ? [withSettings(kb, lines)] : []),
  ];
  const all = states.flatMap((state) => runRules(state).problems);
  const problems = [...new Map(all.map((problem) => [keyOf(problem), problem])).values()];
  const { strict } = readUpstreamConfig(kb);
  const fails = problems.some(({ severity }) => strict || severity === 'error');
  return fails || kb.config.baseline ? { text: formatBaseline(problems), findings: problems.length } : null;
}
