import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readKnowledgeBase } from '../../src/read/knowledge-base.ts';
import { planReleaseDocs } from '../../src/release/index.ts';
import { writeChanges } from '../../src/write/changes.ts';
import { makeRepo, snapshot } from '../support/repo.ts';
import { components, MANIFEST, MARKETPLACE } from './fixtures.ts';

const ENCODERS = {
  utf8: (text) => Buffer.from(text),
  bom: (text) => Buffer.from(`\uFEFF${text}`),
  utf16le: (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  utf16be: (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  latin1: (text) => Buffer.from(text.replace(/[^\0-\xff]/gu, 'é'), 'latin1'),
};

// `#` is a count to correct, and `%` the same figure where it must stay.
const BLOCKS = [
  'Garden ships # skills.',
  'This plugin has **#** skills,  \nand a café. 🌱',
  '| Kind | Count |\n|---|--:|\n| Skills\t|  #  |',
  '![Skills: #](https://img.shields.io/badge/skills-#-blue)',
  '<p align="center">Garden&nbsp;ships <b># skills</b></p>',
  'Orchard ships % skills.',
  'Limit: % skills.',
  '```\nGarden ships % skills.\n```',
  '<!-- Garden ships % skills. -->',
  'Über % Beete, 庭 \t ',
];

const repository = fc.record({
  blocks: fc.array(fc.constantFrom(...BLOCKS), { maxLength: 8 }),
  lineEnds: fc.array(fc.constantFrom('\n', '\r\n'), { minLength: 1, maxLength: 3 }),
  encoding: fc.constantFrom(...Object.keys(ENCODERS)),
  jsonEncoding: fc.constantFrom('utf8', 'bom'),
  gap: fc.constantFrom('', ' ', '\n\t', '\n    '),
  ending: fc.constantFrom('', '\n', '\n\n'),
  noise: fc.json({ maxDepth: 2 }),
  stale: fc.integer({ min: 4, max: 120 }),
});

function filesOf({ blocks, lineEnds, encoding, jsonEncoding, gap, ending, noise, stale }, count, version) {
  const finish = (text, name) => {
    let line = 0;
    return ENCODERS[name](`${text}${ending}`.replaceAll('\n', () => lineEnds[line++ % lineEnds.length]));
  };
  const fields = [
    '"name":"garden"',
    `"description":${gap}"Caf\\u00e9 \\/ \\"beds\\". Ships ${count} skills."`,
    `"x":[1.50,1e3,12345678901234567890,"Ships ${stale} skills.",{"version":"1.0.0"},${noise}]`,
  ].join(`,${gap}`);
  const body = blocks.join('\n\n').replaceAll('#', count).replaceAll('%', stale);
  return {
    ...components({ skills: 3 }),
    'README.md': finish(`# Garden\n\n${body}`, encoding),
    [MANIFEST]: finish(`{${gap}${fields},"version":"1.1.0"}`, jsonEncoding),
    [MARKETPLACE]: finish(
      `{"name":"shed","plugins":[{"source":"./",${fields},"version":"${version}"}]}`,
      jsonEncoding,
    ),
  };
}

test('release-docs leaves the bytes of a repository that was written with the true figures', () => {
  fc.assert(
    fc.property(repository, (shape) => {
      const root = makeRepo(filesOf(shape, shape.stale, '1.0.0'));
      writeChanges(root, planReleaseDocs(readKnowledgeBase(root)).changes);
      expect(snapshot(root)).toEqual(snapshot(makeRepo(filesOf(shape, 3, '1.1.0'))));
    }),
    { seed: 3, numRuns: 100 },
  );
});
