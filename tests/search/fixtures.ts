import { learning, markdown, skill } from '../support/repo.ts';

const solution = (title, body, fields = {}) => markdown({ title, ...fields }, body);

export const TRACE = `2031-02-03T04:05:06.789Z [worker 4417] starting nightly rota
Error: listen EADDRINUSE: address already in use :::5173
    at Server.setupListenHandle [as _listen2] (node:net:1908:16)
    at beehiveSwarm (/srv/compost/beehive/swarm.js:41:9)
    at async tomatoBlight (/srv/compost/tomato/blight.js:12:3)`;

export const UNANSWERABLE = 'Rotate the TLS certificate on the morning balancer server';
export const OWNERS = ['dig', 'hoe', 'mow', 'prune', 'rake', 'sow'];

/** One knowledge base for the terminal and the browser, which must answer alike. */
export const FILES = {
  'docs/solutions/pool.md': solution('Pool outage', '夜间任务耗尽了数据库连接池导致请求超时。\n'),
  'docs/solutions/japanese.md': solution(
    'Deploy note',
    'デプロイ後にキャッシュが消える。Redisを再起動する。\n',
  ),
  'docs/solutions/korean.md': solution('Login note', '로그인할 때 세션이 만료됩니다.\n'),
  'docs/solutions/thai.md': solution('Thai note', 'เซิร์ฟเวอร์ไม่สามารถเชื่อมต่อฐานข้อมูลได้ในตอนกลางคืน\n'),
  'docs/solutions/lao.md': solution('Lao note', 'ເຄື່ອງແມ່ຂ່າຍບໍ່ສາມາດເຊື່ອມຕໍ່ຖານຂໍ້ມູນໄດ້\n'),
  'docs/solutions/khmer.md': solution('Khmer note', 'ម៉ាស៊ីនមេមិនអាចភ្ជាប់ទៅមូលដ្ឋានទិន្នន័យបានទេ។\n'),
  'docs/solutions/burmese.md': solution('Burmese note', 'ဆာဗာသည်ဒေတာဘေ့စ်ကိုချိတ်ဆက်၍မရပါ။\n'),
  'docs/solutions/tibetan.md': solution('Tibetan note', 'ཞབས་ཞུ་ཆས་གཞི་གྲངས་མཛོད་ལ་སྦྲེལ་མི་ཐུབ།\n'),
  'docs/solutions/minutes.md': solution(
    'Minutes',
    'TL;DR: paraphrase the subsets, strip the trail, and mind both PRs.\n',
  ),
  ...Object.fromEntries(
    OWNERS.flatMap((name) => [
      [`.claude/skills/${name}/SKILL.md`, skill(name)],
      [`.claude/skills/${name}/references/tools.md`, '# Tool care\n\nOil the secateurs.\n'],
    ]),
  ),
  'docs/solutions/other.md': solution('Paint peels', 'Sand it first. Use plan C and N coats, 1 a day.\n'),
  'docs/solutions/snake.md': solution('orchard_harvest_deadline', 'Set by `computeRipenessScore`.\n'),
  'docs/solutions/boiler.md': solution('Boiler pressure drops overnight', 'Replace the relief valve.\n'),
  'docs/solutions/list.md': solution(
    'Morning checklist',
    'Why does our team keep a list every morning? A valve is a relief.\n',
  ),
  'docs/solutions/walk.md': solution('Path is muddy', 'Go to the shed by the café.\n'),
  'docs/solutions/crop.md': solution('Tomato blight', 'Remove affected leaves.\n', {
    severity: 'low',
    tags: ['garden'],
  }),
  'docs/solutions/beehive.md': solution('Beehive swarms', 'Add a second box.\n', {
    severity: 'high',
    tags: ['garden'],
  }),
  'docs/solutions/native.md': solution('Addon needs a C++ compiler', 'Install one.\n'),
  'docs/solutions/queries.md': solution('Feed makes N+1 queries', 'Preload them.\n'),
  'docs/solutions/markup.md': solution(
    'Label shows <img src=x onerror="window.ran=1">',
    'Escape `<script>window.ran=1</script>` in each label.\n',
  ),
  'docs/solutions/runtime-errors/port.md': learning(
    {
      title: 'Dev server dies at start',
      symptoms: ['The log is silent', 'listen EADDRINUSE: address already in use'],
    },
    '## Problem\n\nIt exits at once.\n\n## Root cause\n\nAn **orphaned watcher** holds the [socket](https://example.com/hidden-target).\n',
  ),
  'docs/solutions/lock.md': solution('Gate jams', 'It said: lock table cannot acquire row.\n'),
  'docs/solutions/row.md': solution('Lock a table', 'Acquire a row, or the table row lock.\n', {
    applies_when: ['Seating guests'],
  }),
  'docs/solutions/kettle.md': solution('Kettle limescale', 'Descale it monthly.\n'),
  'docs/solutions/a-kettle.md': solution('Kettle limescale', 'Descale it.\n', { status: 'stale' }),
  'docs/solutions/_archived/kettle-old.md': solution('Kettle limescale', 'Descale.\n'),
  'docs/solutions/gutter.md': solution('Water on the wall', 'The downpipe was blocked.\n'),
  'docs/plans/roof.md': solution(
    'Downpipe plan',
    'Clear the downpipe: see [the fix](../solutions/gutter.md). Downpipe first.\n',
    { tags: ['downpipe'], status: 'shipped' },
  ),
  'docs/plans/long.md': solution(
    'Long plan',
    `${'The crew sweeps the yard and the crew rests.\n\n'.repeat(400)}## Last\n\nThe yard sweeps a weathervane.\n`,
  ),
  'docs/plans/sketch.md': solution(
    'Sketch',
    `![sketch](data:image/png;base64,${'Zm9vYmFy/QmFzZTY0+'.repeat(50)})\n`,
  ),
  'docs/brainstorms/later.md': solution('Quincewood idea', 'Quincewood details.\n', {
    draft: true,
    tags: ['quincewood'],
  }),
  '.claude/skills/limescale/SKILL.md': skill('limescale'),
  '.claude/commands/do.md': 'Runs the chores.\n',
  '.claude/agents/porter.md': markdown({
    name: 'porter',
    description: 'Carries parcels.',
    mcpServers: [{ depot: { command: 'depot', env: { TOKEN: 'marrowsecret' } } }],
  }),
};

