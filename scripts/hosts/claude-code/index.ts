import { CLAUDE_CODE_VERSION } from '../../../src/schema/claude-code.ts';
import type { Host } from '../host.ts';
import { keyCases } from '../key-cases.ts';
import { ask } from './ask.ts';
import { BLOCK_CASES } from './blocks.ts';
import { COMPONENT_TABLES } from './component-keys.ts';
import { DIFFERENCES } from './differences.ts';
import { ENCODING_CASES } from './encodings.ts';
import { FRONTMATTER_CASES } from './frontmatter.ts';
import { LAYOUT_CASES } from './layouts.ts';
import { MANIFEST_TABLES } from './manifest-keys.ts';
import { MARKETPLACE_TABLES } from './marketplace-keys.ts';
import { partsOf } from './parts.ts';
import { goodExamples, marketplaceOf } from './samples.ts';

export const claudeCode: Host = {
  id: 'claude-code',
  package: {
    name: '@anthropic-ai/claude-code',
    version: CLAUDE_CODE_VERSION,
    program: 'bin/claude.exe',
    linkScript: 'install.cjs',
  },
  cases: [
    ...[...MARKETPLACE_TABLES, ...MANIFEST_TABLES, ...COMPONENT_TABLES].flatMap(keyCases),
    ...LAYOUT_CASES,
    ...FRONTMATTER_CASES,
    ...BLOCK_CASES,
    ...ENCODING_CASES,
  ],
  differences: DIFFERENCES,
  goodExamples,
  marketplaceOf,
  ask,
  partsOf,
};
