// The lines and polygons of a picture of the plane, in pixels.
import type { Point, Slab } from "../worker/protocol.js";
import type { Canvas } from "./canvas.js";
import {
  add,
  boundary,
  clip,
  clipSegment,
  distance,
  dot,
  gradientInBox,
  type HalfSpace,
  halfSpacesOf,
  toBox,
  unit,
  wallsOf,
} from "./clip.js";
import { rayEnd } from "./extent.js";
import { type Divider, hasLevelLine, type Piece, type Scene } from "./scene.js";

export interface Line {
  readonly side: HalfSpace;
  readonly ends: readonly Point[];
  /** Towards the side that it forbids. */
  readonly outward: Point;
}

export interface Figures {
  readonly region: readonly Point[];
  readonly lines: readonly Line[];
  readonly pieces: readonly (Piece & { readonly corners: readonly Point[] })[];
  readonly dividers: readonly (Line & Pick<Divider, "kind">)[];
  readonly level?: Line;
  /** Its two ends, or nothing if it is out of view. */
  readonly ray: readonly Point[];
}

const WALLS = wallsOf(2);
/** An unbounded region is cut off out of sight, so that it has no outline there. */
const BEYOND_THE_EDGES = [
  [-0.05, -0.05],
  [1.05, -0.05],
  [1.05, 1.05],
  [-0.05, 1.05],
];

function lineOf(side: HalfSpace, { fromBox, turn }: Canvas): Line[] {
  const ends = boundary(side, WALLS).map(fromBox);
  return ends.length === 0 || distance(ends[0], ends[1]) < 1
    ? []
    : [{ side, ends, outward: turn(side.normal) }];
}

function linesOf(slabs: readonly Slab[], canvas: Canvas): Line[] {
  return halfSpacesOf(slabs, canvas.extent).flatMap((side: HalfSpace): Line[] => lineOf(side, canvas));
}

function levelLine(scene: Scene, canvas: Canvas): Line | undefined {
  const { geometry, here } = scene;
  if (here === undefined || !hasLevelLine(scene)) return undefined;
  const normal = unit(gradientInBox(canvas.extent, geometry.ascent));
  return lineOf({ normal, limit: dot(normal, toBox(canvas.extent, here.point)) }, canvas)[0];
}

function rayInView({ ray }: Scene, { extent, fromBox }: Canvas): Point[] {
  if (ray === undefined) return [];
  const [from, to] = [ray.from, rayEnd(extent, ray.from, ray.direction)];
  // A ray that points away from the view would have to run backwards to leave it.
  if (dot(add(to, from, -1), ray.direction) <= 0) return [];
  return clipSegment(toBox(extent, from), toBox(extent, to), WALLS).map(fromBox);
}

export function figuresOf(scene: Scene, canvas: Canvas): Figures {
  const { geometry, pieces = [], dividers = [] } = scene;
  const polygonOf = (more: readonly Slab[]): Point[] =>
    geometry.shape === "empty"
      ? []
      : clip(BEYOND_THE_EDGES, halfSpacesOf([...geometry.slabs, ...more], canvas.extent)).map(canvas.fromBox);
  return {
    region: polygonOf([]),
    lines: linesOf(geometry.slabs, canvas),
    pieces: pieces.map((piece: Piece): Figures["pieces"][number] => ({
      ...piece,
      corners: polygonOf(piece.slabs),
    })),
    dividers: dividers.flatMap(({ slab, kind }: Divider): Figures["dividers"] =>
      linesOf([slab], canvas).map((line: Line): Figures["dividers"][number] => ({ ...line, kind })),
    ),
    level: levelLine(scene, canvas),
    ray: rayInView(scene, canvas),
  };
}
