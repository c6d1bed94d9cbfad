// Looks at the unit box from afar, so that parallel edges stay parallel.
import type { Size } from "../ui/sized.js";
import type { Point } from "../worker/protocol.js";
import { add, between, distance, dot, unit } from "./clip.js";
import type { Project } from "./marks.js";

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

function middleOf(points: readonly Point[], axis: number): number {
  const values = points.map((point: Point): number => point[axis]);
  return (Math.min(...values) + Math.max(...values)) / 2;
}

/** The scale comes from a ball around the points, so that it does not change as the picture turns. */
export function aimCamera(
  [turn, tilt]: Bearing,
  points: readonly Point[],
  origin: Point,
  { width, height }: Size,
): Camera {
  const toViewer = [Math.cos(turn) * Math.cos(tilt), Math.sin(turn) * Math.cos(tilt), Math.sin(tilt)];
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
    return [width / 2 + scale * dot(offset, right), height / 2 - scale * dot(offset, up)];
  };
  return { fromBox, toViewer, light: unit(add(add(toViewer, up, 0.9), right, -0.6)) };
}
