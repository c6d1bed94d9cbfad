// A model's variables come in the order in which its text first names them, so in "max y + x" y is the first.
// Where the names have an order of their own, the axes follow that: x goes across, and y up.
import type { Point, Slab, Stop } from "../worker/protocol.js";
import type { Divider, Mark, Piece, Scene, Trail } from "./scene.js";

const ALPHABETICAL = new Intl.Collator("en", { numeric: true });

/** As with x, y and z, or with x1, x2 and x10. */
function haveOrder(names: readonly string[]): boolean {
  const stems = new Set(names.map((name: string): string => name.replace(/\d+/g, "0")));
  return stems.size === 1 || names.every((name: string): boolean => name.length === 1);
}

/** The same scene, with every list of coordinates in the order of the axes. */
export function inAxisOrder(scene: Scene): Scene {
  const { geometry, trails, here, ray, bestWhole, pieces, dividers } = scene;
  const { axes } = geometry;
  if (!haveOrder(axes)) return scene;
  const order = [...axes.keys()].sort((a: number, b: number): number =>
    ALPHABETICAL.compare(axes[a], axes[b]),
  );
  const arrange = <T>(list: readonly T[]): T[] => order.map((variable: number): T => list[variable]);
  const arrangeSlab = (slab: Slab): Slab => ({ ...slab, normal: arrange(slab.normal) });
  const arrangeStop = (stop: Stop): Stop => ({ ...stop, point: arrange(stop.point) });
  const arrangeMark = (mark: Mark): Mark => ({
    ...mark,
    point: arrange(mark.point),
    exact: mark.exact && arrange(mark.exact),
  });
  return {
    ...scene,
    geometry: {
      ...geometry,
      axes: arrange(axes),
      slabs: geometry.slabs.map(arrangeSlab),
      ascent: arrange(geometry.ascent),
      integer: arrange(geometry.integer),
      vertices: geometry.vertices.map((vertex: Point): Point => arrange(vertex)),
    },
    trails: trails.map((trail: Trail): Trail => ({ ...trail, stops: trail.stops.map(arrangeStop) })),
    here: here && arrangeMark(here),
    ray: ray && { from: arrange(ray.from), direction: arrange(ray.direction) },
    bestWhole: bestWhole && arrangeMark(bestWhole),
    pieces: pieces?.map((piece: Piece): Piece => ({ ...piece, slabs: piece.slabs.map(arrangeSlab) })),
    dividers: dividers?.map((divider: Divider): Divider => ({ ...divider, slab: arrangeSlab(divider.slab) })),
  };
}
