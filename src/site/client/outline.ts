const READING_LINE = 140;

/** Marks the section that is being read. */
export function setUpOutline(): void {
  const sections = Array.from(document.querySelectorAll<HTMLAnchorElement>('.outline a'), (link) => ({
    link,
    heading: document.getElementById(decodeURIComponent(link.hash.slice(1))),
  }));
  if (!sections.length) return;
  let current: HTMLAnchorElement | undefined;
  const update = (): void => {
    const link = sections.findLast(
      ({ heading }) => heading && heading.getBoundingClientRect().top < READING_LINE,
    )?.link;
    if (link === current) return;
    current?.removeAttribute('aria-current');
    link?.setAttribute('aria-current', 'location');
    current = link;
    const list = link?.closest('ol');
    if (link && list) list.scrollTop = link.offsetTop - list.clientHeight / 2;
  };
  addEventListener('scroll', update, { passive: true });
  update();
}
