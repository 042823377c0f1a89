// Checks the counts, versions and README tables of plugins. Takes the options of `compound-kb validate`.
import { countRules } from '../src/check/rules/count/index.ts';

process.argv.splice(2, 0, 'validate', ...countRules.flatMap(({ id }) => ['--only', id]));
await import('../src/cli/main.ts');
