// Each property builds a file from parts, and knows without our own reader which bytes the result must have.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { writeBaseline } from '../../src/check/baseline.ts';
import { createBaseline, planFixes, validate } from '../../src/check/index.ts';
import { today } from '../../src/read/dates.ts';
import { readKnowledgeBase } from '../../src/read/knowledge-base.ts';
import { planReleaseDocs } from '../../src/release/index.ts';
import { createDocument, planUpdate } from '../../src/upkeep/index.ts';
import { init } from '../../src/upkeep/init/init.ts';
import { planArchive, planStale } from '../../src/upkeep/retire/actions.ts';
import { writeChanges } from '../../src/write/changes.ts';
import { RUNS, typedLine } from '../read/frontmatter/arbitraries.ts';
import { commitAll, git, learning, makeRepo, readText, skill, snapshot } from '../support/repo.ts';

const OLD = 'docs/solutions/caching.md';
const NEW = 'docs/solutions/eviction.md';
const holds = (property, share = 0.12) => fc.assert(property, { ...RUNS, numRuns: RUNS.numRuns * share });

const savedAs = (...encodings) =>
  fc.tuple(fc.constantFrom(...encodings), fc.constantFrom('\n', '\r\n')).map(
    ([[encoding, addBOM], lineEnd]) =>
      (text) =>
        iconv.encode(text.replaceAll('\n', lineEnd), encoding, { addBOM }),
  );
const UNICODE = [
  ['utf8', false],
  ['utf8', true],
  ['utf16le', true],
  ['utf16be', true],
];
const saver = savedAs(...UNICODE, ['windows-1252', false]);

/** Valid YAML that no writer has a reason to touch, before and after the place of the edit. */
const otherFields = fc
  .shuffledSubarray([
    'nav:\n  - Getting Started: intro.md\n  - Why it is so slow?: faq.md',
    'environment:\n- Platform: Vercel',
    'sidebar: !include side.yml',
    'base: &base {a: 1}\nderived:\n  <<: *base',
    '# A note on caching',
    "quoted:   'Café'   # why",
    'plan: Add caching to the API',
    'see_also: [the caching layer, "3 skills"]',
    'text: |\n  severity: High\n\n  a: b #1',
    'build_id: 007',
    'channel: general #ops',
    'empty:',
  ])
  .chain((all) => fc.nat(all.length).map((cut) => [all.slice(0, cut), all.slice(cut)]))
  .map(
    ([above, below]) =>
      (lines, last = []) =>
        ['---', ...above, ...lines, ...below, ...last, '---', ''].join('\n'),
  );

const otherBlocks = fc
  .shuffledSubarray([
    'Déjà vu: caching.md is a word here.  ',
    '```\n[a](solutions/caching.md) 3 skills\nseverity: High\n```',
    '| a | b |\n|---|--:|\n| `x` | 2 |',
    '<!-- [a](solutions/caching.md) -->',
    '* one\n\n\t* two',
    '[web](https://example.com/solutions/caching.md)',
    '---',
  ])
  .map((blocks) => blocks.map((block) => `\n${block}\n`).join(''));

const bytesAt = (root, path) => readFileSync(join(root, path));
const fieldsIn = (text) => parse(text.split(/^---\r?$/m)[1], { logLevel: 'error', merge: true });
const oneLine = typedLine.map((text) => text.replace(/\s+/g, ' ').trim()).filter(Boolean);

function run(files, plan) {
  const root = makeRepo(files);
  writeChanges(root, plan(readKnowledgeBase(root)));
  return root;
}

it('--fix changes the faulty values and no other byte', () => {
  const repairs = fc.shuffledSubarray(
    [
      ['title: fix: Café  # note', 'title: "fix: Café"  # note'],
      ["severity: 'High'", "severity: 'high'"],
      ['date: 4 March 2026', 'date: 2026-03-04'],
      ['tags: [ Rate Limits,useMemo ]', 'tags: [ rate-limits,useMemo ]'],
      ['symptoms:\n  - Error: boom', 'symptoms:\n  - "Error: boom"'],
    ],
    { minLength: 1 },
  );
  return holds(
    fc.property(saver, otherFields, otherBlocks, repairs, (save, block, body, pairs) => {
      const [before, after] = [0, 1].map((side) => save(block(pairs.map((pair) => pair[side])) + body));
      expect(bytesAt(run({ [OLD]: before }, planFixes), OLD)).toEqual(after);
    }),
  );
});

