/** The ways into search. Its own code loads on first use. */
export function setUpSearch(base: string): void {
  const page = document.querySelector<HTMLElement>('[data-search-page]');
  if (page) void import('./search/index.ts').then(({ mountSearchPage }) => mountSearchPage(page, base));

  const open = (event: Event): void => {
    event.preventDefault();
    if (page) page.querySelector<HTMLElement>('textarea, input')?.focus();
    else void openDialog(base);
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

/** What is typed or pasted while the dialog's code is on its way goes into its field. */
async function openDialog(base: string): Promise<void> {
  let early = '';
  const waiting = new AbortController();
  const options = { capture: true, signal: waiting.signal };
  const keep = (event: Event, text: string): void => {
    early += text;
    event.preventDefault();
    event.stopPropagation();
  };
  addEventListener(
    'keydown',
    (event) => event.key.length === 1 && !event.ctrlKey && !event.metaKey && keep(event, event.key),
    options,
  );
  addEventListener('paste', (event) => keep(event, event.clipboardData?.getData('text') ?? ''), options);
  const { openSearchDialog } = await import('./search/index.ts').finally(() => waiting.abort());
  openSearchDialog(base);
  const field = document.activeElement;
  if (!early || !(field instanceof HTMLTextAreaElement)) return;
  field.value = early;
  field.dispatchEvent(new Event('input', { bubbles: true }));
}

function lastWords(pathname: string): string {
  const name =
    pathname
      .split('/')
      .findLast(Boolean)
      ?.replace(/\.(md|html)$|~\w+$/, '') ?? '';
  return (new URLSearchParams(`name=${name}`).get('name')?.match(/\p{L}[\p{L}\p{N}]*/gu) ?? []).join(' ');
}
