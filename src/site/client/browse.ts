import type { Facet } from '../../read/facets.ts';
import { passes } from '../../search/filters.ts';
import { formatCount, plural } from '../../text.ts';
import { facetsHtml, pagerHtml, rowsHtml } from '../browse/markup.ts';
import {
  BROWSE_FACETS,
  facetGroups,
  PAGE_SIZE,
  SORTS,
  sortRows,
  type Row,
  type Sort,
} from '../browse/query.ts';

/** Filters, sorts and pages a list in place. The URL's query is the only state, so any view can be shared. */
export function setUpBrowsing(root: HTMLElement): void {
  const { rowsUrl = '', firstPage = '', showKind } = root.dataset;
  const part = (name: string): HTMLElement =>
    root.querySelector(`[data-${name}]`) ?? document.createElement('div');
  const order = root.querySelector('select');
  const expanded = new Set<Facet>();
  let loading: Promise<Row[]> | undefined;

  const urlOf = (query: URLSearchParams): string => firstPage + (query.size ? `?${query}` : '');
  const currentQuery = (): URLSearchParams => new URLSearchParams(location.search);

  const show = async (): Promise<void> => {
    const rows = await (loading ??= fetch(rowsUrl).then(
      (response) => response.json() as Promise<Row[]>,
    )).catch(() => null);
    if (!rows) {
      loading = undefined;
      part('total').textContent = 'The list could not be loaded. Try again.';
      return;
    }
    const query = currentQuery();
    const chosen = BROWSE_FACETS.filter((facet) => query.has(facet));
    const filters = Object.fromEntries(chosen.map((facet) => [facet, query.getAll(facet)]));
    const sort = (Object.keys(SORTS) as Sort[]).find((name) => name === query.get('sort'));
    const matching = (sort ? sortRows(rows, sort) : rows).filter(({ facets }) => passes(facets, filters));
    const pages = Math.ceil(matching.length / PAGE_SIZE);
    const wanted = Number(query.get('page') ?? /\/page\/(\d+)\/$/.exec(location.pathname)?.[1]) || 1;
    const page = Math.max(1, Math.min(pages, Math.trunc(wanted)));

    const focused = document.activeElement;
    part('rows').innerHTML = rowsHtml(
      matching.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE),
      showKind !== undefined,
    );
    part('facets').innerHTML = facetsHtml(facetGroups(rows, filters), expanded);
    part('pager').innerHTML = pagerHtml(page, pages, (number) => {
      query.set('page', String(number));
      return urlOf(query);
    });
    part('total').textContent =
      `${chosen.length ? `${formatCount(matching.length)} of ` : ''}${plural(rows.length, 'document')}`;
    part('clear').hidden = chosen.length === 0;
    if (order) order.value = sort ?? order.options[0]?.value ?? '';
    if (focused instanceof HTMLInputElement) {
      [...root.querySelectorAll('input')]
        .find(({ name, value }) => name === focused.name && value === focused.value)
        ?.focus();
    }
  };

  const go = (change: (query: URLSearchParams) => void): Promise<void> => {
    const query = currentQuery();
    query.delete('page');
    change(query);
    history.pushState(null, '', urlOf(query));
    return show();
  };

  root.addEventListener('change', ({ target }) => {
    if (target instanceof HTMLSelectElement) void go((query) => query.set('sort', target.value));
    if (target instanceof HTMLInputElement)
      void go((query) => query[target.checked ? 'append' : 'delete'](target.name, target.value));
  });
  root.addEventListener('click', ({ target }) => {
    if (!(target instanceof HTMLButtonElement)) return;
    const facet = BROWSE_FACETS.find((name) => name === target.dataset['expand']);
    if (facet) expanded.add(facet);
    const done = facet ? show() : go((query) => BROWSE_FACETS.forEach((name) => query.delete(name)));
    void done.then(() =>
      root.querySelector<HTMLElement>(facet ? `input[name="${facet}"]` : '[data-rows] a')?.focus(),
    );
  });
  addEventListener('popstate', () => void show());
  if (location.search) void show();
}
