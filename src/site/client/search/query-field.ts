import { condense } from '../../../search/paste.ts';
import { element, icon } from './dom.ts';

export interface FieldHandlers {
  onChange(query: string): void;
  onSubmit(): void;
}

const TYPING_PAUSE_MS = 60;
// A browser takes seconds to lay out a whole log in a text area.
const MAX_PASTE_LENGTH = 20_000;

/** The search box: a text area that grows with a pasted stack trace, and submits on Enter. */
export class QueryField {
  readonly form: HTMLFormElement;
  readonly input = element('textarea', {
    name: 'q',
    rows: '1',
    placeholder: 'Search, or paste an error',
    'aria-label': 'Search, or paste an error',
    enterkeyhint: 'search',
    autocapitalize: 'off',
    autocomplete: 'off',
    spellcheck: 'false',
  });
  readonly #clear = element(
    'button',
    { type: 'button', class: 'search-clear', 'aria-label': 'Clear the search' },
    icon('clear'),
  );

  constructor({ onChange, onSubmit }: FieldHandlers) {
    const { input } = this;
    this.form = element(
      'form',
      { class: 'search-field', role: 'search' },
      icon('search'),
      input,
      this.#clear,
    );
    let timer: number | undefined;
    const changed = (delay?: number): void => {
      this.#fit();
      clearTimeout(timer);
      if (delay) timer = window.setTimeout(() => onChange(input.value), delay);
      else onChange(input.value);
    };
    input.addEventListener('input', (event) => {
      const { inputType, data } = event as InputEvent;
      const isTyping = data?.length === 1 || /^(delete|insertComposition)/.test(inputType);
      changed(isTyping ? TYPING_PAUSE_MS : 0);
    });
    input.addEventListener('paste', (event) => {
      const text = event.clipboardData?.getData('text/plain') ?? '';
      if (text.length <= MAX_PASTE_LENGTH) return;
      event.preventDefault();
      input.setRangeText(condense(text, MAX_PASTE_LENGTH), input.selectionStart, input.selectionEnd, 'end');
      changed();
    });
    input.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return;
      event.preventDefault();
      this.form.requestSubmit();
    });
    this.form.addEventListener('submit', (event) => {
      event.preventDefault();
      changed();
      onSubmit();
    });
    this.#clear.addEventListener('click', () => {
      input.value = '';
      input.focus();
      changed();
    });
  }

  show(query: string): void {
    this.input.value = query;
    this.#fit();
  }

  #fit(): void {
    const { input } = this;
    this.#clear.hidden = !input.value;
    input.toggleAttribute('data-multiline', input.value.trim().includes('\n'));
    input.style.height = 'auto';
    input.style.height = `${input.scrollHeight}px`;
  }
}
