import * as fc from 'fast-check';
import matter from 'gray-matter';
import { describe, expect, it } from 'vitest';
import { parse, parseDocument, stringify } from 'yaml';
import { readFrontmatter, setFields, yamlScalar } from '../../../src/read/frontmatter/index.ts';
import { readFlatBlock } from '../../../src/read/frontmatter/flat.ts';
import { parseBlock } from '../../../src/read/frontmatter/parse.ts';
import { applyEdits } from '../../../src/write/edits.ts';
import { anyText, RUNS, typedLine, yamlSoup } from './arbitraries.ts';

describe('the reader', () => {
  it('never throws, and gives plain JSON and spans inside the text', () => {
    const files = fc.oneof(
      anyText,
      yamlSoup,
      yamlSoup.map((block) => `---\n${block}\n---\nBody.\n`),
    );
    const property = fc.property(files, (text) => {
      const { data, bodyStart, faults } = readFrontmatter(text);
      expect(JSON.stringify(JSON.parse(JSON.stringify(data)))).toBe(JSON.stringify(data));
      for (const { start, end } of [
        { start: 0, end: bodyStart },
        ...faults.flatMap((f) => [f.span, ...f.repairs]),
      ])
        expect(0 <= start && start <= end && end <= text.length).toBe(true);
    });
    return fc.assert(property, RUNS);
  });

  it('agrees with a strict parser wherever it finds no fault', () => {
    const property = fc.property(yamlSoup, (block) => {
      const text = `---\nfirst: 1\n${block}\n---\n`;
      const { data, faults, content } = readFrontmatter(text);
      if (faults.length > 0) return;
      const yaml = text.slice(content.start, content.end).replace(/\r\n?/g, '\n');
      // Keys are kept as typed, where the parser would turn them into values first.
      const strict = parse(yaml, { mapAsMap: true, logLevel: 'error' });
      for (const [key, value] of strict)
        if (typeof key === 'string' && typeof value === 'string') expect(data[key]).toBe(value);
    });
    return fc.assert(property, RUNS);
  });

  it('gives for a flat block, on its short path, what the scanner and the parser give', async () => {
    const value = fc.oneof(
      typedLine,
      fc.lorem(),
      fc.constantFrom('2026-03-04', '"a: b"', "'a'", '""', '[a, b.c]', '[a, 1]'),
    );
    const items = fc.tuple(fc.constantFrom('', '  '), fc.array(value, { maxLength: 2 }));
    const after = fc.oneof(
      value.map((text) => ` ${text}`),
      items.map(([lead, all]) => all.map((text) => `\n${lead}- ${text}`).join('')),
    );
    const entries = fc.array(fc.tuple(fc.constantFrom('title', 'tags', 'note', 'null', 'version'), after), {
      maxLength: 3,
    });
    let taken = 0;
    const property = fc.property(entries, fc.constantFrom('\n', '\r\n'), (all, lineEnd) => {
      const block = all
        .map(([key, text]) => `${key}:${text}\n`)
        .join('')
        .replaceAll('\n', lineEnd);
      const [file, span] = [`---\n${block}---\n`, { start: 4, end: 4 + block.length }];
      const flat = readFlatBlock(file, span);
      if (!flat) return;
      taken++;
      expect(flat).toEqual(parseBlock(file, span));
    });
    await fc.assert(property, { ...RUNS, numRuns: RUNS.numRuns * 4 });
    expect(taken).toBeGreaterThan(RUNS.numRuns / 2);
  });

  it('finds no fault in what a YAML library wrote, and reads the same values', () => {
    const key = fc.constantFrom('alpha', 'beta', 'note', 'two words', 'url');
    const scalar = fc.oneof(
      anyText.filter((text) => !/[^\P{Cc}\n\t]|[\u2028\u2029\ufeff\ufffe\uffff]/u.test(text)),
      fc.lorem({ maxCount: 40 }),
      fc.integer(),
      fc.boolean(),
    );
    // A list of both texts and maps is left out, since that is how a sentence with a colon looks.
    const { value } = fc.letrec((tie) => ({
      map: fc.dictionary(fc.constantFrom('name', 'path', 'type'), tie('value'), {
        minKeys: 1,
        noNullPrototype: true,
      }),
      value: fc.oneof(
        { maxDepth: 3 },
        scalar,
        fc.array(scalar, { maxLength: 3 }),
        fc.array(tie('map'), { maxLength: 3 }),
        tie('map'),
      ),
    }));
    const style = fc.record({ collectionStyle: fc.constantFrom('any', 'flow'), indentSeq: fc.boolean() });
    const property = fc.property(fc.dictionary(key, value, { minKeys: 1 }), style, (data, options) => {
      const yaml = stringify(data, options);
      fc.pre(parseDocument(yaml).errors.length === 0);
      const read = readFrontmatter(`---\n${yaml}---\n`);
      expect(read.faults).toEqual([]);
      expect(read.data).toEqual(parse(yaml));
    });
    return fc.assert(property, RUNS);
  });
});

describe('yamlScalar', () => {
  it('gives any text back, to us and to gray-matter, in a block and in brackets', () => {
    const property = fc.property(anyText, (text) => {
      const scalar = yamlScalar(text);
      const file = `---\ntitle: ${scalar}\ntags: [${scalar}]\nsymptoms:\n  - ${scalar}\n---\n`;
      const expected = { title: text, tags: [text], symptoms: [text] };
      expect(readFrontmatter(file)).toMatchObject({ data: expected, faults: [] });
      expect(matter(file, {}).data).toEqual(expected);
    });
    return fc.assert(property, RUNS);
  });
});

describe('setFields', () => {
  it('sets any text or list, and leaves the other values and the body', () => {
    const old = fc.constantFrom(
      '',
      ' old',
      ' old # why',
      ' # why',
      '\n  - a\n  - b',
      '\n- a',
      ' [a]',
      ' |\n  a\n  b',
      ' a: b',
    );
    const value = fc.oneof(anyText, fc.array(anyText, { maxLength: 3 }));
    const property = fc.property(old, value, fc.constantFrom('\n', '\r\n'), (written, meant, lineEnd) => {
      const text = `---\nfirst: 1\nnote:${written}\nlast: 2\n---\nBody.\n`.replaceAll('\n', lineEnd);
      const edited = applyEdits(text, setFields(text, { note: meant, added: meant }));
      const { data, bodyStart } = readFrontmatter(edited);
      expect(Object.entries(data)).toEqual(Object.entries({ first: 1, note: meant, last: 2, added: meant }));
      expect(edited.slice(bodyStart)).toBe(`Body.${lineEnd}`);
      expect(edited.includes('# why')).toBe(text.includes('# why'));
    });
    return fc.assert(property, RUNS);
  });
});
