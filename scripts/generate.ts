// Writes docs/rules.md and the JSON Schemas. A test fails when they are out of date.
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../src/package-info.ts';
import { writeAtomically } from '../src/write/atomic.ts';
import { generatedFiles } from './generated/files.ts';

for (const [path, text] of generatedFiles()) writeAtomically(join(PACKAGE_ROOT, path), text);
