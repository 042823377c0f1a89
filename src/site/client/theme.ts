const system = matchMedia('(prefers-color-scheme: dark)');
const { dataset } = document.documentElement;

export function isDark(): boolean {
  return dataset['theme'] ? dataset['theme'] === 'dark' : system.matches;
}

export function setUpTheme(): void {
  const announce = (): unknown => dispatchEvent(new Event('kb-theme'));
  system.addEventListener('change', announce);
  document.querySelector('[data-toggle-theme]')?.addEventListener('click', () => {
    const wantsDark = !isDark();
    // Choosing what the system has anyway means following the system again.
    dataset['theme'] = wantsDark === system.matches ? '' : wantsDark ? 'dark' : 'light';
    announce();
    try {
      localStorage.setItem('kb-theme', dataset['theme']);
    } catch {
      // Without storage, the choice lasts for this page.
    }
  });
}
