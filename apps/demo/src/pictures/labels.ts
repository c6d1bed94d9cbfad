// Keeps labels clear of each other and of the lines, by trying a few places for each.
import type { Point } from "../worker/protocol.js";
import { add, between, distance, unit } from "./clip.js";
import { textWidth } from "./text-width.js";

export interface Placement {
  /** The middle of the text, in pixels. */
  readonly at: Point;
  /** The direction of reading. */
  readonly along: Point;
  /** What this place costs even when it is free. */
  readonly cost?: number;
}

/** In pixels, for the pictures' type size. */
const TYPE_SIZE = 14;
const LINE_HEIGHT = 13;
const CLEARANCE = 15;
const EDGE = 2;
const SAMPLE_SPACING = 9;
const WEIGHTS = {
  line: 1,
  label: 8,
  outside: 40,
  apart: 12,
  offLine: 100,
  wrongSide: 2,
  pixelAway: 0.01,
  letterAway: 0.1,
} as const;

function samples(from: Point, to: Point): Point[] {
  const count = Math.min(200, Math.ceil(distance(from, to) / SAMPLE_SPACING)) || 1;
  return Array.from({ length: count + 1 }, (_: unknown, k: number): Point => between(from, to, k / count));
}

export class LabelPlacer {
  readonly #obstacles: { readonly point: Point; readonly weight: number }[] = [];
  /** Points along the labels that have their place. */
  readonly #written: Point[] = [];
  readonly #low: Point;
  readonly #high: Point;

  constructor(low: Point, high: Point) {
    this.#low = low;
    this.#high = high;
  }

  avoid(from: Point, to: Point, weight: number = WEIGHTS.line): void {
    for (const point of samples(from, to)) this.#obstacles.push({ point, weight });
  }

