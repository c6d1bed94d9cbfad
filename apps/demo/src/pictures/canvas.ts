// Lays out a picture of the plane. It has three kinds of coordinates: the model's, the unit box's, and pixels.
import { scaleLinear } from "d3-scale";
import type { Size } from "../ui/sized.js";
import type { Geometry, Point } from "../worker/protocol.js";
import { type Extent, type HalfSpace, toBox, unit } from "./clip.js";
import { evenOut, findExtent, NARROWEST, rangeOf } from "./extent.js";
import { conflictLandmarks } from "./landmarks.js";
import { pathOf, type Scene } from "./scene.js";
import { marginFor, type Scale, type Tick, ticksAcross, ticksUp } from "./ticks.js";

export type Project = (point: Point) => Point;

/** The pixel p of the first view is shown at k·p + (x, y). */
export interface Zoom {
  readonly k: number;
  readonly x: number;
  readonly y: number;
}

/** The edges of the drawing, in pixels. The axes' labels are outside them. */
export interface Plot {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

export interface Canvas {
  readonly plot: Plot;
  readonly extent: Extent;
  readonly ticks: { readonly x: readonly Tick[]; readonly y: readonly Tick[] };
  readonly fromBox: Project;
  readonly project: Project;
  /** A normal in the box as a unit normal on the screen. */
  readonly turn: Project;
}

/** Something that is too small to make out in the first view, and the zoom that shows it. */
export interface Detail {
  readonly name: string;
  readonly zoom: Zoom;
}

export const NO_ZOOM: Zoom = { k: 1, x: 0, y: 0 };
/** A detail is what takes less than this share of the picture, and it is enlarged to the second share. */
const DETAIL = { smallest: 0.1, enlarged: 0.6 } as const;

export function plotIn({ width, height }: Size, left: number): Plot {
  return { left, right: width - 12, top: 32, bottom: height - 41 };
}

/** The plot's edges as half-spaces in pixels. */
export function edgesOf({ left, right, top, bottom }: Plot): HalfSpace[] {
  return [
    { normal: [-1, 0], limit: -left },
    { normal: [1, 0], limit: right },
    { normal: [0, -1], limit: -top },
    { normal: [0, 1], limit: bottom },
  ];
}

function scalesFor(
  wanted: Extent,
  geometry: Geometry,
  { left, right, top, bottom }: Plot,
): [x: Scale, y: Scale] {
  const { low, span } = evenOut(wanted, (right - left) / (bottom - top), geometry);
  return [
    scaleLinear([low[0], low[0] + span[0]], [left, right]),
    scaleLinear([low[1], low[1] + span[1]], [bottom, top]),
  ];
}

/** The scale between two pixels, once it is zoomed. */
function zoomed(scale: Scale, range: readonly number[], factor: number, shift: number): Scale {
  return scaleLinear(
    range.map((pixel: number): number => scale.invert((pixel - shift) / factor)),
    range,
  );
}

/** The left margin follows the labels. It only crops the plot, so that a change of it moves nothing. */
export function layOutPlane(scene: Scene, size: Size, zoom: Zoom = NO_ZOOM): Canvas {
  const wanted = findExtent(scene);
  const [wholeX, wholeY] = scene.geometry.integer;
  const [, roughY] = scalesFor(wanted, scene.geometry, plotIn(size, 0));
  const first = plotIn(size, marginFor(ticksUp(roughY, wholeY)));
  const [firstX, firstY] = scalesFor(wanted, scene.geometry, first);

  const y = zoomed(firstY, [first.bottom, first.top], zoom.k, zoom.y);
  const yTicks = ticksUp(y, wholeY);
  const plot = plotIn(size, Math.max(first.left, marginFor(yTicks)));
  const x = zoomed(firstX, [plot.left, plot.right], zoom.k, zoom.x);

  const domains = [x.domain(), y.domain()];
  const extent = {
    low: domains.map(([low]: number[]): number => low),
    span: domains.map(([low, high]: number[]): number => high - low),
  };
  const [across, up] = [plot.right - plot.left, plot.bottom - plot.top];
  const fromBox = ([u, v]: Point): Point => [plot.left + u * across, plot.bottom - v * up];
  return {
    plot,
    extent,
    ticks: { x: ticksAcross(x, size.width, wholeX), y: yTicks },
    fromBox,
    project: (point: Point): Point => fromBox(toBox(extent, point)),
    turn: ([u, v]: Point): Point => unit([u / across, -v / up]),
  };
}

/** A closer look would show the rounding of doubles. */
export function closestZoom({ low, span }: Extent): number {
  const zooms = span.map(
    (length: number, k: number): number => length / (NARROWEST * (Math.abs(low[k]) + length)),
  );
  return Math.max(1, Math.min(...zooms));
}

/** The first view holds everything, so a region far from where the walk starts may be a speck in it. */
export function findDetail(scene: Scene, { plot, extent, project }: Canvas): Detail | undefined {
  const sights = { conflict: conflictLandmarks(scene), region: scene.geometry.vertices, path: pathOf(scene) };
  for (const [name, points] of Object.entries(sights)) {
    const pixels = points.map(project);
    const [[left, right], [top, bottom]] = [rangeOf(pixels, 0), rangeOf(pixels, 1)];
    const share = Math.max(
      (right - left) / (plot.right - plot.left),
      (bottom - top) / (plot.bottom - plot.top),
    );
    const k = DETAIL.enlarged / share;
    if (share >= DETAIL.smallest || k > closestZoom(extent)) continue;
    const x = (plot.left + plot.right - k * (left + right)) / 2;
    const y = (plot.top + plot.bottom - k * (top + bottom)) / 2;
    return { name, zoom: { k, x, y } };
  }
  return undefined;
}
