async function copy(button: HTMLElement, label: HTMLElement, text: Promise<string>): Promise<void> {
  const original = (button.dataset['label'] ??= label.textContent);
  let outcome = 'Copied';
  try {
    // Safari allows a write only while the click lasts, so the text goes in as a promise.
    const blob = text.then((content) => new Blob([content], { type: 'text/plain' }));
    await navigator.clipboard.write([new ClipboardItem({ 'text/plain': blob })]);
  } catch {
    outcome = 'Could not copy';
  }
  const status = document.querySelector('[data-status]');
  label.textContent = outcome;
  if (status) status.textContent = outcome;
  setTimeout(() => {
    label.textContent = original;
    if (status) status.textContent = '';
  }, 1500);
}

async function fetchText(url: string): Promise<string> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(response.statusText);
  return response.text();
}

export function setUpCopying(): void {
  for (const block of document.querySelectorAll('.code')) {
    const button = Object.assign(document.createElement('button'), {
      type: 'button',
      className: 'copy',
      lang: 'en',
      textContent: 'Copy',
    });
    button.addEventListener(
      'click',
      () => void copy(button, button, Promise.resolve(block.querySelector('code')?.textContent ?? '')),
    );
    block.append(button);
  }
  const button = document.querySelector<HTMLElement>('[data-copy-url]');
  button?.addEventListener(
    'click',
    () =>
      void copy(button, button.querySelector('span') ?? button, fetchText(button.dataset['copyUrl'] ?? '')),
  );
}
