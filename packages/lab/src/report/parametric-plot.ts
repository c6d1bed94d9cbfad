import { InputError } from "@pivotkit/model";
import type { Fraction, Parametric, Piece } from "pivotkit";
import { least, most } from "../study/statistics.js";
import { realAxis } from "./axis.js";
import { type Band, drawChart, type Point } from "./chart.js";
import { counted } from "./figures.js";

type AnyPiece = Piece<number | Fraction>;

/** An open end is drawn this share of the finite ends' span beyond the last of them. */
const OPEN_SHARE = 0.25;
/** The room above and below the curve, as a share of its height. */
const MARGIN_SHARE = 0.06;
/** A span below this share of its numbers is too narrow for an axis to label, and is drawn as none. */
const NARROWEST = 1e-9;
/** More markers than this would hide the curve. */
const MOST_MARKERS = 60;

/** The least and the largest value, and a length to measure margins by, which is never zero. */
function extentOf(values: readonly number[]): { low: number; high: number; span: number; isFlat: boolean } {
  const [low, high] = values.length === 0 ? [0, 0] : [least(values), most(values)];
  const size = Math.max(Math.abs(low), Math.abs(high));
  const isFlat = high - low <= NARROWEST * size;
  return { low, high, span: isFlat ? size || 1 : high - low, isFlat };
}

/** The stretch of t that is drawn. */
function windowOf(pieces: readonly AnyPiece[]): [number, number] {
  const ends = [pieces[0].from, ...pieces.map(({ to }: AnyPiece): unknown => to)].map(Number);
  const { low, high, span, isFlat } = extentOf(ends.filter(Number.isFinite));
  const [opensLeft, opensRight] = [ends[0] === -Infinity, ends[ends.length - 1] === Infinity];
  const isPoint = isFlat && !opensLeft && !opensRight;
  const reach = isFlat ? span : OPEN_SHARE * span;
  return [opensLeft || isPoint ? low - reach : low, opensRight || isPoint ? high + reach : high];
}

/**
 * The result of `parametric` as SVG: the optimum against t, with a marker at each breakpoint and a shaded band where
 * there is no optimum. The file holds the `notes` as its description.
 */
export function plotParametric(
  { pieces }: Pick<Parametric<number | Fraction>, "pieces">,
  labels: { readonly title?: string; readonly notes?: readonly string[] } = {},
): string {
  if (!Array.isArray(pieces) || pieces.length === 0)
    throw new InputError("plotParametric needs the result of parametric, with its pieces.");
  const { title = "The optimum as t moves", notes } = labels;
  const [left, right] = windowOf(pieces);
  const points: Point[] = [];
  const markers: Point[] = [];
  const bands: Band[] = [];
  for (const piece of pieces as readonly AnyPiece[]) {
    const ends = [piece.from, piece.to].map(Number);
    const drawn = [Math.max(left, ends[0]), Math.min(right, ends[1])];
    if (piece.status !== "optimal") {
      bands.push({ from: drawn[0], to: drawn[1], label: piece.status });
      continue;
    }
    // The optimal pieces adjoin, so all but the first begin at a point that is drawn already.
    for (const side of points.length === 0 ? [0, 1] : [1]) {
      const point: Point = [drawn[side], Number(piece.intercept) + Number(piece.slope) * drawn[side]];
      points.push(point);
      if (Number.isFinite(ends[side])) markers.push(point);
    }
  }
  if (![right - left, ...points.flat()].every(Number.isFinite))
    throw new InputError("The pieces have numbers beyond the range of doubles, which cannot be plotted.");
  const { low, high, span } = extentOf(points.map(([, optimum]: Point): number => optimum));
  const y = realAxis("optimum", low - MARGIN_SHARE * span, high + MARGIN_SHARE * span);
  const note = counted(pieces.length - bands.length, "piece");
  const line = { name: "optimum", note, points, markers: markers.length <= MOST_MARKERS ? markers : [] };
  return drawChart({
    title,
    x: realAxis("t", left, right),
    y: points.length > 0 ? y : { ...y, ticks: [] },
    lines: points.length > 0 ? [line] : [],
    marked: false,
    bands,
    notes,
  });
}
