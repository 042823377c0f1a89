const STORAGE_KEY = 'kb-sidebar';

/** Shows the current page's line, from where the sidebar was left if that is near enough. */
function keepPlace(sidebar: HTMLElement, current: HTMLElement): void {
  try {
    sidebar.scrollTop = Number(sessionStorage.getItem(STORAGE_KEY));
    addEventListener('pagehide', () => sessionStorage.setItem(STORAGE_KEY, String(sidebar.scrollTop)));
  } catch {
    // Without storage, each page starts afresh.
  }
  reveal(sidebar, current);
}

function reveal(sidebar: HTMLElement, current: HTMLElement): void {
  const top = current.offsetTop - sidebar.scrollTop;
  if (top < 0 || top + current.offsetHeight > sidebar.clientHeight)
    sidebar.scrollTop = current.offsetTop - sidebar.clientHeight / 2;
}

/** The drawer works without this. It adds the focus going in, and closing when the focus or the need has gone. */
export function setUpSidebar(): void {
  const sidebar = document.querySelector<HTMLElement>('.sidebar');
  const button = document.querySelector<HTMLElement>('.menu-button');
  const current = sidebar?.querySelector<HTMLElement>('[aria-current="page"]');
  if (!sidebar || !button || !current) return;
  keepPlace(sidebar, current);

  const isOpen = (): boolean => sidebar.matches(':popover-open');
  button.ariaExpanded = String(isOpen());
  sidebar.addEventListener('toggle', () => {
    button.ariaExpanded = String(isOpen());
    if (!isOpen()) return;
    reveal(sidebar, current);
    current.focus({ preventScroll: true });
  });
  addEventListener('focusin', ({ target }) => {
    if (isOpen() && target !== button && target instanceof Node && !sidebar.contains(target))
      sidebar.hidePopover();
  });
  addEventListener('resize', () => isOpen() && !button.offsetWidth && sidebar.hidePopover());
}
