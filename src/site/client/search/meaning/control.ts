import type { Meaning } from '../../../../search/meaning/meaning.ts';
import type { MeaningOffer } from '../../../../search/meaning/site-format.ts';
import { element } from '../dom.ts';
import styles from './control.css?inline';
import { DownloadError, dropModel, loadMeaning } from './load.ts';

type State = 'off' | 'loading' | 'on' | 'failed';

export interface ControlHandlers {
  /** It was turned on or off. */
  onChange(): void;
  /** The offer is of a site that has since been published anew. */
  onOutdated(): void;
}

const MEGABYTE = 1_000_000;

/** Offers search by meaning, and loads the model once the reader has asked for it. */
export class MeaningControl {
  readonly root: HTMLElement;
  readonly offer: MeaningOffer;
  readonly #base: string;
  readonly #handlers: ControlHandlers;
  readonly #text = element('span', { role: 'status' });
  readonly #progress = element('progress', { 'aria-label': 'Loading the model' });
  readonly #button = element('button', { type: 'button', class: 'search-chip' });
  #state: State = 'off';
  #meaning: Meaning | undefined;
  #use: AbortController | undefined;

  constructor(base: string, offer: MeaningOffer, handlers: ControlHandlers) {
    this.#base = base;
    this.offer = offer;
    this.#handlers = handlers;
    const parts = [element('style', {}, styles), this.#button, this.#progress, this.#text];
    this.root = element('div', { class: 'search-meaning' }, ...parts);
    this.#button.addEventListener('click', () => {
      if (this.#state === 'on' || this.#state === 'loading') this.#turnOff();
      else void this.#turnOn();
    });
    // Another model is another download, so the reader is asked again.
    if (this.#choice() === offer.folder) void this.#turnOn();
    else this.#show('off');
  }

  /** Only once it is ready. */
  get meaning(): Meaning | undefined {
    return this.#meaning;
  }

  /** Leaves the page, and the reader's choice as it is. */
  close(): void {
    this.root.remove();
    this.#unload();
  }

  #unload(): void {
    this.#use?.abort();
    this.#meaning = undefined;
  }

  async #turnOn(): Promise<void> {
    this.#choice(this.offer.folder);
    this.#progress.value = 0;
    this.#show('loading');
    const { signal } = (this.#use = new AbortController());
    try {
      this.#meaning = await loadMeaning(
        this.#base,
        this.offer,
        signal,
        (share) => (this.#progress.value = share),
      );
      this.#show('on');
      this.#handlers.onChange();
    } catch (error) {
      if (!signal.aborted) this.#fail(error);
    }
  }

  #fail(error: unknown): void {
    console.warn(error);
    this.#unload();
    this.#show('failed');
    if (!(error instanceof DownloadError)) {
      // It does not run here, and every later visit would download it again.
      this.#choice('');
      void dropModel(this.#base);
    } else if (error.isGone) this.#handlers.onOutdated();
  }

  #turnOff(): void {
    this.#choice('');
    this.#unload();
    this.#show('off');
    this.#handlers.onChange();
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
