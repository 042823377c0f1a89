// The one script that every page loads. What only some pages need is fetched when it is needed.
import { setUpCopying } from './copy.ts';
import { setUpFilter } from './filter.ts';
import { fitFrame } from './frame.ts';
import { setUpOutline } from './outline.ts';
import { setUpSearch } from './search-entry.ts';
import { setUpTheme } from './theme.ts';

const base = document.documentElement.dataset['base'] ?? '/';

// Open beside the content on a wide screen, and folded above it on a narrow one.
const wide = matchMedia('(min-width: 64rem)');
const unfold = (): void => {
  for (const panel of document.querySelectorAll<HTMLDetailsElement>('.outline, .facets'))
    panel.open = wide.matches;
};
wide.addEventListener('change', unfold);
unfold();

addEventListener('beforeprint', () => {
  for (const details of document.querySelectorAll<HTMLDetailsElement>('.prose details')) details.open = true;
});

setUpTheme();
setUpSearch(base);
setUpCopying();
setUpOutline();
setUpFilter();
fitFrame();

const list = document.querySelector<HTMLElement>('[data-rows-url]');
if (list) void import('./browse.ts').then(({ setUpBrowsing }) => setUpBrowsing(list));
if (document.querySelector('[data-language="mermaid"]'))
  void import('./diagrams.ts').then(({ drawDiagrams }) => drawDiagrams(base));