/** What a query is about, the query, and the titles that it finds: all of them, or the first and `...`. */
export const EXPECTED = [
  ['a Chinese word', '连接池', ['Pool outage']],
  ['Chinese across word boundaries', '库连接', ['Pool outage']],
  ['one Chinese character', '池', ['Pool outage']],
  ['Japanese', 'キャッシュ', ['Deploy note']],
  ['half-width katakana', 'ﾃﾞﾌﾟﾛｲ', ['Deploy note']],
  ['English inside Japanese', 'redis', ['Deploy note']],
  ['Korean without its particle', '세션', ['Login note']],
  ['Thai within a sentence', 'ฐานข้อมูล', ['Thai note']],
  ['a Thai word of one letter and its marks', 'ร์', ['Thai note']],
  ['a Thai phrase', '"เชื่อมต่อ"', ['Thai note']],
  ['Lao within a sentence', 'ຖານຂໍ້ມູນ', ['Lao note']],
  ['Khmer within a sentence', 'ទិន្នន័យ', ['Khmer note']],
  ['Burmese within a sentence', 'ဒေတာဘေ့စ်', ['Burmese note']],
  ['Tibetan within a sentence', 'གཞི་གྲངས', ['Tibetan note']],
  ['an acronym that ends in S', 'TLS', []],
  ['the same in lower case', 'tls', []],
  ['an acronym whose plural is written', 'PR', ['Minutes']],
  ['a real word that is a swap from another', 'trial', []],
  ['a file that six skills hold', 'secateurs', ['Tool care']],
  ['a word without its accent', 'cafe', ['Path is muddy']],
  ['the end of a snake_case name', 'deadline', ['orchard_harvest_deadline']],
  ['a snake_case name', 'orchard_harvest_deadline', ['orchard_harvest_deadline']],
  ['the middle of a camelCase name', 'ripeness', ['orchard_harvest_deadline']],
  ['a camelCase name', 'computeRipenessScore', ['orchard_harvest_deadline']],
  ['a name in another case', 'COMPUTE_RIPENESS_SCORE', ['orchard_harvest_deadline']],
  [
    'a question',
    'why does our boiler pressure keep dropping overnight',
    ['Boiler pressure drops overnight', '...'],
  ],
  ['a word that only begins like a short one', 'toboggan', []],
  ['a word that begins with an indexed one', 'shedload', []],
  ['a typo', 'tomtao', ['Tomato blight']],
  ['half a word', 'beehi', ['Beehive swarms']],
  ['a synonym', 'erase', ['Tomato blight']],
  ['nonsense', 'xqzvk plorbnat wuzzleflim', []],
  ['C++', 'C++', ['Addon needs a C++ compiler']],
  ['N+1', 'n+1', ['Feed makes N+1 queries']],
  ['a stack trace whose frames name other documents', TRACE, ['Dev server dies at start']],
  ['a stack trace on one line', TRACE.replaceAll('\n', ' '), ['Dev server dies at start']],
  [
    'an error with quotes of its own',
    'Error: listen "port 80" address already in use',
    ['Dev server dies at start', '...'],
  ],
  [
    'a message that one document quotes',
    'Error: lock table cannot acquire row',
    ['Gate jams', 'Lock a table', '...'],
  ],
  ['a phrase', '"relief valve"', ['Boiler pressure drops overnight']],
  ['a phrase with stop words', '"valve is a relief"', ['Morning checklist']],
  ['a phrase in other forms', '"relief valves"', []],
  ['a phrase across Markdown', '"an orphaned watcher holds the socket"', ['Dev server dies at start']],
  ['a phrase at the end of a long plan', '"yard sweeps a weathervane"', ['Long plan']],
  ['a word at the end of a long plan', 'weathervane', ['Long plan']],
  ['a tag', 'garden', ['Beehive swarms', 'Tomato blight']],
  ['a learning and the plan that cites it', 'downpipe', ['Water on the wall', 'Downpipe plan']],
  ["a skill's name", 'limescale', ['limescale', '...']],
  ['a name that is a stop word', 'do', ['do']],
  ['regular-expression characters', '.*+?^${}()|[]\\', []],
  ['a name that every object has', '__proto__ constructor', []],
  ['a draft', 'quincewood', []],
  ["an MCP server's secret", 'marrowsecret', []],
  ['embedded data', 'Zm9vYmFy', []],
];

/** The titles in the form that `EXPECTED` gives. */
export function abridge(titles, expected) {
  return expected.at(-1) === '...' ? [...titles.slice(0, expected.length - 1), '...'] : titles;
}

/** A megabyte of noise that mentions other documents, around one error. */
export function longLog() {
  const word = (number) => number.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[digit]);
  const noise = (from) =>
    Array.from(
      { length: 9000 },
      (_, line) => `\x1b[32m✓\x1b[0m boiler pressure case ${word(from + line)} passed (${line} ms)`,
    );
  return [...noise(1e6), TRACE, ...noise(2e6)].join('\n');
}
