// What a reader sees and the text does not spell.
import type { Secret } from './secret.ts';

type Finder = (text: string) => Secret[];

const NAMED: Record<string, string> = {
  colon: ':',
  commat: '@',
  equals: '=',
  lowbar: '_',
  nbsp: ' ',
  period: '.',
  plus: '+',
  sol: '/',
};
const REFERENCE_RE = new RegExp(
  String.raw`&(?:#(\d{2,3}|[xX][\da-fA-F]{2})|(${Object.keys(NAMED).join('|')}));`,
  'g',
);
const EMBEDDED_SVG_RE = /data:image\/svg\+xml(?:;[\w=-]+)*;base64,([A-Za-z\d+/]+=*)/dg;

/** Template engines write `/`, `=` and `@` as character references, which a browser shows as those. */
export function findBehindReferences(text: string, find: Finder): Secret[] {
  const references = [...text.matchAll(REFERENCE_RE)];
  if (!references.length) return [];
  const found = find(
    text.replace(REFERENCE_RE, (_, code: string | undefined, name: string) =>
      code ? String.fromCharCode(Number(`0${code}`)) : (NAMED[name] ?? ' '),
    ),
  );
  if (!found.length) return [];
  const lengths = new Map(references.map(({ 0: written, index }) => [index, written.length]));
  const offsets: number[] = [];
  for (let at = 0; at <= text.length; at += lengths.get(at) ?? 1) offsets.push(at);
  return found.map((secret) => ({
    ...secret,
    start: offsets[secret.start] ?? 0,
    end: offsets[secret.end] ?? 0,
  }));
}

/** An SVG image in a `data:` address is text too. One that holds a credential is hidden whole. */
export function findInEmbeddedImages(text: string, find: Finder): Secret[] {
  return [...text.matchAll(EMBEDDED_SVG_RE)].flatMap(({ 1: data = '', indices }) => {
    const [secret] = find(Buffer.from(data, 'base64').toString());
    const [start = 0, end = 0] = indices?.[1] ?? [];
    return secret ? { ...secret, start, end } : [];
  });
}
