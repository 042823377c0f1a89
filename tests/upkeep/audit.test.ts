import { describe, expect, test } from 'vitest';
import { readKnowledgeBase } from '../../src/read/knowledge-base.ts';
import { audit } from '../../src/upkeep/index.ts';
import { cli } from '../support/cli.ts';
import { commitAll, git, learning, makeRepo, markdown, snapshot, writeFiles } from '../support/repo.ts';
import { at, findings } from './findings.ts';

const PILOT =
  'The pilot flame dies whenever the extractor fan starts, because the draught cools the thermocouple. Shield the thermocouple with a steel baffle and slow the fan.';
const UNRELATED = {
  [at('dough')]: learning(
    { title: 'Dough never rises', symptoms: ['Flat loaves'], root_cause: 'old_yeast' },
    'Yeast expires. Buy less of it.',
  ),
  [at('till')]: learning(
    { title: 'Till rounds prices', symptoms: ['Lost cents'], root_cause: 'floats' },
    'Count money in whole cents.',
  ),
};

describe('duplicates', () => {
  test('finds a reworded copy, once, on the newer learning', () => {
    const reworded =
      'When the extractor fan starts, the pilot flame goes out: a draught cools the thermocouple. Fit a steel baffle to shield it.';
    const root = makeRepo({
      ...UNRELATED,
      [at('a')]: learning({ title: 'Pilot flame dies with the fan on' }, PILOT),
      [at('b')]: learning({ title: 'The fan blows out the pilot flame', date: '2026-05-01' }, reworded),
    });
    expect(findings(root, 'duplicate')).toMatchObject([{ path: at('b'), related: [at('a')] }]);
  });

  test('finds one in Chinese', () => {
    const text = '夜间任务耗尽了数据库连接池，导致请求超时。解决办法是限制并发数量并及时释放连接。';
    const root = makeRepo({
      [at('a')]: learning({ title: '连接池耗尽' }, text),
      [at('b')]: learning({ title: '数据库连接池被耗尽' }, `${text}之后加上监控。`),
    });
    expect(findings(root, 'duplicate')).toHaveLength(1);
  });

  test('many copies are one finding', () => {
    const copies = Array.from({ length: 60 }, (_, index) => [at(`copy-${index}`), learning({}, PILOT)]);
    const found = findings(makeRepo({ ...UNRELATED, ...Object.fromEntries(copies) }), 'duplicate');
    expect(found.map(({ related }) => related.length)).toEqual([59]);
  });

  test('a shared template is no likeness', () => {
    const template = `## Problem\n\n<!-- ${PILOT} -->\n\n## Why This Works\n`;
    const root = makeRepo({
      [at('a')]: learning({ title: 'Dough never rises', symptoms: ['Flat loaves'] }, template),
      [at('b')]: learning({ title: 'Till rounds prices', symptoms: ['Lost cents'] }, template),
    });
    expect(findings(root, 'duplicate')).toEqual([]);
  });
});

describe('superseded documents', () => {
  const pair = {
    [at('old')]: learning({ superseded_by: 'new' }),
    [at('new')]: learning({}, 'See [before](old.md).'),
  };

  test('reports the links that treat one as current', () => {
    const root = makeRepo({
      ...pair,
      'docs/guide.md': 'Follow [this](solutions/old.md#body).',
      [at('other')]: learning({ related: [at('old')] }),
      'docs/history.md': 'The [first answer](solutions/old.md) was superseded.',
      'docs/plans/done.md': markdown({ status: 'completed' }, '[Then](../solutions/old.md)'),
    });
    expect(findings(root, 'superseded')).toMatchObject([
      { path: at('old'), related: ['docs/guide.md', at('other'), at('new')] },
    ]);
  });

  test('the command that it advises works, also when only the successor says so', async () => {
    const root = makeRepo({
      [at('old')]: learning(),
      [at('new')]: learning({ supersedes: 'old' }),
      'README.md': `[Oven](${at('old')})`,
    });
    const [, command] = /`compound-kb (.*)`/.exec(findings(root, 'superseded')[0].suggestion);
    expect((await cli(root, command.split(' '))).code).toBe(0);
    expect(findings(root, 'superseded')).toEqual([]);
  });

  test.each(['[Setup](docs/new.md)', 'The superseded [setup](docs/old.md)'])(
    'a guide cannot be archived, so the advice is to write %s',
    (mended) => {
      const root = makeRepo({
        'docs/old.md': markdown({ superseded_by: 'docs/new.md' }),
        'docs/new.md': '# New\n',
        'README.md': '[Setup](docs/old.md)',
      });
      expect(findings(root, 'superseded')[0].suggestion).toBe(
        'Replace: point those links at docs/new.md, or say beside each that it is superseded.',
      );
      writeFiles(root, { 'README.md': mended });
      expect(findings(root, 'superseded')).toEqual([]);
    },
  );

  test('the successor may link back', () => {
    expect(findings(makeRepo(pair), 'superseded')).toEqual([]);
  });

  test('`supersedes` counts too, and a circle of successors ends', () => {
    const root = makeRepo({
      [at('a')]: learning({ supersedes: 'b' }),
      [at('b')]: learning({ supersedes: 'a' }),
      'README.md': `See \`${at('a')}\`.`,
    });
    expect(findings(root, 'superseded')).toMatchObject([{ path: at('a'), related: ['README.md', at('b')] }]);
  });
});

