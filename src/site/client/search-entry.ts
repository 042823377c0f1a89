/** The ways into search. Its own code loads on first use. */
export function setUpSearch(base: string): void {
  const page = document.querySelector<HTMLElement>('[data-search-page]');
  if (page) void import('./search/index.ts').then(({ mountSearchPage }) => mountSearchPage(page, base));

  const open = (event: Event): void => {
    event.preventDefault();
    if (page) page.querySelector<HTMLElement>('textarea, input')?.focus();
    else void import('./search/index.ts').then(({ openSearchDialog }) => openSearchDialog(base));
  };
  document.querySelector<HTMLElement>('[data-open-search]')?.addEventListener('click', (event) => {
    if (!event.metaKey && !event.ctrlKey && !event.shiftKey) open(event);
  });
  addEventListener('keydown', (event) => {
    const isTyping =
      event.target instanceof Element && event.target.matches('textarea, select, input:not([type=checkbox])');
    const hasModifier = event.metaKey || event.ctrlKey;
    if (hasModifier ? event.key.toLowerCase() === 'k' : event.key === '/' && !isTyping) open(event);
  });

  // The words of a dead address are the best guess at what was wanted.
  const lost = document.querySelector<HTMLInputElement>('[data-not-found] input');
  if (lost) lost.value = lastWords(location.pathname);
}

function lastWords(pathname: string): string {
  const name =
    pathname
      .split('/')
      .findLast(Boolean)
      ?.replace(/\.(md|html)$|~\w+$/, '') ?? '';
  return (new URLSearchParams(`name=${name}`).get('name')?.match(/\p{L}[\p{L}\p{N}]*/gu) ?? []).join(' ');
}
