/** Narrows a long page of plugins, components or tags as one types. */
export function setUpFilter(): void {
  const input = document.querySelector<HTMLInputElement>('[data-filter]');
  if (!input) return;
  const outcome = Object.assign(document.createElement('p'), { className: 'note', role: 'status' });
  input.after(outcome);
  input.addEventListener('input', () => {
    const words = input.value.toLowerCase().split(/\s+/).filter(Boolean);
    let found = 0;
    for (const group of document.querySelectorAll<HTMLElement>('.group')) {
      const items = [...group.querySelectorAll('li')];
      for (const item of items)
        item.hidden = !words.every((word) => item.textContent.toLowerCase().includes(word));
      const shown = items.filter((item) => !item.hidden).length;
      group.hidden = shown === 0;
      found += shown;
    }
    document.querySelector('[data-hide-when-filtering]')?.toggleAttribute('hidden', words.length > 0);
    outcome.textContent = words.length ? `${found || 'None'} found` : '';
  });
}
