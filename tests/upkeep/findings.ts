import { readKnowledgeBase } from '../../src/read/knowledge-base.ts';
import { audit } from '../../src/upkeep/index.ts';

export const at = (name) => `docs/solutions/${name}.md`;
export const findings = (root, kind) =>
  audit(readKnowledgeBase(root)).findings.filter((finding) => finding.kind === kind);
