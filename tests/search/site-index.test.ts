import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readPublicView } from '../../src/view/index.ts';
import { writeSearchIndex } from '../../src/search/site-index.ts';
import { makeRepo, markdown, scratchFolder, snapshot, writeFiles } from '../support/repo.ts';
import { FILES } from './fixtures.ts';

/** The files of the index, unpacked. */
async function indexOf(root, cache, out = scratchFolder()) {
  await writeSearchIndex(readPublicView(root), out, { cache });
  const unpack = (bytes) =>
    bytes.startsWith('\x1f\x8b') ? gunzipSync(Buffer.from(bytes, 'latin1')).toString() : bytes;
  return Object.fromEntries(Object.entries(snapshot(out)).map(([path, bytes]) => [path, unpack(bytes)]));
}

const holders = (files, pattern) => Object.keys(files).filter((path) => pattern.test(files[path]));

test('holds no draft, secret or embedded data', async () => {
  const files = await indexOf(makeRepo(FILES), false);
  expect(holders(files, /beehiv/i).join()).toMatch(/kb_card.*pf_fragment.*pf_index.*kb_catalog/);
  expect(holders(files, /quincewood|marrowsecret|Zm9v/i)).toEqual([]);
});

test('is the same from the cache as without, with nothing left of a withdrawn document', async () => {
  const [root, out] = [makeRepo(FILES), scratchFolder()];
  await indexOf(root, true, out);
  writeFiles(root, {
    'docs/solutions/beehive.md': markdown({ title: 'Beehive swarms', draft: true }),
    'docs/solutions/crop.md': '# Tomato blight\n\nBurn the haulms.\n',
  });
  const cached = await indexOf(root, true, out);
  expect(holders(cached, /beehiv/i)).toEqual([]);
  expect(holders(cached, /haulm/)).not.toEqual([]);
  expect(cached).toEqual(await indexOf(root, false));
});

test('of an empty repository is a catalog alone', async () => {
  expect(Object.keys(await indexOf(makeRepo(), false))).toEqual(['pagefind/search.kb_catalog']);
});

test('fails when it cannot be written', async () => {
  const root = makeRepo(FILES);
  await expect(indexOf(root, false, join(root, 'docs/plans/roof.md'))).rejects.toThrow(/ENOTDIR/);
});
