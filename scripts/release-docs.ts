// Corrects counts, versions and generated tables. Takes the options of `compound-kb release-docs`.
import process from 'node:process';

process.argv.splice(2, 0, 'release-docs');
await import('../src/cli/main.ts');
