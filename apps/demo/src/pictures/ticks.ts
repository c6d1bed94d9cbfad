// Ticks and their labels come from d3, which gives each label the digits that tell it from its neighbours.
// This file makes room for them.
import type { ScaleContinuousNumeric } from "d3-scale";
import { textWidth } from "./text-width.js";

export type Scale = ScaleContinuousNumeric<number, number>;

export interface Tick {
  readonly value: number;
  /** In pixels. */
  readonly at: number;
  readonly text: string;
}

/** In pixels, as in pictures.css. */
export const TICK_TYPE_SIZE = 12;
/** The pixels between an axis and the labels on its left. */
export const TICK_GAP = 7;

const SPACING = { across: 70, up: 60, betweenLabels: 12 } as const;
/** Asked for this many, d3 gives at least two. */
const FEWEST_TICKS = 3;
/** Longer labels are written with an exponent, if that is shorter. */
const LONGEST_PLAIN_LABEL = 10;

export function labelWidth({ text }: Pick<Tick, "text">): number {
  return textWidth(text, TICK_TYPE_SIZE);
}

function longest(texts: readonly string[]): number {
  return Math.max(0, ...texts.map((text: string): number => text.length));
}

/** With `whole`, ticks between the whole numbers are left out as long as two remain. */
export function ticksOf(scale: Scale, count: number, whole: boolean = false): Tick[] {
  const all = scale.ticks(count);
  const integers = all.filter(Number.isInteger);
  const values = whole && integers.length >= 2 ? integers : all;
  const [plain, scientific] = [",~f", "~e"].map((specifier: string): string[] => {
    const format = scale.tickFormat(count, specifier);
    return values.map((value: number): string => (value === 0 ? "0" : format(value)));
  });
  // Fixed notation ends after 20 places, so that a tinier value reads as 0.
  const underflows = values.some((value: number, k: number): boolean => value !== 0 && plain[k] === "0");
  const isClumsy = longest(plain) > Math.max(LONGEST_PLAIN_LABEL, longest(scientific));
  const texts = underflows || isClumsy ? scientific : plain;
  return values
    .map((value: number, k: number): Tick => ({ value, at: scale(value), text: texts[k] }))
    .filter(({ text }: Tick): boolean => text !== "");
}

function countFor(scale: Scale, spacing: number): number {
  const [from, to] = scale.range();
  return Math.max(FEWEST_TICKS, Math.abs(to - from) / spacing);
}

export function ticksUp(scale: Scale, whole?: boolean): Tick[] {
  return ticksOf(scale, countFor(scale, SPACING.up), whole);
}

/** Evenly spaced ticks whose labels stand apart, and within a picture of this width. */
export function ticksAcross(scale: Scale, width: number, whole?: boolean): Tick[] {
  const ticks = ticksOf(scale, countFor(scale, SPACING.across), whole).filter(
    (tick: Tick): boolean => Math.min(tick.at, width - tick.at) >= labelWidth(tick) / 2,
  );
  if (ticks.length < 2) return ticks;
  const needed = Math.max(...ticks.map(labelWidth)) + SPACING.betweenLabels;
  const stride = Math.ceil(needed / (ticks[1].at - ticks[0].at));
  const zero = ticks.findIndex(({ value }: Tick): boolean => value === 0);
  const first = Math.max(0, zero) % stride;
  return ticks.filter((_: Tick, k: number): boolean => k % stride === first);
}

/** The margin that the labels of an upright axis need. */
export function marginFor(ticks: readonly Tick[]): number {
  return Math.ceil(Math.max(0, ...ticks.map(labelWidth))) + TICK_GAP + 2;
}
