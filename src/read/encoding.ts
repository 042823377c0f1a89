import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type iconvModule from 'iconv-lite';
import { CODE_PAGES, codePageNamed, isCodePage, type CodePage } from '../schema/code-pages.ts';
import { guessCodePage } from './guess-code-page.ts';

export interface Encoding {
  readonly name: 'utf-8' | 'utf-16le' | 'utf-16be' | CodePage;
  readonly bom: boolean;
  /** Set for a code page that neither the file nor the config declares. */
  readonly guess?: 'sure' | 'unsure';
  /** Whether writing the text back would change some bytes. Those that are not valid read as U+FFFD. */
  readonly isLossy?: boolean;
}

export const UTF8: Encoding = { name: 'utf-8', bom: false };

// Nearly every file is UTF-8, so the tables load only for one that is not.
const iconv = (): typeof iconvModule => createRequire(import.meta.url)('iconv-lite') as typeof iconvModule;
const readAs = (bytes: Buffer, name: Encoding['name']): string => iconv().decode(bytes, name);

/** An encoding as a message names it. */
export function nameOfEncoding({ name }: Encoding): string {
  return isCodePage(name) ? CODE_PAGES[name] : name === 'utf-8' ? 'UTF-8' : 'UTF-16';
}

function detect(bytes: Buffer, declared: () => CodePage | null): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return { name: 'utf-16le', bom: true };
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return { name: 'utf-16be', bom: true };
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return { name: 'utf-8', bom: true };
  if (bytes[0] && bytes[1] === 0 && bytes[3] === 0) return { name: 'utf-16le', bom: false };
  if (bytes[0] === 0 && bytes[1] && bytes[2] === 0) return { name: 'utf-16be', bom: false };
  if (isUtf8(bytes) || isMostlyUtf8(bytes)) return UTF8;
  const known = declared();
  if (known) return { name: known, bom: false };
  const { name, isSure } = guessCodePage(bytes, readAs);
  return { name, bom: false, guess: isSure ? 'sure' : 'unsure' };
}

/** One stray byte pasted into a UTF-8 file must not turn all its other letters into noise. */
function isMostlyUtf8(bytes: Buffer): boolean {
  let balance = 0;
  for (const [run] of bytes.toString('utf8').matchAll(/\P{ASCII}+/gu)) {
    const valid = run.replaceAll('\uFFFD', '');
    // Between bad bytes, a letter of two or four bytes is likely to be valid by chance.
    const telling = valid === run ? run : valid.replace(/[\u0080-\u07ff\ud800-\udfff]/g, '');
    balance += telling.length - (run.length - valid.length);
  }
  return balance >= 0;
}

/** The code page that the head of an HTML document declares. */
export function declaredInHtml(bytes: Buffer): CodePage | null {
  const head = bytes.toString('latin1', 0, 8192).replace(/<!--.*?(?:-->|$)|<body\b.*/gis, '');
  const label = /<(?:meta\s[^<>]*?\bcharset|\?xml\s[^<>]*?\bencoding)\s*=\s*["']?\s*([\w:.-]+)/i.exec(
    head,
  )?.[1];
  return label ? codePageNamed(label) : null;
}

/**
 * The text of a file, without its byte order mark and with its line ends as they are. `declared` is asked only about
 * a file that is not Unicode, since a declaration often outlives a file's conversion.
 */
export function decode(
  bytes: Buffer,
  declared: () => CodePage | null = () => null,
): { text: string; encoding: Encoding } {
  const encoding = detect(bytes, declared);
  const text =
    encoding.name === 'utf-8' ? bytes.toString('utf8', encoding.bom ? 3 : 0) : readAs(bytes, encoding.name);
  // Some code pages have two spellings of one letter.
  const mayDiffer = isCodePage(encoding.name) || text.includes('\uFFFD');
  const isLossy = mayDiffer && !encode(text, encoding).equals(bytes);
  return { text, encoding: isLossy ? { ...encoding, isLossy } : encoding };
}

export function encode(text: string, encoding: Encoding): Buffer {
  const marked = encoding.bom ? `\uFEFF${text}` : text;
  return encoding.name === 'utf-8' ? Buffer.from(marked) : iconv().encode(marked, encoding.name);
}
