// Looks at the unit box from afar, so that parallel edges stay parallel.
import type { Size } from "../ui/sized.js";
import type { Point } from "../worker/protocol.js";
import type { Project, Zoom } from "./canvas.js";
import { add, between, distance, dot, times, unit } from "./clip.js";
import { rangeOf } from "./extent.js";

/** In radians: around the upright axis, and above the horizon. */
export type Bearing = readonly [turn: number, tilt: number];

export interface Camera {
  /** From the unit box to pixels. */
  readonly fromBox: Project;
  readonly toViewer: Point;
  /** From the upper left, whichever way the picture is turned. */
  readonly light: Point;
}

/** Regions tend to fill the corner at the origin, so the picture turns about a point this much nearer to it. */
const PULL_TO_ORIGIN = 0.3;
const MARGIN_PIXELS = 12;

/** From where a region with a volume shows three of its sides. */
const OBLIQUE: Bearing = [0.42, 0.28];
/** From above, with the first axis across and the second up. */
const FROM_ABOVE: Bearing = [-Math.PI / 2, Math.PI / 2];
/** Straight at a plane that is parallel to one axis, the other two would hide each other. The view is this much aside. */
const ASIDE = 0.3;

function directionOf([turn, tilt]: Bearing): Point {
  return [Math.cos(turn) * Math.cos(tilt), Math.sin(turn) * Math.cos(tilt), Math.sin(tilt)];
}

/** A flat region is first seen face-on, along its normal. Seen from the side it would be a line. */
export function firstBearing(flatNormal: Point | undefined): Bearing {
  if (flatNormal === undefined) return OBLIQUE;
  // Of the two sides, this is the one from which the axes run to the right.
  const normal = times(flatNormal, dot(flatNormal, [1, -0.1, 0.5]) < 0 ? -1 : 1);
  const zeros = normal.filter((entry: number): boolean => entry === 0).length;
  const [x, y, z] = zeros === 1 ? unit(normal.map((entry: number): number => entry || ASIDE)) : normal;
  return x === 0 && y === 0 ? FROM_ABOVE : [Math.atan2(y, x), Math.asin(z)];
}

function middleOf(points: readonly Point[], axis: number): number {
  const [least, most] = rangeOf(points, axis);
  return (least + most) / 2;
}

/** The scale comes from a ball around the points, so that it does not change as the picture turns. */
export function aimCamera(
  [turn, tilt]: Bearing,
  points: readonly Point[],
  origin: Point,
  { width, height }: Size,
  zoom: Zoom,
): Camera {
  const toViewer = directionOf([turn, tilt]);
  const right = [-Math.sin(turn), Math.cos(turn), 0];
  const up = [-Math.cos(turn) * Math.sin(tilt), -Math.sin(turn) * Math.sin(tilt), Math.cos(tilt)];
  const target = between(
    [0, 1, 2].map((axis: number): number => middleOf(points, axis)),
    origin,
    PULL_TO_ORIGIN,
  );
  const radius = Math.max(...points.map((point: Point): number => distance(point, target)));
  const scale = (Math.min(width, height) / 2 - MARGIN_PIXELS) / radius;
  const fromBox = (point: Point): Point => {
    const offset = add(point, target, -1);
    const pixels = [width / 2 + scale * dot(offset, right), height / 2 - scale * dot(offset, up)];
    return add([zoom.x, zoom.y], pixels, zoom.k);
  };
  return { fromBox, toViewer, light: unit(add(add(toViewer, up, 0.9), right, -0.6)) };
}
