// The texts in a picture. A label is all in fractions or all in decimals, and says so when it rounds.
import type { Value } from "@pivotkit/textbook";
import type { Settings } from "../settings.js";
import { shorten, showValue } from "../text.js";
import type { Extent, HalfSpace } from "./clip.js";
import type { Mark } from "./scene.js";

/** How a picture writes its numbers. */
export interface Notation {
  readonly numbers: Settings["numbers"];
  readonly digits: number;
}

const LONGEST_FRACTION = 8;
const LONGEST_NAME = 20;
/** The digits of a decimal, beyond those that all numbers in the picture share. A double holds the second many. */
const DIGITS = { telling: 4, most: 15 } as const;

export function notationFor({ low, span }: Extent, numbers: Settings["numbers"]): Notation {
  const shared = low.map((value: number, k: number): number => Math.log10(1 + Math.abs(value) / span[k]));
  return { numbers, digits: Math.min(DIGITS.most, DIGITS.telling + Math.round(Math.max(...shared))) };
}

function writeAlike(
  values: readonly Value[],
  { numbers, digits }: Notation,
): { text: string; rounded: boolean } {
  const isShortFraction = (value: Value): boolean =>
    typeof value === "string" && (value.length <= LONGEST_FRACTION || !value.includes("/"));
  const form = numbers === "fractions" && values.every(isShortFraction) ? "fractions" : "decimals";
  const write = (precision: number): string =>
    values.map((value: Value): string => showValue(value, form, precision)).join(", ");
  return { text: write(digits), rounded: write(digits) !== write(DIGITS.most) };
}

/** "(3/2, 1)" or "≈ (1.5, 0.3333)". */
export function pointLabel({ point, exact }: Mark, notation: Notation): string {
  const { text, rounded } = writeAlike(exact ?? point, notation);
  return `${rounded ? "≈ " : ""}(${text})`;
}

/** "profit = 13/2". */
export function levelLabel({ name, value }: NonNullable<Mark["objective"]>, notation: Notation): string {
  const { text, rounded } = writeAlike([value], notation);
  return `${shorten(name, 16)} ${rounded ? "≈" : "="} ${text}`;
}

/** A constraint goes by its name, and a bound by what it says. */
export function sideLabel({ slab, side }: HalfSpace): string {
  if (slab === undefined || side === undefined) return "";
  const name = shorten(slab.name, LONGEST_NAME);
  if (slab.text !== undefined) return name;
  const relation = slab.lower === slab.upper ? "=" : side === "lower" ? "≥" : "≤";
  return `${name} ${relation} ${showValue(slab[side], "decimals", DIGITS.most)}`;
}
