import * as fc from 'fast-check';

/** Set FUZZ_RUNS for a longer hunt. */
export const RUNS = { seed: 20260304, numRuns: Number(process.env.FUZZ_RUNS ?? 500) };

const SYMBOLS = [...'`@%&*!|>,[]{}?:#-"\'\\ ', ': ', ' #', ' # ', '- ', '---', '...'];
const WORDS = [
  'word',
  'Error',
  'no',
  'null',
  'true',
  '1.10',
  '404',
  '0x1F',
  '1:23',
  'é',
  '連接',
  '🙂',
  'a b',
];

const joined = (parts, maxLength) =>
  fc.array(parts, { minLength: 1, maxLength, size: 'max' }).map((all) => all.join(''));

/** One line, heavy in what YAML treats as syntax. */
export const typedLine = joined(fc.constantFrom(...SYMBOLS, ...WORDS, ...WORDS), 7);

export const anyText = fc.oneof(
  typedLine,
  fc.string({ unit: 'binary' }),
  joined(fc.constantFrom(...SYMBOLS, ...WORDS, '\n', '\t', '\r', '\u001b', '\u0085', '\u2028'), 8),
);

const LEADS = ['', '', '', '', '  ', '  ', '    ', ' ', '\t'];
const STARTS = [
  'title: ',
  'description: ',
  'tags: ',
  'tags:',
  'symptoms:',
  'note: ',
  'note:',
  'date: ',
  'severity: ',
  '- ',
  '- ',
  '# ',
  '',
];
const VALUES = ['', '', '|', '>-', '[A, b]', '&x a', '*x', 'High', '4 March 2026', 'a, B', '</example>'];

/** Lines that look like frontmatter from a distance. */
export const yamlSoup = fc
  .tuple(
    fc.array(
      fc.tuple(
        fc.constantFrom(...LEADS),
        fc.constantFrom(...STARTS),
        fc.oneof(typedLine, fc.constantFrom(...VALUES)),
      ),
      { maxLength: 7 },
    ),
    fc.constantFrom('\n', '\n', '\r\n', '\r'),
  )
  .map(([lines, lineEnd]) => lines.map((parts) => parts.join('')).join(lineEnd));
