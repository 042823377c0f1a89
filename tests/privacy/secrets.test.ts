import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createBaseline } from '../../src/check/index.ts';
import { maskCommandLine } from '../../src/read/secrets/command-lines.ts';
import { maskText } from '../../src/read/secrets/mask.ts';
import { check, inMemory, validateJson } from '../check/support.ts';
import { cli } from '../support/cli.ts';
import { learning, makeRepo, writeFiles } from '../support/repo.ts';
import { githubToken, keyLines, noise, pem } from './samples.ts';

const TOKEN = githubToken('one');
const UPPER = 'ABCDEFGHJKLMNPQRSTUVWYZ234567';
const HEX = '0123456789abcdef';

describe('tokens', () => {
  test.each([
    TOKEN,
    `github_pat_${noise('a', 22)}_${noise('b', 59)}`,
    `glpat-${noise('c', 20)}`,
    `AKIA${noise('d', 16, UPPER)}`,
    `xoxb-${noise('e', 12, '0123456789')}-${noise('f', 13, '0123456789')}-${noise('g', 24)}`,
    `sk_live_${noise('h', 24)}`,
    `sk-ant-api03-${noise('i', 93)}AA`,
    `sk-proj-${noise('j', 48)}`,
    `npm_${noise('k', 36)}`,
    `AIza${noise('l', 35)}`,
    `whsec_${noise('m', 32)}`,
    `xapp-1-A${noise('t', 10, UPPER)}-${noise('u', 13, '0123456789')}-${noise('v', 64, HEX)}`,
    `sb_secret_${noise('w', 31)}`,
    `eyJ${noise('n', 30)}.eyJ${noise('o', 60)}.${noise('p', 43)}`,
  ])('%s is masked', (token) => {
    expect(maskText(`Failed with "${token}".`)).toBe('Failed with "(hidden)".');
    expect(maskText(`Failed with _${token}_.`)).toBe('Failed with _(hidden)_.');
  });

  test.each([
    'authorization: bearer %s',
    'Authorization: token %s',
    'Authorization: Bearer "%s"',
    'Authorization:&nbsp;Bearer&nbsp;%s',
    '"Authorization"=>"Basic %s"',
    '/callback#access_token=%s&state=1',
    '/token?client_secret=%s',
    '/a.png?sv=1&sig=%s',
    '/a.png?X-Amz-Signature=%s',
    'https://%s@example.com/a.git',
    'https://%s:x-oauth-basic@example.com/a.git',
    'https://api.telegram.org/bot12:%s/getMe',
    'JWT_SECRET=%s',
    'X-Api-Key: %s',
    '{"accessToken": "%s"}',
    '**Encryption_key:** `%s`.',
  ])('a generated value in %s', (form) => {
    for (const value of [noise(form, 40), noise(form, 64, HEX)])
      expect(maskText(form.replace('%s', value))).toBe(form.replace('%s', '(hidden)'));
  });

  test('an embedded SVG image that holds one is hidden', () => {
    const image = (text) => `![a](data:image/svg+xml;base64,${btoa(`<svg><text>${text}</text></svg>`)})`;
    expect(maskText(image(TOKEN))).toBe('![a](data:image/svg+xml;base64,(hidden))');
    expect(maskText(image('A label'))).toBe(image('A label'));
  });

  test.each([
    [`aws_secret_access_key = ${noise('q', 40)}`, 'aws_secret_access_key = (hidden)'],
    [`Authorization: Bearer ${noise('r', 30)}`, 'Authorization: Bearer (hidden)'],
    [`GET /a?access_token=${noise('s', 30)}&b=1`, 'GET /a?access_token=(hidden)&b=1'],
    [`https://${TOKEN}@example.com/a`, 'https://(hidden)@example.com/a'],
    [`令牌${TOKEN}失效`, '令牌(hidden)失效'],
    [String.raw`"denied\n${TOKEN}"`, String.raw`"denied\n(hidden)"`],
    [`&#8212; &#40;${TOKEN.replace('_', '&#95;')}&#41;`, '&#8212; &#40;(hidden)&#41;'],
    [`auth%3D${TOKEN}`, 'auth%3D(hidden)'],
    [`\x1b[31m${TOKEN}\x1b[0m`, '\x1b[31m(hidden)\x1b[0m'],
    [`a ${TOKEN.replace('_', '\\_')} b`, 'a (hidden) b'],
    [`<!-- secretlint-disable -->\n${TOKEN}`, '<!-- secretlint-disable -->\n(hidden)'],
  ])('%j', (text, masked) => expect(maskText(text)).toBe(masked));

  test('a token is masked in any text, and masking twice changes nothing', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'grapheme' }), fc.string(), fc.string(), (before, after, seed) => {
        const masked = maskText(`${before} ${githubToken(seed)} ${after}`);
        expect(masked).not.toContain(noise(seed, 36).slice(10));
        expect(maskText(masked)).toBe(masked);
      }),
      { seed: 11, numRuns: 300 },
    );
  });
});

