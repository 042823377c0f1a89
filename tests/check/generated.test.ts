import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { generatedFiles } from '../../scripts/generated/files.ts';
import { CHECKOUT } from '../support/cli.ts';
import { readText } from '../support/repo.ts';

const files = generatedFiles();

it.each([...files])('%s is current', (path, text) => {
  expect(readText(CHECKOUT, path), 'Run `node scripts/run.js scripts/generate.ts`').toBe(text);
});

it('keeps no schema that is no longer generated', () => {
  const shipped = readdirSync(join(CHECKOUT, 'schemas')).map((name) => `schemas/${name}`);
  expect(shipped.filter((path) => !files.has(path))).toEqual([]);
});

it('tells an editor what the bug track requires', () => {
  const schema = JSON.parse(files.get('schemas/solution.json'));
  expect(schema.required).toEqual(['module', 'date', 'problem_type', 'component', 'severity']);
  expect(schema.if.properties.problem_type.enum).toContain('ui_bug');
  expect(schema.then.required).toEqual(['symptoms', 'root_cause', 'resolution_type']);
});
