import { describe, expect, it } from 'vitest';
import { readFrontmatter, setFields } from '../../../src/read/frontmatter/index.ts';
import { applyEdits } from '../../../src/write/edits.ts';

const read = (block) => readFrontmatter(`---\n${block}\n---\nBody.\n`);
/** With a `?` after a fault that --fix must leave. */
const typesOf = ({ faults }) =>
  faults.map(({ type, isGuess, repairs }) => type + (isGuess || !repairs.length ? '?' : ''));

describe('a title', () => {
  it.each([
    ['fix: Retry', 'unquoted-colon'],
    ['Steps:', 'unquoted-colon'],
    ['Kiln #4 overheats', 'unquoted-hash'],
    ['Use the # sign', 'unquoted-hash'],
    ['Run `make # all` twice', 'unquoted-hash'],
    ['#12 broke', 'unquoted-hash'],
    ...[
      '`a` b',
      '@scope/name',
      '%s',
      '*bold* move',
      '&more to come',
      '!important rule',
      '> 5 s',
      '| pipe',
      '- dash',
      '[WIP]',
      '[WIP] Retry',
      '{{name}}',
      '? why',
    ].map((text) => [text, 'reserved-character']),
    ['red \u001b[31m text', 'reserved-character'],
    ['"Declined" shows twice', 'quotes'],
    ['"a" or "b"', 'quotes'],
    ['"Kiln" #4', 'quotes'],
    ...['1.10', '2026', 'true', 'null', 'no', '12:30', '1e3'].map((text) => [text, 'implicit-type']),
  ])('%s is read as typed, with a fault: %s', (text, type) => {
    const frontmatter = read(`title: ${text}`);
    expect(frontmatter.data).toEqual({ title: text });
    expect(typesOf(frontmatter)).toEqual([type]);
  });

  it.each([
    ["'it's here'", "it's here"],
    ['"say "hi" now"', 'say "hi" now'],
    ['"C:\\Users\\me"', 'C:\\Users\\me'],
    ['"C:\\temp\\"', 'C:\\temp\\'],
    ['fix: Retry  # keep this', 'fix: Retry'],
    ['Fixes\n  #123 and more', 'Fixes #123 and more'],
    ['\n  Use when: it rains\n  or snows', 'Use when: it rains or snows'],
  ])('%j means %j', (written, title) => {
    expect(read(`title: ${written}`)).toMatchObject({ data: { title }, faults: [{}] });
  });
});

it.each([
  ['title: Porting the F# client', { title: 'Porting the F# client' }],
  ['title: Retry # a real comment', { title: 'Retry' }],
  ['severity: high #urgent\ndraft: true #wip', { severity: 'high', draft: true }],
  ['tags: #none yet\n  - a # first', { tags: ['a'] }],
  ['tags: [\n  a, # first\n  b,\n]', { tags: ['a', 'b'] }],
  ['description: |\n  Joins stems.\n  Tip: bind #2.', { description: 'Joins stems.\nTip: bind #2.\n' }],
  ['description: >-\n  Trims\n  branches.', { description: 'Trims branches.' }],
  ['url: https://example.com/a#b\nog:title: x', { url: 'https://example.com/a#b', 'og:title': 'x' }],
  ['allowed-tools: Bash(git add:*), Read', { 'allowed-tools': 'Bash(git add:*), Read' }],
  ['date: 2026-02-30\nscore: 0.90\nmost: .inf', { date: '2026-02-30', score: 0.9, most: '.inf' }],
  [
    'related:\n  - path: a.md\n    note: b\n  - url: c',
    { related: [{ path: 'a.md', note: 'b' }, { url: 'c' }] },
  ],
  ['a: &base {x: 1}\nb:\n  <<: *base\n  y: 2', { a: { x: 1 }, b: { x: 1, y: 2 } }],
  ['people:\n  - Lead: me\n  - note: two words', { people: [{ Lead: 'me' }, { note: 'two words' }] }],
  ['title: Plan A # or B', { title: 'Plan A' }],
  ['steps:\n- uses:\n  - a\n  Then do: two words', { steps: [{ uses: ['a'], 'Then do': 'two words' }] }],
  ['title: !!str 12', { title: '12' }],
  ['  title: a\n  module: b', { title: 'a', module: 'b' }],
  ['{"title": "a",\n "draft": true}', { title: 'a', draft: true }],
])('sound YAML has no fault: %j', (block, data) => {
  const frontmatter = read(block);
  expect(frontmatter.faults).toEqual([]);
  expect(frontmatter.data).toEqual(data);
});

