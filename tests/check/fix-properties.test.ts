import * as fc from 'fast-check';
import matter from 'gray-matter';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { readFrontmatter } from '../../src/read/frontmatter/index.ts';
import { RUNS, typedLine, yamlSoup } from '../read/frontmatter/arbitraries.ts';
import { check, fixed } from './support.ts';

const PLAN = 'docs/plans/a.md';
const LEARNING = 'docs/solutions/a.md';
const BODY = '\n# Body: *not* YAML #1\n\n---\n\ttitle: x \n';
const runs = { ...RUNS, numRuns: RUNS.numRuns * 0.6 };

// What is left out here is YAML's own syntax, used as such: quotes, a block scalar, a list, a real comment.
const unquotedText = typedLine
  .map((text) => text.trim())
  .filter(
    (text) =>
      text &&
      !/^(["'#]|[|>][-\d]*( +#.*)?$|\[ *(\]|["'])|\{.*\}|&[\w-]+ +\[.*\]$|-( |$))| #(\s|$)| {2}#/.test(text),
  );

it('keeps any text that someone typed without quotes, for every parser', () => {
  const property = fc.property(unquotedText, fc.constantFrom('\n', '\r\n'), (text, lineEnd) => {
    const file = `---\ntitle: ${text}\nsymptoms:\n  - ${text}\n---${BODY}`.replaceAll('\n', lineEnd);
    const meant = { title: text, symptoms: [text] };

    expect(readFrontmatter(file).data).toEqual(meant);

    const after = fixed({ [PLAN]: file });
    expect(check(after)).toEqual([]);
    expect(matter(after[PLAN], {}).data).toEqual(meant);
    expect(parse(after[PLAN].split(/^---\r?$/m)[1], { version: '1.1' })).toEqual(meant);
    expect(after[PLAN].endsWith(`---${BODY}`.replaceAll('\n', lineEnd))).toBe(true);
  });
  return fc.assert(property, runs);
});

it('keeps the values of any block when it repairs only YAML', () => {
  const property = fc.property(yamlSoup, (block) => {
    // Whether `&x` is an anchor or text depends on a `*x` elsewhere, which quoting can turn into text.
    fc.pre(!(block.includes('&x') && block.includes('*x')));
    const path = 'docs/guide.md';
    const file = `---\n${block}\n---${BODY}`;
    expect(readFrontmatter(fixed({ [path]: file })[path]).data).toEqual(readFrontmatter(file).data);
  });
  return fc.assert(property, runs);
});

it('leaves nothing fixable, keeps the body, and changes nothing on a second run', () => {
  const bodyOf = (text) => text.slice(readFrontmatter(text).bodyStart);
  const property = fc.property(yamlSoup, (block) => {
    const file = `---\n${block}\n---${BODY}`;
    const once = fixed({ [LEARNING]: file });
    expect(fixed(once)).toEqual(once);
    expect(check(once).filter(({ fixable }) => fixable)).toEqual([]);
    expect(bodyOf(once[LEARNING])).toBe(bodyOf(file));
  });
  return fc.assert(property, runs);
});
