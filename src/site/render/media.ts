import type { Element, ElementContent } from 'hast';
import { AUDIO_RE, firstCandidate, VIDEO_RE } from '../../read/media.ts';
import { attributesOf, childrenNamed, textOf } from './hast.ts';
import { slotMarkers, type Slot } from './slots.ts';

const THEME_FRAGMENT_RE = /#gh-(dark|light)-mode-only$/;
const THEME_QUERY_RE = /^\s*\(\s*prefers-color-scheme\s*:\s*(dark|light)\s*\)\s*$/i;
/** What GitHub writes, on a line of its own, for a video that was dropped into its editor. */
const UPLOAD_RE =
  /^https:\/\/(?:github\.com\/(?:user-attachments|[\w.-]+\/[\w.-]+)\/assets\/[\w/-]+|user-images\.githubusercontent\.com\/[\w/-]+\.(?:mp4|mov|webm))$/;

const addressOf = ({ properties }: Element, name = 'src'): string => String(properties[name] ?? '');

/** A hidden image that loads lazily is never fetched. */
const onlyIn = (theme: string | undefined): string => (theme ? ` class="only-${theme}" loading="lazy"` : '');

function imageSlot(image: Element, url = addressOf(image), theme = THEME_FRAGMENT_RE.exec(url)?.[1]): Slot {
  const path = url.replace(/[?#].*/s, '');
  const alt = addressOf(image, 'alt');
  if (VIDEO_RE.test(path) || AUDIO_RE.test(path)) {
    const type = VIDEO_RE.test(path) ? 'video' : 'audio';
    return { type, url, alt, attributes: attributesOf(image, ['title', 'width', 'height']) };
  }
  const attributes = attributesOf(image, ['title', 'width', 'height', 'align']) + onlyIn(theme);
  return { type: 'image', url, alt, attributes };
}

/** One image for each theme. A real `<picture>` would follow the system, and not the site's own switch. */
function pictureSlots(picture: Element, image: Element): Slot[] {
  const sourceFor = (theme: string): string => {
    const source = childrenNamed(picture, 'source').find(
      (each) => THEME_QUERY_RE.exec(addressOf(each, 'media'))?.[1]?.toLowerCase() === theme,
    );
    return (source && firstCandidate(addressOf(source, 'srcSet'))) || addressOf(image);
  };
  const [light, dark] = [sourceFor('light'), sourceFor('dark')];
  return light === dark
    ? [imageSlot(image, light)]
    : [imageSlot(image, light, 'light'), imageSlot(image, dark, 'dark')];
}

function playerSlot(player: Element, type: 'video' | 'audio'): Slot {
  const [url = '', ...fallbacks] = [player, ...childrenNamed(player, 'source')]
    .map((element) => addressOf(element))
    .filter(Boolean);
  const flags = ['loop', 'muted'].map((name) => (player.properties[name] ? ` ${name}` : '')).join('');
  const attributes = attributesOf(player, ['title', 'width', 'height']) + flags;
  return { type, url, fallbacks, poster: addressOf(player, 'poster'), attributes };
}

function imagesIn(element: Element): Element[] {
  if (element.tagName === 'img') return [element];
  return element.children.flatMap((child) => (child.type === 'element' ? imagesIn(child) : []));
}

/** A badge without `alt` leaves its link with no name for a screen reader, so it says where that leads. */
export function nameImageLink(link: Element): void {
  const images = imagesIn(link);
  const [first] = images;
  if (!first || textOf(link).trim() || images.some((image) => addressOf(image, 'alt').trim())) return;
  const place = addressOf(link, 'href').replace(/^https?:\/\/|\?.*/gs, '');
  first.properties['alt'] = addressOf(first, 'title') || addressOf(link, 'title') || place;
}

/** The slots that take the place of an image, a picture or a player. Null for any other element. */
export function slotMedia(element: Element, slots: Slot[]): ElementContent[] | null {
  const { tagName } = element;
  const image = tagName === 'picture' ? imagesIn(element)[0] : undefined;
  let found: Slot[] | undefined;
  if (tagName === 'img') found = [imageSlot(element)];
  else if (tagName === 'video' || tagName === 'audio') found = [playerSlot(element, tagName)];
  else if (tagName === 'source') found = [];
  else if (image) found = pictureSlots(element, image);
  return found?.flatMap((slot) => slotMarkers(slots, slot)) ?? null;
}

/** A player for a paragraph that is only the address of an upload. */
export function slotUpload(paragraph: Element, slots: Slot[]): ElementContent[] {
  const [link, more] = paragraph.children;
  if (more || link?.type !== 'element' || link.tagName !== 'a') return [];
  const url = addressOf(link, 'href');
  const isUpload = UPLOAD_RE.test(url) && textOf(link) === url;
  return isUpload ? slotMarkers(slots, { type: 'video', url, attributes: '' }) : [];
}
