import type { Geometry, Point, Stop } from "../worker/protocol.js";
import { type HalfSpace, isTight, toBox } from "./clip.js";
import type { Extent } from "./extent.js";

/** A path through the region. */
export interface Trail {
  readonly stops: readonly Stop[];
  /** The last stop that is drawn in full. What lies ahead is faint. */
  readonly reached: number;
  /** A rule's place in a race, which gives it a colour. */
  readonly series?: number;
}

/** What a picture of the region shows, in the model's own coordinates. */
export interface Scene {
  readonly geometry: Geometry;
  readonly trails: readonly Trail[];
  readonly here?: { readonly point: Point; readonly label: string; readonly level: string };
  readonly ray?: { readonly from: Point; readonly direction: Point };
  readonly bestWhole?: { readonly point: Point; readonly label: string };
  readonly conflict?: readonly string[];
  /** For those who cannot see it. */
  readonly description: string;
}

/** The class of a constraint's line or face. */
export function stateOf(side: HalfSpace, { conflict, here }: Scene, extent: Extent): string {
  if (side.slab?.text !== undefined && conflict?.includes(side.slab.name)) return "in-conflict";
  return isTight(side, here && toBox(extent, here.point)) ? "tight" : "";
}

export function pointsIn({ trails, ray, bestWhole }: Scene): Point[] {
  const extra = [ray?.from, bestWhole?.point].filter(
    (point: Point | undefined): point is Point => point !== undefined,
  );
  return [
    ...trails.flatMap(({ stops }: Trail): Point[] => stops.map(({ point }: Stop): Point => point)),
    ...extra,
  ];
}
