import js from '@eslint/js';
import astro from 'eslint-plugin-astro';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const LAYERS = ['schema', 'read', 'write', 'check', 'search', 'release', 'upkeep', 'site', 'mcp', 'cli'];

// Data flows one way: each layer may import only the layers listed for it.
const MAY_IMPORT = {
  schema: [],
  read: ['schema'],
  write: ['schema', 'read'],
  search: ['schema', 'read', 'write'],
  release: ['schema', 'read', 'write'],
  check: ['schema', 'read', 'write', 'release'],
  upkeep: ['schema', 'read', 'write', 'check', 'search'],
  site: ['schema', 'read', 'write', 'check', 'search', 'release', 'upkeep'],
  mcp: ['schema', 'read', 'write', 'check', 'search', 'upkeep'],
};

const importDirections = Object.entries(MAY_IMPORT).map(([layer, allowed]) => {
  const barred = LAYERS.filter((other) => other !== layer && !allowed.includes(other));
  const patterns = [{ regex: `^(\\.\\./)+(${barred.join('|')})/`, message: 'See docs/architecture.md.' }];
  if (layer !== 'site') patterns.push({ regex: '^astro($|[/:])', message: 'Only the site loads Astro.' });
  return {
    files: [`src/${layer}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-properties': [
        'error',
        { object: 'process', property: 'exit', message: 'Only the CLI ends the process.' },
      ],
    },
  };
});

export default defineConfig(
  { ignores: ['dist', '**/_site', '**/.astro'] },
  js.configs.recommended,
  typescript.configs.strict,
  astro.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/**/*.ts', 'scripts/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  importDirections,
);
