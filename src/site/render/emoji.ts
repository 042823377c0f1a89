import { nameToEmoji } from 'gemoji';
import type { Element, Root } from 'hast';

// Not inside a word, as in `10:100:20` or `shop:gem:list`. Code and addresses are matched to be passed over.
const SHORTCODES_RE = /`[^`]+`|https?:\/\/\S+|(?<![\w:])(?::[\w+-]{1,40}:)+(?![\w:])/g;

/** Text with GitHub's `:shortcodes:` as emoji. An unknown one stays. */
export function withEmoji(text: string): string {
  return text.replace(SHORTCODES_RE, (run) =>
    !run.startsWith(':')
      ? run
      : run.replace(/:([^:]+):/g, (code, name: string) =>
          Object.hasOwn(nameToEmoji, name) ? (nameToEmoji[name] ?? code) : code,
        ),
  );
}

export function showEmoji({ children }: Root | Element): void {
  for (const child of children) {
    if (child.type === 'text' && child.value.includes(':')) child.value = withEmoji(child.value);
    else if (child.type === 'element' && !/^(code|pre|kbd|samp|tt)$/.test(child.tagName)) showEmoji(child);
  }
}
