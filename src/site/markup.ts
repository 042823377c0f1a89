// Small pieces that a page can hold by the hundred. As text they cost far less to render than as components.
import { escapeHtml } from '../text.ts';
import { inlineHtml } from './browse/markup.ts';
import type { Link } from './model/views.ts';

export function linkHtml({ text, url, lang }: Link): string {
  const language = lang ? ` lang="${escapeHtml(lang)}"` : '';
  return url
    ? `<a href="${escapeHtml(url)}"${language}>${inlineHtml(text)}</a>`
    : `<span${language}>${inlineHtml(text)}</span>`;
}

/** List items of links, each with its note. */
export function itemsHtml(links: readonly Link[]): string {
  return links
    .map((link) => `<li>${linkHtml(link)}${link.note ? ` <small>${inlineHtml(link.note)}</small>` : ''}</li>`)
    .join('');
}
