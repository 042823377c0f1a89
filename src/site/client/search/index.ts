import { queryStringOf, stateIn } from './address.ts';
import { element } from './dom.ts';
import { SearchPanel } from './panel.ts';
import dialogStyles from './dialog.css?inline';
import panelStyles from './panel.css?inline';
import resultStyles from './results.css?inline';

let shown: { readonly panel: SearchPanel; readonly dialog: HTMLDialogElement } | undefined;

function addStyles(): void {
  document.head.append(element('style', {}, panelStyles, resultStyles, dialogStyles));
}

function createDialog(base: string): NonNullable<typeof shown> {
  addStyles();
  const pageLink = element('a', { href: `${base}search/` }, 'Open as a page');
  const panel = new SearchPanel(base, {
    onChange: (state) => (pageLink.href = `${base}search/${queryStringOf(state)}`),
    onSubmit: (link) => dialog.open && link.click(),
  });
  const close = element('button', { type: 'button', class: 'search-close' }, 'Close');
  panel.field.form.append(close);
  const hint = (keys: string[], action: string): HTMLElement =>
    element('span', {}, ...keys.map((key) => element('kbd', {}, key)), ` ${action}`);
  const hints = [hint(['↑', '↓'], 'to move'), hint(['Enter'], 'to open'), hint(['Esc'], 'to close')];
  const footer = element('div', { class: 'search-footer' }, ...hints, pageLink);
  const dialog = element('dialog', { class: 'search-dialog', 'aria-label': 'Search' }, panel.root, footer);

  // Not on `click`, which also comes when a selection is dragged past the edge.
  dialog.addEventListener('pointerdown', ({ target }) => target === dialog && dialog.close());
  dialog.addEventListener('click', (event) => {
    const opensHere = !event.ctrlKey && !event.metaKey && !event.shiftKey;
    if (event.target === close || (opensHere && (event.target as Element).closest('a'))) dialog.close();
  });
  document.body.append(dialog);
  dialog.showModal();
  panel.start({ query: '', filters: {} });
  return { panel, dialog };
}

/** Opens the dialog, with the last query selected. */
export function openSearchDialog(base: string): void {
  const { dialog, panel } = (shown ??= createDialog(base));
  if (!dialog.open) dialog.showModal();
  panel.field.input.focus();
  panel.field.input.select();
}

/** Fills the search page, whose URL always holds the query and the filters. */
export function mountSearchPage(container: HTMLElement, base: string): void {
  addStyles();
  const panel = new SearchPanel(base, {
    onChange: (state) => history.replaceState(null, '', location.pathname + queryStringOf(state)),
  });
  container.append(panel.root);
  const state = stateIn(location.search);
  panel.start(state);
  if (!state.query) panel.field.input.focus();
}
