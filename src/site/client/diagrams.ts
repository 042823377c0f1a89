import type { Mermaid } from 'mermaid';
import { isDark } from './theme.ts';

let drawn = 0;

async function draw(mermaid: Mermaid, block: HTMLElement): Promise<void> {
  const figure = Object.assign(document.createElement('div'), { className: 'diagram', tabIndex: 0 });
  try {
    // Strict mode sanitises labels and turns off click handlers; a diagram cannot change that.
    figure.innerHTML = (
      await mermaid.render(`kb-diagram-${drawn++}`, block.querySelector('code')?.textContent ?? '')
    ).svg;
    block.hidden = true;
    // Shrunk to fit a narrow column, a wide diagram would be unreadable; past a point it scrolls instead.
    const svg = figure.querySelector('svg');
    svg?.style.setProperty('min-width', `${Math.round(svg.viewBox.baseVal.width * 0.6)}px`);
  } catch {
    Object.assign(figure, {
      className: 'diagram note',
      lang: 'en',
      textContent: 'This diagram could not be drawn. Its source:',
    });
    figure.removeAttribute('tabindex');
  }
  if (block.previousElementSibling?.classList.contains('diagram')) block.previousElementSibling.remove();
  block.before(figure);
}

export async function drawDiagrams(base: string): Promise<void> {
  const url = new URL(`${base}_mermaid/mermaid.esm.min.js`, location.href).href;
  const { default: mermaid } = (await import(/* @vite-ignore */ url)) as { default: Mermaid };
  const drawAll = async (): Promise<void> => {
    const { fontFamily, backgroundColor } = getComputedStyle(document.body);
    mermaid.initialize({
      startOnLoad: false,
      securityLevel: 'strict',
      suppressErrorRendering: true,
      theme: isDark() ? 'dark' : 'neutral',
      fontFamily,
      // The dark theme's own ground for edge labels is too pale for their text.
      themeVariables: { edgeLabelBackground: backgroundColor },
    });
    for (const block of document.querySelectorAll<HTMLElement>('[data-language="mermaid"]'))
      await draw(mermaid, block);
  };
  let drawing = drawAll();
  addEventListener('kb-theme', () => (drawing = drawing.then(drawAll)));
}
