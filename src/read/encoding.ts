import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type iconvModule from 'iconv-lite';

export interface Encoding {
  readonly name: 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';
  readonly bom: boolean;
  /** Whether some bytes are not valid in it. They read as U+FFFD, so writing the text back would lose them. */
  readonly isLossy?: boolean;
}

export const UTF8: Encoding = { name: 'utf-8', bom: false };

// Nearly every file is UTF-8, so the tables load only for one that is not.
const iconv = (): typeof iconvModule => createRequire(import.meta.url)('iconv-lite') as typeof iconvModule;

function detect(bytes: Buffer): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return { name: 'utf-16le', bom: true };
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return { name: 'utf-16be', bom: true };
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return { name: 'utf-8', bom: true };
  if (bytes[0] && bytes[1] === 0 && bytes[3] === 0) return { name: 'utf-16le', bom: false };
  if (bytes[0] === 0 && bytes[1] && bytes[2] === 0) return { name: 'utf-16be', bom: false };
  return isUtf8(bytes) || isMostlyUtf8(bytes) ? UTF8 : { name: 'windows-1252', bom: false };
}

/** One stray byte pasted into a UTF-8 file must not turn all its other letters into noise. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const beyondAscii = bytes.toString('utf8').replace(/\p{ASCII}+/gu, '');
  return beyondAscii.replaceAll('\uFFFD', '').length * 2 >= beyondAscii.length;
}

/** The text of a file, without its byte order mark and with its line ends as they are. */
export function decode(bytes: Buffer): { text: string; encoding: Encoding } {
  const encoding = detect(bytes);
  const text =
    encoding.name === 'utf-8'
      ? bytes.toString('utf8', encoding.bom ? 3 : 0)
      : iconv().decode(bytes, encoding.name);
  const isLossy = text.includes('\uFFFD') && !encode(text, encoding).equals(bytes);
  return { text, encoding: isLossy ? { ...encoding, isLossy } : encoding };
}

export function encode(text: string, encoding: Encoding): Buffer {
  const marked = encoding.bom ? `\uFEFF${text}` : text;
  return encoding.name === 'utf-8' ? Buffer.from(marked) : iconv().encode(marked, encoding.name);
}
