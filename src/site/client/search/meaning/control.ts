import type { Meaning } from '../../../../search/meaning/meaning.ts';
import type { MeaningOffer } from '../../../../search/meaning/site-format.ts';
import { element } from '../dom.ts';
import styles from './control.css?inline';
import { dropModel, loadMeaning, type LoadedMeaning } from './load.ts';

type State = 'off' | 'loading' | 'on' | 'failed';

const MEGABYTE = 1_000_000;

/** Offers search by meaning, and loads the model once the reader has asked for it. */
export class MeaningControl {
  readonly root: HTMLElement;
  readonly offer: MeaningOffer;
  readonly #base: string;
  readonly #onChange: () => void;
  readonly #text = element('span', { role: 'status' });
  readonly #progress = element('progress', { 'aria-label': 'Loading the model' });
  readonly #button = element('button', { type: 'button', class: 'search-chip' });
  #state: State = 'off';
  #loaded: LoadedMeaning | undefined;

  constructor(base: string, offer: MeaningOffer, onChange: () => void) {
    this.#base = base;
    this.offer = offer;
    this.#onChange = onChange;
    const parts = [element('style', {}, styles), this.#button, this.#progress, this.#text];
    this.root = element('div', { class: 'search-meaning' }, ...parts);
    this.#button.addEventListener('click', () => {
      if (this.#state === 'on') this.#turnOff();
      else if (this.#state !== 'loading') void this.#turnOn();
    });
    // Another model is another download, so the reader is asked again.
    if (this.#choice() === offer.folder) void this.#turnOn();
    else this.#show('off');
  }

  /** Only once it is ready. */
  get meaning(): Meaning | undefined {
    return this.#loaded?.meaning;
  }

  /** Leaves the page, and the reader's choice as it is. */
  close(): void {
    this.root.remove();
    this.#unload();
  }

  #unload(): void {
    this.#loaded?.stop();
    this.#loaded = undefined;
  }

  async #turnOn(): Promise<void> {
    this.#choice(this.offer.folder);
    this.#progress.value = 0;
    this.#show('loading');
    try {
      this.#loaded = await loadMeaning(this.#base, this.offer, (share) => (this.#progress.value = share));
      this.#show('on');
      this.#onChange();
    } catch (error) {
      console.warn(error);
      this.#show('failed');
      await dropModel(this.#base);
    }
  }

  #turnOff(): void {
    this.#choice('');
    this.#unload();
    this.#show('off');
    this.#onChange();
    void dropModel(this.#base);
  }

  #choice(value?: string): string | null {
    const key = `kb-meaning ${this.#base}`;
    try {
      if (value !== undefined) localStorage.setItem(key, value);
      return localStorage.getItem(key);
    } catch {
      return null;
    }
  }

  #show(state: State): void {
    const size = Math.ceil(this.offer.bytes / MEGABYTE);
    this.#state = this.root.dataset['meaning'] = state;
    this.#button.textContent = state === 'failed' ? 'Try again' : 'Search by meaning';
    this.#button.ariaPressed = state === 'failed' ? null : String(state !== 'off');
    this.#progress.hidden = state !== 'loading';
    this.#text.textContent = {
      off: `Finds what is told in other words. Downloads ${size} MB from this site, once.`,
      loading: 'Loading the model. Until then, results are by words.',
      on: 'On. It runs in your browser.',
      failed: 'The model could not be loaded, so results are by words.',
    }[state];
  }
}
