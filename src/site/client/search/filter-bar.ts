import { FACETS, type Facet, type FacetValues } from '../../../read/facets.ts';
import { KINDS } from '../../../schema/kinds.ts';
import { countFacet, type Filters } from '../../../search/filters.ts';
import { facetValueLabel, humanize } from '../../labels.ts';
import { element, icon } from './dom.ts';

const MENU_FACETS = FACETS.filter((facet) => facet !== 'kind');
const MAX_OPTIONS = 50;

/** A button for each kind and a menu for each other facet. They are updated in place, which keeps the focus. */
export class FilterBar {
  readonly root: HTMLElement;
  readonly #chips = new Map<string, HTMLButtonElement>();
  readonly #menus = new Map<Facet, HTMLSelectElement>();
  readonly #toggle: HTMLButtonElement;
  readonly #reset = element('button', { type: 'button', class: 'search-reset' }, 'Clear filters');
  #matches: readonly FacetValues[] = [];
  #filters: Filters = {};

  constructor(onChange: (filters: Filters) => void) {
    const choose = (facet: Facet, value: string): void =>
      onChange({ ...this.#filters, [facet]: value ? [value] : [] });
    for (const kind of ['', ...KINDS]) {
      const chip = element('button', { type: 'button', class: 'search-chip' });
      chip.addEventListener('click', () => choose('kind', this.#filters.kind?.includes(kind) ? '' : kind));
      this.#chips.set(kind, chip);
    }
    const labels = MENU_FACETS.map((facet) => {
      const menu = element('select', { name: facet });
      menu.addEventListener('change', () => choose(facet, menu.value));
      this.#menus.set(facet, menu);
      return element('label', {}, element('span', {}, humanize(facet)), menu);
    });
    const drawer = element(
      'div',
      { class: 'search-menus', id: 'search-menus', hidden: '' },
      ...labels,
      this.#reset,
    );
    const toggleAttributes = {
      type: 'button',
      class: 'search-chip',
      'aria-expanded': 'false',
      'aria-controls': drawer.id,
    };
    this.#toggle = element('button', toggleAttributes);
    this.#toggle.addEventListener('click', () => {
      this.#toggle.ariaExpanded = String(!drawer.toggleAttribute('hidden'));
      this.show(this.#matches, this.#filters);
    });
    this.#reset.addEventListener('click', () => {
      this.#toggle.focus();
      onChange({});
    });
    const chips = element('div', { class: 'search-chips' }, ...this.#chips.values(), this.#toggle);
    this.root = element(
      'div',
      { class: 'search-filters', role: 'group', 'aria-label': 'Filters', hidden: '' },
      chips,
      drawer,
    );
  }

  /** Offers the values that `matches` have, each with the number of results that it would leave. */
  show(matches: readonly FacetValues[], filters: Filters): void {
    this.#matches = matches;
    this.#filters = filters;
    const count = (number: number): HTMLElement => element('span', { class: 'search-count' }, String(number));
    const kinds = countFacet(matches, 'kind', filters);
    for (const [kind, chip] of this.#chips) {
      const total = kinds.reduce((sum, { value, count }) => sum + (!kind || value === kind ? count : 0), 0);
      const isChosen = kind ? (filters.kind?.includes(kind) ?? false) : !filters.kind?.length;
      chip.replaceChildren(kind ? facetValueLabel('kind', kind) : 'All', ' ', count(total));
      chip.ariaPressed = String(isChosen);
      chip.hidden = Boolean(kind) && !total && !isChosen;
    }
    for (const [facet, menu] of this.#toggle.ariaExpanded === 'true' ? this.#menus : []) {
      const [chosen = ''] = filters[facet] ?? [];
      const counts = countFacet(matches, facet, filters).filter(
        ({ value }, index) => index < MAX_OPTIONS || value === chosen,
      );
      const options = counts.map(
        ({ value, count }) => new Option(`${facetValueLabel(facet, value)} (${count})`, value),
      );
      if (chosen && !counts.some(({ value }) => value === chosen)) options.unshift(new Option(chosen));
      menu.replaceChildren(new Option('Any', ''), ...options);
      menu.value = chosen;
      menu.parentElement?.toggleAttribute('hidden', !options.length);
    }
    const active = MENU_FACETS.filter((facet) => filters[facet]?.length).length;
    this.#toggle.replaceChildren(icon('filter'), 'Filters', ...(active ? [' ', count(active)] : []));
    this.#toggle.toggleAttribute('data-active', active > 0);
    this.#reset.hidden = !active && !filters.kind?.length;
    this.root.hidden = !matches.length;
  }
}