describe('patterns', () => {
  const sharing = (root_cause, fieldsOf, names = ['fan', 'door', 'lamp']) =>
    Object.fromEntries(
      names.map((name) => [
        at(name),
        learning({ title: name, symptoms: [name], root_cause, ...fieldsOf(name) }, name),
      ]),
    );
  const apart = (name) => ({ module: name, component: name });

  test('three learnings with a telling cause are one, and two are not', () => {
    const [finding, ...others] = findings(makeRepo(sharing('memory_leak', apart)), 'pattern');
    expect([finding.path, ...finding.related, ...others]).toEqual([at('door'), at('fan'), at('lamp')]);
    expect(findings(makeRepo(sharing('memory_leak', apart, ['fan', 'door'])), 'pattern')).toEqual([]);
  });

  test('a catch-all cause needs a shared subject', () => {
    expect(findings(makeRepo(sharing('logic_error', apart)), 'pattern')).toEqual([]);
    expect(findings(makeRepo(sharing('logic_error', () => ({}))), 'pattern')).toHaveLength(1);
  });

  test('a module where most learnings have other causes is no shared subject', () => {
    const inKitchen = (name) => ({ module: 'kitchen', component: name });
    const others = ['hob', 'grill', 'tray'].map((name) => sharing(`worn_${name}`, inKitchen, [name]));
    const files = sharing('logic_error', inKitchen);
    expect(findings(makeRepo(files), 'pattern')).toHaveLength(1);
    expect(findings(makeRepo(Object.assign(files, ...others)), 'pattern')).toEqual([]);
  });

  test('many learnings with a catch-all cause are a subject area', () => {
    const names = ['fan', 'door', 'lamp', 'hob', 'grill', 'tray'];
    expect(findings(makeRepo(sharing('logic_error', () => ({}), names)), 'pattern')).toEqual([]);
  });

  test('one that critical-patterns.md covers is no candidate', () => {
    const digest = { [at('patterns/critical-patterns')]: `**Documented in:** \`${at('fan')}\`` };
    expect(findings(makeRepo({ ...sharing('memory_leak', apart), ...digest }), 'pattern')).toEqual([]);
  });
});

describe('vocabulary', () => {
  test('terms that only two learnings use make one finding', () => {
    const root = makeRepo({
      [at('a')]: learning({ tags: ['db', 'gas-hob'] }),
      [at('b')]: learning({ tags: ['database', 'gashob'] }),
    });
    expect(findings(root, 'vocabulary')).toMatchObject([
      {
        evidence: expect.stringContaining('"db" and "database"; "gas-hob" and "gashob"'),
        related: [at('b')],
      },
    ]);
  });

  const using = (field, common, ...rare) =>
    makeRepo(
      Object.fromEntries(
        [common, common, ...rare].map((value, index) => [
          at(index),
          learning({ [field]: field === 'tags' ? [value] : value }),
        ]),
      ),
    );

  test.each([
    ['tags', 'background-jobs', 'background_job'],
    ['tags', 'dependencies', 'deps'],
    ['tags', 'performance', 'perfromance'],
    ['tags', 'authentication', 'auth'],
    ['module', 'Email Processing', 'EmailProcessing'],
    ['component', 'database', 'db'],
  ])('%s: %s and %s are one term', (field, common, rare) => {
    expect(findings(using(field, common, rare), 'vocabulary')).toMatchObject([
      { path: at(2), suggestion: expect.stringContaining(`"${common}"`) },
    ]);
  });

  test.each([
    ['tags', 'fan', 'fans'],
    ['tags', 'gas-hobs', 'gas-hob'],
    ['tags', 'caching', 'cache'],
    ['tags', 'testing', 'tests'],
    ['module', 'oven', 'Oven'],
  ])('%s: beside %s, %s is a finding only once it recurs', (field, common, rare) => {
    expect(findings(using(field, common, rare), 'vocabulary')).toEqual([]);
    expect(findings(using(field, common, rare, rare), 'vocabulary')).toHaveLength(1);
  });

  test('the case of a tag is never a finding', () => {
    expect(findings(using('tags', 'adk', 'ADK', 'ADK'), 'vocabulary')).toEqual([]);
  });

  test.each([
    ['react', 'redact'],
    ['oauth-v1', 'oauth-v2'],
    ['c++', 'c#'],
    ['http', 'https'],
    ['serialize', 'deserialize'],
    ['synchronous', 'asynchronous'],
    ['general', 'generate'],
    ['types', 'typing'],
    ['authentication', 'authorization'],
  ])('%s and %s are two', (common, rare) => {
    expect(findings(using('tags', common, rare), 'vocabulary')).toEqual([]);
  });
});

