import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { escapeHtml } from '../../text.ts';
import type { Assets } from './assets.ts';

// Temml names only those of Windows, macOS and Android, and a text font cannot stretch a root or an integral.
const FONTS = `'Cambria Math', 'STIX Two Math', STIXTwoMath-Regular, 'Latin Modern Math', 'Noto Sans Math', 'DejaVu Math TeX Gyre', math`;

const read = (name: string): Buffer =>
  readFileSync(createRequire(import.meta.url).resolve(`temml/dist/${name}`));

/** Temml's rules for MathML, which only a page with a formula loads. The fonts are the reader's own, but for one. */
function mathStyleSheet(assets: Assets): string {
  return assets.own('math.css', () => {
    const font = assets.own('math.woff2', () => read('Temml.woff2'));
    const css = read('Temml-Local.css')
      .toString()
      .replace(/\/\*[^]*?\*\//g, '')
      .replace("url('Temml.woff2')", `url('${font.slice(font.lastIndexOf('/') + 1)}')`);
    return Buffer.from(`@layer kb.math {${css.replace(/\s+/g, ' ')} math { font-family: ${FONTS} }}\n`);
  });
}

/** Rendered Markdown, or a part cut from it, with the style sheet if it has math. */
export function withMathStyle(assets: Assets, html: string): string {
  if (!/<math[ >]/.test(html)) return html;
  const link = `<link rel="stylesheet" href="${escapeHtml(mathStyleSheet(assets))}">`;
  return html.endsWith(link) ? html : html + link;
}
