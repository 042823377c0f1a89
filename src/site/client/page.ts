// The one script that every page loads. What only some pages need is fetched when it is needed.
import { setUpCopying } from './copy.ts';
import { setUpFilter } from './filter.ts';
import { fitFrame } from './frame.ts';
import { setUpOutline } from './outline.ts';
import { setUpSearch } from './search-entry.ts';
import { setUpSidebar } from './sidebar.ts';
import { setUpTheme } from './theme.ts';

const base = document.documentElement.dataset['base'] ?? '/';

// Open beside the content where there is room, and folded above it elsewhere. The width is that of the style sheets.
const main = document.getElementById('kb-main') ?? document.body;
let wasWide: boolean | undefined;
const unfold = (): void => {
  const isWide = main.clientWidth >= 58 * parseFloat(getComputedStyle(document.documentElement).fontSize);
  if (isWide === wasWide) return;
  wasWide = isWide;
  for (const panel of document.querySelectorAll<HTMLDetailsElement>('.outline, .facets')) panel.open = isWide;
};
addEventListener('resize', unfold);
// Folded, it lies over the text that its links lead to.
document.querySelector('.outline ol')?.addEventListener('click', () => {
  if (!wasWide) document.querySelector('.outline')?.removeAttribute('open');
});
unfold();

addEventListener('beforeprint', () => {
  for (const details of document.querySelectorAll<HTMLDetailsElement>('.prose details')) details.open = true;
});

setUpTheme();
setUpSearch(base);
setUpCopying();
setUpOutline();
setUpSidebar();
setUpFilter();
fitFrame();

const list = document.querySelector<HTMLElement>('[data-rows-url]');
if (list) void import('./browse.ts').then(({ setUpBrowsing }) => setUpBrowsing(list));
if (document.querySelector('[data-language="mermaid"]'))
  void import('./diagrams.ts').then(({ drawDiagrams }) => drawDiagrams(base));
