type Rgb = readonly number[];

export const DEFAULT_ACCENT = '#4f46e5';
const WHITE = [255, 255, 255];
const BLACK = [0, 0, 0];
const DARK_PAGE = [17, 19, 24];

const toHex = (colour: Rgb): string =>
  `#${colour.map((part) => part.toString(16).padStart(2, '0')).join('')}`;
const mix = (from: Rgb, to: Rgb, share: number): Rgb =>
  from.map((part, index) => Math.round(part + ((to[index] ?? 0) - part) * share));

function luminance(colour: Rgb): number {
  const [red = 0, green = 0, blue = 0] = colour.map((part) =>
    part <= 10 ? part / 3294.6 : ((part / 255 + 0.055) / 1.055) ** 2.4,
  );
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function contrast(a: Rgb, b: Rgb): number {
  const [dark = 0, light = 0] = [luminance(a), luminance(b)].sort((x, y) => x - y);
  return (light + 0.05) / (dark + 0.05);
}

/** Moves a colour toward black or white until it is legible on `ground`, with a margin over WCAG's 4.5. */
function legible(colour: Rgb, ground: Rgb, toward: Rgb, wanted: number): string {
  let share = 0;
  while (share < 1 && contrast(mix(colour, toward, share), ground) < wanted) share += 0.02;
  return toHex(mix(colour, toward, Math.min(share, 1)));
}

/** The accent's custom properties. Any colour may be asked for; text in it stays readable in both themes. */
export function accentCss(accent: string): string {
  const digits = accent.length === 4 ? accent.replace(/\w/g, '$&$&') : accent;
  const colour = [1, 3, 5].map((start) => parseInt(digits.slice(start, start + 2), 16));
  const [lightSoft, darkSoft] = [mix(colour, WHITE, 0.92), mix(colour, DARK_PAGE, 0.82)];
  const text = `light-dark(${legible(colour, lightSoft, BLACK, 5.2)},${legible(colour, darkSoft, WHITE, 6.5)})`;
  return `:root{--kb-accent:${text};--kb-accent-soft:light-dark(${toHex(lightSoft)},${toHex(darkSoft)})}`;
}
