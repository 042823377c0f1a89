/** Makes an HTML document's frame as tall as its content, and lays the page's anchors over the frame's own. */
export function fitFrame(): void {
  const frame = document.querySelector<HTMLIFrameElement>('.frame iframe');
  if (!frame) return;
  const fit = (): void => {
    const inner = frame.contentDocument;
    if (!inner?.body) return;
    // Measured from the screen's height, since content sized in `vh` grows with the frame.
    frame.style.height = '';
    frame.style.height = `${inner.documentElement.scrollHeight}px`;
    for (const anchor of document.querySelectorAll<HTMLElement>('.frame > span')) {
      anchor.style.top = `${inner.getElementById(anchor.id)?.getBoundingClientRect().top ?? 0}px`;
    }
  };
  const refit = (): void => {
    const position = scrollY;
    fit();
    scrollTo(scrollX, position);
  };
  const start = (): void => {
    fit();
    frame.contentDocument?.addEventListener('toggle', refit, true);
    document.querySelector(':target')?.scrollIntoView();
  };
  frame.addEventListener('load', start);
  addEventListener('resize', refit);
  start();
}
