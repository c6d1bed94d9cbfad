// The layout needs no browser, so it estimates how wide a text is. The widths are those of DejaVu Sans,
// the widest of the usual system fonts, rounded up.

/** In ems. The first pattern that matches counts. */
const WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/[ ,.:;'/()ijlft-]/, 0.4],
  [/[mwMW…]/, 1],
  [/[A-Z+−=≈≤≥<>]/, 0.84],
  [/[\u0020-\u052f]/, 0.68],
];
const ANY_OTHER_WIDTH = 1.05;

/** In pixels, for a type size in pixels. */
export function textWidth(text: string, typeSize: number): number {
  let ems = 0;
  for (const letter of text)
    ems +=
      WIDTHS.find(([kind]: readonly [RegExp, number]): boolean => kind.test(letter))?.[1] ?? ANY_OTHER_WIDTH;
  return ems * typeSize;
}