test('an active plan is finished only when it has boxes and all are ticked', () => {
  const root = makeRepo({
    'docs/plans/ticked.md': markdown({ status: 'in_progress' }, '- [x] One\n- [x] Two\n'),
    'docs/plans/open.md': markdown({ status: 'active' }, '- [x] One\n- [ ] Two\n'),
    'docs/plans/boxless.md': markdown({ status: 'active' }),
    'docs/plans/closed.md': markdown({ status: 'completed' }, '- [x] One\n'),
  });
  expect(findings(root, 'finished-plan').map(({ path }) => path)).toEqual(['docs/plans/ticked.md']);
});

test('no finding names or quotes a draft', () => {
  const secret = { title: 'Quincewood', tags: ['quincewoods'], root_cause: 'memory_leak', draft: true };
  const root = commitAll(
    makeRepo({
      [at('a')]: learning(
        { tags: ['quince'], root_cause: 'memory_leak' },
        `${PILOT} \`docs/plans/before.md\``,
      ),
      [at('old')]: learning({ superseded_by: 'quincewood', root_cause: 'memory_leak' }),
      [at('quincewood')]: learning(secret, `${PILOT} [old](old.md)`),
      'docs/plans/before.md': markdown({ draft: true, status: 'active' }, `- [x] ${PILOT}`),
      'README.md': `[old](${at('old')})`,
    }),
  );
  git(root, 'mv', 'docs/plans/before.md', 'docs/plans/quincewood-plan.md');
  const report = audit(readKnowledgeBase(commitAll(root)));
  expect(report.findings).toMatchObject([{ kind: 'superseded', related: ['README.md'] }]);
  expect(JSON.stringify(report)).not.toMatch(/quincewood/i);
});

describe('the command', () => {
  test('age alone is no finding', async () => {
    const root = commitAll(makeRepo({ [at('old')]: learning({ date: '2001-01-01' }) }));
    expect(await cli(root, ['audit'])).toEqual({
      code: 0,
      stdout: 'No findings in 1 document.\n',
      stderr: '',
    });
  });

  const rotten = () => {
    const root = commitAll(
      makeRepo({
        'docs/plans/a.md': markdown({ status: 'active' }, '- [x] One\n'),
        [at('ui/one')]: learning({ title: 'Dough', symptoms: ['Flat'] }, '`src/a.ts`'),
        [at('ui/two')]: learning({ title: 'Till', root_cause: 'floats' }, 'Cents: `src/b.ts`, `src/c.ts`'),
        ...Object.fromEntries(['a', 'b', 'c', 'd'].map((name) => [`src/${name}.ts`, name])),
      }),
    );
    git(root, 'rm', 'src/a.ts', 'src/b.ts', 'src/c.ts');
    return commitAll(root);
  };

  test('groups by document, the worst first, and gives one piece of advice once', async () => {
    const { stdout } = await cli(rotten(), ['audit']);
    expect(stdout.match(/^docs.*/gm)).toEqual([at('ui/two'), at('ui/one'), 'docs/plans/a.md']);
    expect(stdout.match(/Check that the lesson/g)).toHaveLength(2);
  });

  test('takes files and folders', async () => {
    const root = rotten();
    const pathsFor = async (...names) =>
      JSON.parse((await cli(root, ['audit', ...names, '--json'])).stdout).findings.map(({ path }) => path);
    expect(await pathsFor('docs/plans', at('ui/one'))).toEqual([at('ui/one'), 'docs/plans/a.md']);
    expect(await cli(root, ['audit', 'src'])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('src is no document'),
    });
    expect((await cli(root, ['audit', 'docs/nowhere'])).code).toBe(2);
  });

  test('exits with 1 on findings, filters by kind, and writes nothing', async () => {
    const root = commitAll(makeRepo({ 'docs/plans/a.md': markdown({ status: 'active' }, '- [x] One\n') }));
    const before = snapshot(root);
    const { code, stdout } = await cli(root, ['audit']);
    expect(code).toBe(1);
    expect(stdout).toMatch(
      /^docs\/plans\/a.md\n {2}Its status is "active"[^]*1 {2}Active plans with every box/,
    );
    expect(JSON.parse((await cli(root, ['audit', '--kind', 'duplicate', '--json'])).stdout)).toEqual({
      findings: [],
    });
    expect(snapshot(root)).toEqual(before);
  });
});
