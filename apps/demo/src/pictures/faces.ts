import type { Point, Slab } from "../worker/protocol.js";
import {
  add,
  boundary,
  dot,
  type Extent,
  excess,
  type HalfSpace,
  halfSpacesOf,
  isConstraint,
  SLACK,
  wallsOf,
} from "./clip.js";
import { type Scene, stateOf } from "./scene.js";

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

function cutFaces(planes: readonly HalfSpace[], cutters: readonly HalfSpace[]): Face[] {
  return planes
    .map((side: HalfSpace): Face => ({ side, corners: boundary(side, cutters) }))
    .filter(({ corners }: Face): boolean => corners.length > 0);
}

/** The faces of what meets all the slabs, with the box's walls where that goes on. */
export function facesOf(slabs: readonly Slab[], extent: Extent): Face[] {
  const sides = [...halfSpacesOf(slabs, extent), ...wallsOf(3)];
  return cutFaces(sides, sides);
}

/** Where a slab's planes pass through the region. */
export function sectionsOf(slab: Slab, region: readonly Slab[], extent: Extent): Face[] {
  return cutFaces(halfSpacesOf([slab], extent), [...halfSpacesOf(region, extent), ...wallsOf(3)]);
}

/** An empty region has no faces, and shows the planes of its conflict, or else those of its constraints. */
export function planesOf(scene: Scene, extent: Extent): Face[] {
  const sides = halfSpacesOf(scene.geometry.slabs, extent);
  const clashing = sides.filter((side: HalfSpace): boolean => stateOf(side, scene) === "in-conflict");
  return cutFaces(clashing.length > 0 ? clashing : sides.filter(isConstraint), wallsOf(3));
}

/** The normal of a plane that holds the whole region, if there is one. */
export function flatNormalOf(faces: readonly Face[]): Point | undefined {
  const corners = faces.flatMap((face: Face): readonly Point[] => face.corners);
  const holdsAll = ({ side }: Face): boolean =>
    corners.every((corner: Point): boolean => excess(side, corner) >= -10 * SLACK);
  return faces.find(holdsAll)?.side.normal;
}
