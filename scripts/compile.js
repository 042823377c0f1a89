// Compiles src/ into dist/. Plain JavaScript, since an install from git runs it on the user's own Node.
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const checkout = fileURLToPath(new URL('..', import.meta.url));
const [source, output] = [join(checkout, 'src'), join(checkout, 'dist')];
const { resolve } = createRequire(import.meta.url);

rmSync(output, { recursive: true, force: true });
execFileSync(process.execPath, [resolve('typescript/bin/tsc'), '-p', 'tsconfig.build.json'], {
  cwd: checkout,
  stdio: ['ignore', 2, 2],
});

// Astro compiles pages itself, so they ship as they are, with their imports pointed at the compiled modules.
for (const path of readdirSync(source, { recursive: true })) {
  if (!/\.(astro|css|svg)$/.test(path)) continue;
  cpSync(join(source, path), join(output, path));
  const text = readFileSync(join(source, path), 'utf8');
  if (path.endsWith('.astro'))
    writeFileSync(join(output, path), text.replace(/(['"]\.\.?\/[^'"]+)\.ts(['"])/g, '$1.js$2'));
}

// Mermaid's browser bundle is a fraction of its package, so it ships inside ours.
const mermaid = dirname(resolve('mermaid/package.json'));
for (const path of ['LICENSE', 'dist/mermaid.esm.min.mjs', 'dist/chunks/mermaid.esm.min']) {
  cpSync(join(mermaid, path), join(output, 'vendor/mermaid', path.replace('dist/', '')), {
    recursive: true,
    filter: (file) => statSync(file).isDirectory() || !file.endsWith('.map'),
  });
}
