import type { Geometry, Point } from "../worker/protocol.js";
import { add, boundary, dot, type HalfSpace, halfSpacesOf, isConstraint, wallsOf } from "./clip.js";
import type { Extent } from "./extent.js";

export interface Face {
  readonly side: HalfSpace;
  readonly corners: readonly Point[];
}

/** In the unit box. A face with less area only touches the region. */
const SMALLEST_AREA = 1e-4;

export function hasArea({ corners }: Face): boolean {
  let area = 0;
  for (let k = 2; k < corners.length; k++) {
    const [a, b] = [add(corners[k - 1], corners[0], -1), add(corners[k], corners[0], -1)];
    area += Math.sqrt(Math.max(0, dot(a, a) * dot(b, b) - dot(a, b) ** 2)) / 2;
  }
  return area > SMALLEST_AREA;
}

/** The region's faces, with the box's walls where it goes on. An empty region shows its constraints' planes. */
export function facesOf({ slabs, shape }: Geometry, extent: Extent): Face[] {
  const sides = [...halfSpacesOf(slabs, extent), ...wallsOf(3)];
  const [drawn, cutters] = shape === "empty" ? [sides.filter(isConstraint), wallsOf(3)] : [sides, sides];
  return drawn
    .map((side: HalfSpace): Face => ({ side, corners: boundary(side, cutters) }))
    .filter(({ corners }: Face): boolean => corners.length > 0);
}
