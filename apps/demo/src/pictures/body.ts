// What a picture of space shows from every side. All of it is in the unit box.
import type { Point } from "../worker/protocol.js";
import { type Extent, toBox } from "./clip.js";
import { findExtent } from "./extent.js";
import { type Face, facesOf, flatNormalOf, planesOf } from "./faces.js";
import { pointsIn, type Scene } from "./scene.js";

/** The axes stand out a little from the box. */
const AXIS_END = 1.1;

export interface Body {
  readonly extent: Extent;
  readonly faces: readonly Face[];
  /** Only where the region has no volume. */
  readonly flatNormal?: Point;
  /** Where the axes meet. A coordinate whose 0 is out of view has the box's low end instead. */
  readonly origin: Point;
  readonly axisEnds: readonly Point[];
  readonly outermost: readonly Point[];
}

export function buildBody(scene: Scene): Body {
  const extent = findExtent(scene);
  const isEmpty = scene.geometry.shape === "empty";
  const faces = isEmpty ? planesOf(scene, extent) : facesOf(scene.geometry.slabs, extent);
  const origin = toBox(extent, [0, 0, 0]).map((value: number): number =>
    value >= 0 && value <= 1 ? value : 0,
  );
  const axisEnds = [0, 1, 2].map((axis: number): Point => origin.with(axis, AXIS_END));
  const corners = faces.flatMap((face: Face): readonly Point[] => face.corners);
  const visited = pointsIn(scene).map((point: Point): Point => toBox(extent, point));
  const outermost = [origin, ...axisEnds, ...corners, ...visited];
  return {
    extent,
    faces,
    flatNormal: isEmpty ? undefined : flatNormalOf(faces),
    origin,
    axisEnds,
    outermost,
  };
}