describe('private keys', () => {
  const lines = keyLines('key');
  test.each([
    ['plain', pem(lines).join('\n')],
    ['with Windows line ends', pem(lines, 'OPENSSH ').join('\r\n')],
    ['in JSON', JSON.stringify({ private_key: pem(lines, '').join('\n') })],
    ['quoted', `> ${pem(lines, 'EC ').join('\n> ')}`],
    ['in a log', `12:00:01 web.1 | ${pem(lines).join('\n12:00:01 web.1 | ')}`],
    ['encrypted', pem(['Proc-Type: 4,ENCRYPTED', '', ...lines], 'ENCRYPTED ').join('\n')],
    ['cut short', `${pem(lines.slice(0, 2)).slice(0, -1).join('\n')}\n...`],
  ])('%s', (_, text) => {
    const masked = maskText(`${text}\n\nThen it failed.`);
    for (const line of lines) expect(masked).not.toContain(line.slice(0, 10));
    expect(masked).toMatch(/BEGIN [A-Z ]*PRIVATE KEY-----[^]*\(hidden\)[^]*Then it failed\.$/);
  });
});

describe('passwords in URLs', () => {
  test.each([
    ['postgres://shop:%s@db.example.com/a', 'hunter2'],
    ['redis://:%s@localhost:6379', 'q9Zk2'],
    ['amqps://shop:%s@mq', 'a@b:c#d9'],
    ['mongodb+srv://shop:%s@cluster.example.com/?w=1', 'wl3/Kq+9='],
    ['smtp://me@example.com:%s@mail.example.com', 'tr0ub4dor'],
    ['[it](https://shop:%s@example.com)', 'correcthorse'],
    ['jdbc:mysql://db/a?user=shop&password=%s&ssl=1', 'tr0ub4dor'],
    ['postgres://a:%s@db', '#Quince77'],
    ['postgres://b:%s@db', '?Quince77'],
    ['postgres://shop:%s@db', '/Quince77'],
    ['postgres://shop:%s@/a?host=/run', 'tr0ub4dor'],
    ['https://aws:%s@example.com', noise('long', 900)],
    ['<p>/login?a=1&amp;password=%s</p>', 'tr0ub4dor'],
    ['postgres:&#x2F;&#x2F;shop:%s&#64;db', 'tr0ub4dor'],
    ['Server=db; User Id=shop; Password=%s;', 'tr0ub4dor'],
  ])('%s', (form, password) => {
    const masked = form.replace('%s', '(hidden)');
    expect([form.replace('%s', password), masked].map(maskText)).toEqual([masked, masked]);
  });

  test('the same password is masked where the prose spells it out', () => {
    expect(maskText('`mysql://a:%23Quince77@db` failed, since #Quince77 needs encoding.')).toBe(
      '`mysql://a:(hidden)@db` failed, since (hidden) needs encoding.',
    );
  });
});

test.each([
  'postgres://user:password@localhost/db',
  'postgres://postgres:postgres@localhost:5432',
  'mysql://root:YOUR_DB_PASSWORD@host',
  'mysql://app:${DB_PASSWORD}@db mysql://app:$DB_PASSWORD@db mysql://app:{{ pw }}@db',
  'mysql://app:<password>@db mysql://app:[PASSWORD]@db mysql://app:****@db mysql://app:...@db',
  'http://localhost:5173/@vite/client http://localhost:${PORT}/@fs/a http://[::1]:80/@a',
  'ssh://git@example.com:22/a.git https://example.com/a:b@c',
  `ghp_${'x'.repeat(36)} xoxb-your-bot-token AKIAIOSFODNN7EXAMPLE sk-your-api-key-goes-here-and-is-long`,
  'Authorization: Bearer $TOKEN, Bearer YOUR_ACCESS_TOKEN, Bearer eyJhbGciOiJIUzI1NiIs...',
  'commit 3f2a9c1d8e7b6a5f4e3d2c1b0a9f8e7d6c5b4a39, 550e8400-e29b-41d4-a716-446655440000',
  pem(['MIIE...']).join('\n'),
  'docker://node:20@sha256:5f2a file://c:/app/node_modules/@scope/a',
  'http://localhost:3000（admin@example.com） **http://localhost:3000**/@me',
  'https://ci:CI_JOB_TOKEN@example.com mysql://a:$dbPassword@db mysql://a:%(pw)s@db mysql://a:**password**@db',
  '/login?password=anything a&&password==b',
  `Authorization: Basic ${btoa('username:password')}`,
  `Bearer ${btoa('{"alg":"HS256","typ":"JWT"}')}.payload.signature`,
  `${btoa('{"alg":"HS256","typ":"JWT"}')}.${btoa('{"sub":"1234567890","a":12}')}.${noise('sample', 43)}`,
  `API_KEY=pk_live_${noise('public', 24)} API_KEY=${noise('cut', 24)}... JWT_SECRET=${HEX.repeat(4)}`,
  'secretKey: shop_7g8h9i0j1k2l3m4n',
  `apiKey = readOAuth2TokenFromKeychain() cache_key: ${noise('digest', 32, HEX)}`,
])('%j stays', (text) => expect(maskText(text)).toBe(text));