  #isOutside([x, y]: Point): boolean {
    return x < this.#low[0] || x > this.#high[0] || y < this.#low[1] + 8 || y > this.#high[1] - 8;
  }

  #crowding([x, y]: Point): number {
    let total = this.#isOutside([x, y]) ? WEIGHTS.outside : 0;
    for (const { point, weight } of this.#obstacles) {
      const [dx, dy] = [point[0] - x, point[1] - y];
      if (Math.abs(dx) < CLEARANCE && Math.abs(dy) < CLEARANCE)
        total += weight * Math.max(0, 1 - Math.hypot(dx, dy) / CLEARANCE);
    }
    return total;
  }

  /** A long level label slides sideways rather than leave the picture. */
  #slideIn(text: string, [x, y]: Point): Point {
    const half = textWidth(text, TYPE_SIZE) / 2 + EDGE;
    return [Math.max(this.#low[0] + half, Math.min(this.#high[0] - half, x)), y];
  }

  #coversLabel(from: Point, to: Point): boolean {
    return samples(from, to).some((point: Point): boolean =>
      this.#written.some((taken: Point): boolean => distance(point, taken) < LINE_HEIGHT),
    );
  }

  /** Takes the least crowded place that covers no other label, if there is one, and returns it as an SVG transform. */
  #place(text: string, candidates: readonly Placement[]): string {
    const ends = ({ at, along }: Placement): [Point, Point] => [
      add(at, along, -textWidth(text, TYPE_SIZE) / 2),
      add(at, along, textWidth(text, TYPE_SIZE) / 2),
    ];
    const ranked = candidates
      .map(
        (place: Placement): Required<Placement> => ({
          ...place,
          cost: this.#crowdingAlong(...ends(place)) + (place.cost ?? 0),
        }),
      )
      .sort((a: Required<Placement>, b: Required<Placement>): number => a.cost - b.cost);
    const isFree = (place: Placement): boolean =>
      ends(place).every((end: Point): boolean => !this.#isOutside(end)) && !this.#coversLabel(...ends(place));
    const best = ranked.find(isFree) ?? ranked[0];
    this.avoid(...ends(best), WEIGHTS.label);
    this.#written.push(...samples(...ends(best)));
    return `translate(${best.at.join(" ")}) rotate(${(Math.atan2(best.along[1], best.along[0]) * 180) / Math.PI})`;
  }

  /** Level text on a point, or as near to it as is free. */
  onPoint(text: string, point: Point): string {
    const candidates = [0, -1, 1, -2, 2].map(
      (lines: number): Placement => ({
        at: add(point, [0, lines * CLEARANCE]),
        along: [1, 0],
        cost: WEIGHTS.label * Math.abs(lines),
      }),
    );
    return this.#place(text, candidates);
  }

  /** Level text around a point, on the preferred side if it is free. */
  besidePoint(text: string, point: Point, preferred: Point = [1, -1]): string {
    const half = textWidth(text, TYPE_SIZE) / 2;
    this.avoid(point, point, WEIGHTS.outside);
    const candidates = [CLEARANCE, 2 * CLEARANCE].flatMap((gap: number): Placement[] =>
      [-1, 0, 1].flatMap((x: number): Placement[] =>
        (x === 0 ? [-1, 1] : [-1, 0, 1]).map(
          (y: number): Placement => ({
            at: this.#slideIn(text, add(point, [x * (half + gap), y * (gap + 3)])),
            along: [1, 0],
            cost: 0.3 * distance(unit([x, y]), unit(preferred)) + (WEIGHTS.apart * gap) / CLEARANCE,
          }),
        ),
      ),
    );
    return this.#place(text, candidates);
  }

  /** Upright text along a line: by preference near `home`, on the side that `outward` points to. */
  alongLine(text: string, [from, to]: readonly Point[], outward: Point, home: Point): string {
    // A line that only cuts a corner of the picture is too short to write along.
    if (distance(from, to) < textWidth(text, TYPE_SIZE) + CLEARANCE)
      return this.besidePoint(text, between(from, to, 0.5), outward);
    const forward = unit(add(to, from, -1));
    const along =
      Math.abs(forward[0]) < 1e-6 ? [0, -1] : forward[0] > 0 ? forward : [-forward[0], -forward[1]];
    // On its side, a single letter is easily taken for another. Level, only its place tells whose it is.
    const [direction, pull] = text.length === 1 ? [[1, 0], WEIGHTS.letterAway] : [along, WEIGHTS.pixelAway];
    const candidates = [1, -1].flatMap((side: number): Placement[] =>
      samples(from, to).map((point: Point): Placement => {
        const cost = (side > 0 ? 0 : WEIGHTS.wrongSide) + pull * distance(point, home);
        return { at: add(point, outward, side * (CLEARANCE - 2)), along: direction, cost };
      }),
    );
    // Where the line has no room left, level text near it will do.
    const level = [2, -2, 3, -3].map(
      (lines: number): Placement => ({
        at: this.#slideIn(text, add(home, [0, lines * CLEARANCE])),
        along: [1, 0],
        cost: WEIGHTS.offLine * Math.abs(lines),
      }),
    );
    return this.#place(text, [...candidates, ...level]);
  }

  /** The ends of a short stroke that stands on a line, where there is room. */
  offLine([from, to]: readonly Point[], outward: Point, length: number): Point[] {
    const middle = between(from, to, 0.5);
    const strokes = samples(from, to).map((foot: Point): Point[] => [foot, add(foot, outward, length)]);
    const costs = strokes.map(
      ([foot, tip]: Point[]): number =>
        this.#crowdingAlong(foot, tip) + WEIGHTS.pixelAway * distance(foot, middle),
    );
    const best = strokes[Math.max(0, costs.indexOf(Math.min(...costs)))];
    this.avoid(best[0], best[1], WEIGHTS.label);
    return best;
  }

  #crowdingAlong(from: Point, to: Point): number {
    return samples(from, to).reduce((sum: number, point: Point): number => sum + this.#crowding(point), 0);
  }
}