it.each([
  [
    'symptoms:\n  - Error: boom\n  - [ ] todo',
    { symptoms: ['Error: boom', '[ ] todo'] },
    ['item-is-map', 'reserved-character'],
  ],
  ['risks:\n  - The log says only this: gone', { risks: ['The log says only this: gone'] }, ['item-is-map']],
  ['notes:\n  - plain\n  - Error: boom', { notes: ['plain', 'Error: boom'] }, ['item-is-map']],
  [
    'tags: [c#, @types/node, 404]',
    { tags: ['c#', '@types/node', '404'] },
    ['reserved-character', 'implicit-type'],
  ],
  [
    'metadata:\n  version: 1.10\n  color: #fff',
    { metadata: { version: '1.10', color: '#fff' } },
    ['implicit-type', 'unquoted-hash'],
  ],
  ['argument-hint: [a] [b]', { 'argument-hint': '[a] [b]' }, ['reserved-character']],
  ['argument-hint: [--all]', { 'argument-hint': '[--all]' }, ['bracketed-hint']],
  ['tags:\n    - a\n\t- b', { tags: ['a', 'b'] }, ['indentation']],
  ['tags:\n\u00a0\u00a0- a', { tags: ['a'] }, ['indentation']],
  ['tags:\n  -a\n  - b', { tags: ['a', 'b'] }, ['syntax']],
  ['title:Retry\nmodule：付款', { title: 'Retry', module: '付款' }, ['syntax', 'syntax']],
  ['title: "one\ntwo"', { title: 'one two' }, ['indentation']],
  [
    'description: See\n<example>\nuser: hi\n</example>\nmodel: opus',
    { description: 'See\n<example>\nuser: hi\n</example>', model: 'opus' },
    ['indentation'],
  ],
  ['title: a\ntitle: a', { title: 'a' }, ['duplicate-key']],
  ['title: a\ntitle: b', { title: 'b' }, ['duplicate-key?']],
  ['title: "Never closed\nmodule: a', { title: 'Never closed', module: 'a' }, ['quotes?']],
  ['tags: [a, b\nmodule: a', { tags: ['a', 'b'], module: 'a' }, ['syntax?']],
  ['title: a\n  severity: low', { title: 'a', severity: 'low' }, ['indentation?']],
  ['tags:\n  - a\n    - b', { tags: ['a', 'b'] }, ['indentation?']],
  ['tags:\n    - a\n  - b\nmodule: a', { tags: ['a', 'b'], module: 'a' }, ['syntax?']],
  ['description: |\none\ntwo\nname: a', { description: 'one two', name: 'a' }, ['syntax?']],
  ['severity: low\nstray words\nmodule: a', { severity: 'low', module: 'a' }, ['syntax?']],
  ['- a\n- b', {}, ['syntax?']],
])('recovers %j', (block, data, types) => {
  const frontmatter = read(block);
  expect(frontmatter.data).toEqual(data);
  expect(typesOf(frontmatter)).toEqual(types);
});