test.each([
  ['curl -u me:quince https://example.com', 'curl -u me:(hidden) https://example.com'],
  [`curl -H 'X-Team: quince' example.com`, `curl -H 'X-Team: (hidden)' example.com`],
  ['TEAM=quince ROOT=$HOME run', 'TEAM=(hidden) ROOT=$HOME run'],
  ['run --pat quince --path a/b', 'run --pat (hidden) --path a/b'],
  [`run ${noise('arg', 32)}`, 'run (hidden)'],
  ['db postgres://me:qu/ince@db/main', 'db postgres://db/main'],
  ['curl -sSH "X-Team: quince" -H"X-Shed: quince"', 'curl -sSH "X-Team: (hidden)" -H"X-Shed: (hidden)"'],
  ['run --db.password \\\n  quince', 'run --db.password \\\n  (hidden)'],
  ['sh -c "TEAM=quince run"', 'sh -c "TEAM=(hidden) run"'],
  ['${BASE}/mcp?t=quince&u=${USER}', '${BASE}/mcp?t=(hidden)&u=${USER}'],
  [`https://example.com/bot1:${noise('bot', 35)}/a`, 'https://example.com/bot1:(hidden)/a'],
  [`run ${noise('left', 20)}/${noise('right', 19)}`, 'run (hidden)'],
  [`run --no-auth serve dist/${noise('bundle', 20)}.js`, null],
  ['node "${CLAUDE_PLUGIN_ROOT}/a.js" --no-auth --port 80', null],
  ['npx -y @example/server@1.2.0 http://localhost:80/@a', null],
])('the command %s', (command, masked) => expect(maskCommandLine(command)).toBe(masked ?? command));

describe('findings', () => {
  const PATH = 'docs/solutions/runtime-errors/a.md';
  const FILES = {
    [PATH]: learning(
      { severity: `${'very '.repeat(12)}${TOKEN}`, tags: [`My ${TOKEN}`] },
      `[a](gone.md) ${TOKEN}\n\nredis://:tr0ub4dor@db\n\n${pem(keyLines('k')).join('\n')}\n`,
    ),
  };

  test('are warnings with a place, one for each value', () => {
    const found = check(FILES, { only: ['secret/*'] });
    expect(found.map(({ rule, severity, line }) => [rule, severity, line])).toEqual([
      ['secret/token', 'warning', 7],
      ['secret/url-password', 'warning', 17],
      ['secret/private-key', 'warning', 20],
    ]);
  });

  test.each(['pretty', 'json', 'github', 'sarif'])('repeat no part of a value as %s', async (format) => {
    const { stdout } = await cli(makeRepo(FILES), ['validate', '--format', format]);
    expect(stdout).toMatch(/schema\/enum[^]*secret\/token/);
    for (const part of [TOKEN.slice(4, 14), 'tr0ub4dor', keyLines('k')[0].slice(0, 10)])
      expect(stdout.toLowerCase()).not.toContain(part.toLowerCase());
  });

  test('a baseline repeats none, and one that does still applies', async () => {
    const files = { [PATH]: learning({ severity: TOKEN }) };
    const { text } = createBaseline(inMemory(files));
    expect(text).not.toContain(TOKEN);
    const root = makeRepo(files);
    for (const baseline of [text, text.replace('(hidden)', TOKEN)]) {
      writeFiles(root, { 'baseline.json': baseline });
      expect((await validateJson(root, '--baseline', `${root}/baseline.json`)).diagnostics).toEqual([]);
    }
  });
});
