/** The legacy code pages that are read, by their names in the WHATWG Encoding Standard, and as messages spell them. */
export const CODE_PAGES = {
  gbk: 'GBK',
  gb18030: 'GB18030',
  big5: 'Big5',
  shift_jis: 'Shift-JIS',
  'euc-jp': 'EUC-JP',
  'euc-kr': 'EUC-KR',
  'windows-874': 'Windows-874',
  'windows-1250': 'Windows-1250',
  'windows-1251': 'Windows-1251',
  'windows-1252': 'Windows-1252',
  'windows-1253': 'Windows-1253',
  'windows-1254': 'Windows-1254',
  'windows-1255': 'Windows-1255',
  'windows-1256': 'Windows-1256',
  'windows-1257': 'Windows-1257',
  'windows-1258': 'Windows-1258',
  'iso-8859-2': 'ISO-8859-2',
  'iso-8859-5': 'ISO-8859-5',
  'iso-8859-6': 'ISO-8859-6',
  'iso-8859-7': 'ISO-8859-7',
  'iso-8859-8': 'ISO-8859-8',
  'iso-8859-13': 'ISO-8859-13',
  'iso-8859-15': 'ISO-8859-15',
  'koi8-r': 'KOI8-R',
  'koi8-u': 'KOI8-U',
  ibm866: 'IBM866',
  macintosh: 'Mac Roman',
} as const;

export type CodePage = keyof typeof CODE_PAGES;

/** Names that Windows and editors use, and the standard lacks. */
const OTHER_NAMES = new Map([
  ['cp874', 'windows-874'],
  ['cp932', 'shift_jis'],
  ['cp936', 'gbk'],
  ['cp949', 'euc-kr'],
  ['cp950', 'big5'],
  ['macroman', 'macintosh'],
]);

export const isCodePage = (name: string): name is CodePage => Object.hasOwn(CODE_PAGES, name);

/** The code page that a label such as `GB2312`, `latin1` or `Shift-JIS` stands for. */
export function codePageNamed(label: string): CodePage | null {
  const lowerCase = label.trim().toLowerCase();
  const name = OTHER_NAMES.get(lowerCase) ?? lowerCase;
  if (isCodePage(name)) return name;
  try {
    const { encoding } = new TextDecoder(name);
    return isCodePage(encoding) ? encoding : null;
  } catch {
    return null;
  }
}