describe('the block', () => {
  it.each([
    ['\n\n---\ntitle: a\n---\nBody', 'Body', ['delimiter']],
    ['--- \ntitle: a\n--- \nBody', 'Body', []],
    ['---\rtitle: a\r---\rBody', 'Body', []],
    ['---\ntitle: a\n---', '', []],
    ['---yaml\ntitle: a\n...\nBody', 'Body', ['delimiter', 'delimiter']],
    ['---\ntitle: a\n ---\nBody', 'Body', ['delimiter']],
    ['<!-- licence -->\n---\ntitle: a\n---\nBody', 'Body', ['delimiter?']],
    ['# Top\n\n---\ntitle: a\n---\nBody', '# Top\n\n---\ntitle: a\n---\nBody', ['delimiter?']],
    ['---\ntitle: a\n# Top\nBody.', '# Top\nBody.', ['delimiter?']],
    ['---\ntitle: a\n\n# Top\n\nBody.\n\n---\n\nMore', '\n# Top\n\nBody.\n\n---\n\nMore', ['delimiter?']],
  ])('of %j leaves the body %j', (text, body, types) => {
    const frontmatter = readFrontmatter(text);
    expect(frontmatter.data).toEqual({ title: 'a' });
    expect(text.slice(frontmatter.bodyStart)).toBe(body);
    expect(typesOf(frontmatter)).toEqual(types);
  });

  it.each([
    '# Top\n\n---\n\nNote: this\n\n---\n',
    '---\n\nSome prose.\n\n---\n',
    'Top\n---\nstatus: x\n\nText\n---\n',
    '```\n---\ntitle: a\n---\n```\n',
    '',
  ])('is not a rule or a sample in Markdown: %j', (text) =>
    expect(readFrontmatter(text)).toMatchObject({ present: false, bodyStart: 0, faults: [] }),
  );
});

it.each([
  '---\ntitle: "open\ntags: [a\n   - b: c: d\ndraft: true\n---\n',
  '---\ndraft: true\ndraft: false\n---\n',
  '---\ntitle: a\n  draft: true\n---\n',
  '---\n{title: "a, draft: true}\n---\n',
  '\n---\ndraft: true\n\n# Never closed\n\nText.\n',
  '+++\ndraft = true\n+++\n',
])('keeps a draft a draft in %j', (text) => expect(readFrontmatter(text).data.draft).toBe(true));

it('takes __proto__ for an ordinary key', () => {
  const { data } = read('__proto__: {draft: true}');
  expect(Object.keys(data)).toEqual(['__proto__']);
  expect([data.draft, {}.draft]).toEqual([undefined, undefined]);
});

it.each([
  'mcpServers:\n  db:\n    env:\n      KEY: hunter2\n   bad: [x',
  'mcpServers:\n  db: env: KEY: hunter2',
  'mcpServers: {db: {env: {KEY: hunter2}}} trailing',
])('never turns the env of a broken MCP server into text: %j', (block) => {
  expect(JSON.stringify(read(block))).not.toContain('hunter2');
});

it.each([
  ['256 kB', `title: ${'x'.repeat(300_000)}`],
  ['100 levels', `a: ${'{b: '.repeat(10_000)}`],
  ['100 levels', `a:\n${'- '.repeat(10_000)}x`],
  ['aliases', `a: &a [${'x,'.repeat(2000)}]\nb:\n${'- <<: *a\n'.repeat(2000)}`],
])('refuses a block past the limit of %s', (limit, block) => {
  expect(read(block)).toMatchObject({ data: {}, refusal: { message: expect.stringContaining(limit) } });
});

describe('setFields', () => {
  const set = (text, fields) => applyEdits(text, setFields(text, fields));

  it('changes only what differs, and adds new keys last', () => {
    const text = '---\r\n# top\r\nstatus: active # why\r\ntitle:   "a"\r\n---\r\nBody';
    expect(set(text, { status: 'stale', title: 'a', stale_date: '2026-03-04', tags: ['a: b'] })).toBe(
      '---\r\n# top\r\nstatus: stale # why\r\ntitle:   "a"\r\nstale_date: 2026-03-04\r\ntags:\r\n  - "a: b"\r\n---\r\nBody',
    );
  });

  it('gives a file without frontmatter a block', () => {
    expect(set('# Top\n', { draft: true })).toBe('---\ndraft: true\n---\n# Top\n');
  });

  it('refuses a block that it could only guess at', () => {
    expect(() => setFields('---\ntitle: "open\n---\n', { status: 'stale' })).toThrow('never closed');
  });
});