it('--fix changes no letter of a double-byte code page', () => {
  const letters = fc
    .array(fc.constantFrom(...'予定表能十功許確認日本中文 A'), { minLength: 1 })
    .map((all) => all.join('').trim());
  const property = fc.property(fc.constantFrom('shift_jis', 'big5', 'gbk'), letters, (encoding, text) => {
    const bytes = iconv.encode(`---\ntitle: fix: ${text}.\ntags: [a${text}b]\n---\n`, encoding);
    const after = iconv.decode(bytesAt(run({ [OLD]: bytes }, planFixes), OLD), encoding);
    const lettersOf = (whole) => whole.replace(/["\s-]/g, '').toLowerCase();
    expect(lettersOf(after)).toBe(lettersOf(iconv.decode(bytes, encoding)));
  });
  return holds(property, 0.3);
});

it('audit stale sets three fields and changes no other byte', () =>
  holds(
    fc.property(savedAs(...UNICODE), otherFields, otherBlocks, oneLine, (save, block, body, reason) => {
      const plan = (kb) => planStale(kb, OLD, reason);
      const root = run({ [OLD]: save(block(['status: active # why']) + body) }, plan);
      const { text } = readKnowledgeBase(root).source(OLD);
      const added = [/^stale_reason: .*/m.exec(text)[0], `stale_date: ${today()}`];
      expect(bytesAt(root, OLD)).toEqual(save(block(['status: stale # why'], added) + body));
      expect(fieldsIn(text).stale_reason).toBe(reason);
    }),
  ));

it('audit archive changes references and no other byte', () => {
  const links = fc.shuffledSubarray(
    [
      '[caching](solutions/NAME.md "caching.md")',
      '> - ![a](<./solutions/NAME.md>)',
      '[a][ref]\n\n[ref]:\n  /docs/solutions/NAME.md',
      '`docs/solutions/NAME.md`',
      "<a href='solutions/NAME.md'>caching</a>",
    ],
    { minLength: 1 },
  );
  const field = fc.constantFrom(
    'related: [PATH]',
    "related:\n  - 'PATH' # caching",
    'related: >\n  On caching, see\n  PATH.',
  );
  return holds(
    fc.property(saver, otherFields, otherBlocks, links, field, (save, block, body, written, line) => {
      const guide = (name) =>
        save(
          `${block([line.replace('PATH', 'docs/solutions/NAME.md')])}${body}\n${written.join('\n\n')}\n`.replaceAll(
            'NAME',
            name,
          ),
        );
      const old = (last, link) => save(`${block(['title: Old'], last)}${body}\n[a](${link})\n`);
      const files = {
        [OLD]: old([], 'eviction.md'),
        [NEW]: learning({ title: 'New' }),
        'docs/guide.md': guide('caching'),
      };
      const root = run(files, (kb) => planArchive(kb, OLD, { successor: NEW }).changes);
      const added = [
        'status: archived',
        `superseded_by: ${NEW}`,
        `archived_date: ${today()}`,
        'archive_reason: Replaced by New',
      ];
      expect(snapshot(root)).toEqual({
        'docs/guide.md': guide('eviction').toString('latin1'),
        'docs/solutions/_archived/caching.md': old(added, '../eviction.md').toString('latin1'),
        [NEW]: files[NEW],
      });
    }),
  );
});

it('audit update changes renamed paths and no other byte, and only once', () => {
  const references = fc.shuffledSubarray(
    [
      '[caching](solutions/NAME.md#top "caching.md")',
      '> - ![a](<./solutions/NAME.md>)',
      '[a][ref]\n\n[ref]:\n  /docs/solutions/NAME.md',
      '[`NAME.md`](solutions/NAME.md)',
      'See `docs/solutions/NAME.md:3`, or docs/solutions/NAME.md.',
      "<a href='solutions/NAME.md'>caching</a>",
    ],
    { minLength: 1 },
  );
  const field = fc.constantFrom('related: [PATH]', "related:\n  - 'PATH' # caching", 'files:\n- PATH (Café)');
  const lookalikes =
    '`cat docs/solutions/caching.md` web/docs/solutions/caching.md docs/solutions/caching.mdx';
  return holds(
    fc.property(saver, otherFields, otherBlocks, references, field, (save, block, body, written, line) => {
      const text = `${block([line.replace('PATH', 'docs/solutions/NAME.md')])}${body}\n${[...written, lookalikes].join('\n\n')}\n`;
      const guide = (name) => save(text.replaceAll('NAME', name));
      const root = commitAll(makeRepo({ [OLD]: learning(), 'docs/guide.md': guide('caching') }));
      git(root, 'mv', OLD, NEW);
      const before = snapshot(commitAll(root));
      writeChanges(root, planUpdate(readKnowledgeBase(root)).changes);
      expect(snapshot(root)).toEqual({ ...before, 'docs/guide.md': guide('eviction').toString('latin1') });
      expect(planUpdate(readKnowledgeBase(root))).toEqual({ changes: [], updated: [], left: [] });
    }),
    0.06,
  );
});

/** JSON in any layout, with values that a parse and a print would respell. */
const jsonLayout = fc.constantFrom(['', ''], ['\n', '  '], ['\n', '\t'], ['\n', '    ']).map(
  ([lineEnd, indent]) =>
    (members) =>
      `{${[...members, '"size": 1.50', '"who": "Caf\\u00e9"', '"list": [ 1,2 ]'].map((member) => lineEnd + indent + member).join(',')}${lineEnd}}\n`,
);

it('release-docs changes a count and a table, and no other byte', () =>
  holds(
    fc.property(saver, jsonLayout, otherBlocks, fc.integer({ min: 2, max: 5 }), (save, json, body, count) => {
      const manifest = (stated) =>
        save(json(['"name": "garden"', `"description": "Includes ${stated} skills."`]));
      const readme = (table) =>
        save(
          `# Notes\n\n## Café\n${body}\n<!-- compound-kb:counts -->\n${table}<!-- /compound-kb:counts -->\n${body}`,
        );
      const skills = Array.from({ length: count }, (_, index) => [
        `skills/s${index}/SKILL.md`,
        skill(`s${index}`),
      ]);
      const files = {
        ...Object.fromEntries(skills),
        '.claude-plugin/plugin.json': manifest(count + 1),
        'docs/notes.md': readme(''),
      };
      const root = run(files, (kb) => planReleaseDocs(kb).changes);
      expect(bytesAt(root, '.claude-plugin/plugin.json')).toEqual(manifest(count));
      expect(bytesAt(root, 'docs/notes.md')).toEqual(
        readme(`\n| Component | Count |\n| --- | --- |\n| Skills | ${count} |\n\n`),
      );
    }),
  ));

it('init only adds to package.json, in its own encoding', () => {
  const scripts = fc.constantFrom([], ['"scripts": {}'], ['"scripts": { "kb:dev":"mine" }']);
  const property = fc.property(saver, jsonLayout, scripts, (save, json, members) => {
    const before = save(json(members));
    const root = makeRepo({ 'package.json': before });
    init(readKnowledgeBase(root), { from: 'git+https://example.com/kb.git' });
    const after = bytesAt(root, 'package.json');
    const common = before.findIndex((byte, index) => byte !== after[index]);
    expect(after.subarray(common + after.length - before.length)).toEqual(before.subarray(common));
    const { text } = readKnowledgeBase(root).source('package.json');
    const [old, next] = [JSON.parse(json(members)), JSON.parse(text)];
    expect(after).toEqual(save(text.replaceAll('\r\n', '\n')));
    expect(next).toEqual({ ...old, scripts: { ...next.scripts, ...old.scripts } });
    expect(Object.keys(next.scripts)).toHaveLength(6);
  });
  return holds(property, 0.06);
});

it('new writes its title and body as given, and touches no other file', () =>
  holds(
    fc.asyncProperty(oneLine, otherBlocks, async (title, body) => {
      const root = makeRepo({ [OLD]: learning({ title }) });
      const before = snapshot(root);
      const fields = { module: 'oven', problem_type: 'convention', component: 'tooling', severity: 'low' };
      const { path } = await createDocument(readKnowledgeBase(root), {
        kind: 'solution',
        title,
        fields,
        body,
      });
      expect(snapshot(root)).toEqual({ ...before, [path]: expect.any(String) });
      expect(fieldsIn(readText(root, path))).toMatchObject({ title, ...fields });
      expect(readText(root, path)).toContain(body.trim());
    }),
    0.06,
  ));

it('--write-baseline keeps the encoding and line ends of the baseline', () =>
  holds(
    fc.property(savedAs(...UNICODE), oneLine, (save, severity) => {
      const root = makeRepo({
        [OLD]: learning({ severity }),
        'base.json': save('{\n"version": 1,\n"files": {}}\n'),
      });
      const { text } = createBaseline(readKnowledgeBase(root));
      writeBaseline(join(root, 'base.json'), text);
      expect(bytesAt(root, 'base.json')).toEqual(save(text));
      expect(validate(readKnowledgeBase(root), { baseline: 'base.json' }).diagnostics).toEqual([]);
    }),
    0.06,
  ));
