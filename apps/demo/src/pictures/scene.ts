// What a picture of the region shows. A scene is in the model's own coordinates and order of variables.
import type { Value } from "@pivotkit/textbook";
import type { Method } from "../settings.js";
import type { ConflictReport, Geometry, Point, Ray, Side, Slab, Stop } from "../worker/protocol.js";
import { dot, type HalfSpace } from "./clip.js";

/** A path through the region. */
export interface Trail {
  readonly stops: readonly Stop[];
  /** The last stop that is drawn in full. What lies ahead is faint. */
  readonly reached: number;
  /** A rule's place in a race, which gives it a colour. */
  readonly series?: number;
  /** Says what its phases are. The default is the primal method. */
  readonly method?: Method;
}

/** A point that is labelled with its coordinates. */
export interface Mark {
  readonly point: Point;
  /** The same coordinates as a view has them, so that they can be written as fractions. */
  readonly exact?: readonly Value[];
  /** Its value labels the level line through the point. */
  readonly objective?: { readonly name: string; readonly value: Value };
  /** A point of another problem says nothing of the model's constraints or objective. */
  readonly isAuxiliary?: boolean;
}

/** The part of the region that also meets some more constraints, such as a node of a search. */
export interface Piece {
  readonly slabs: readonly Slab[];
  /** A removed piece is one that a branch or a cut has taken away. */
  readonly kind: "current" | "open" | "closed" | "removed";
  readonly label?: string;
}

/** A constraint that is not the model's own. Its line is labelled with the slab's name. */
export interface Divider {
  readonly slab: Slab;
  readonly kind: "branch" | "cut";
}

export interface Scene {
  /** The reader's zoom lasts for as long as its constraints stay the same. */
  readonly geometry: Geometry;
  readonly trails: readonly Trail[];
  readonly here?: Mark;
  readonly ray?: Ray;
  readonly bestWhole?: Mark;
  readonly conflict?: ConflictReport;
  readonly pieces?: readonly Piece[];
  readonly dividers?: readonly Divider[];
  /** For those who cannot see it. The picture adds the marked points. */
  readonly description: string;
}

/** A point is on a line if it misses it by no more than this share of the terms' sizes, which is rounding. */
const ROUNDING = 1e-12;

export function isInConflict(slab: Slab, side: Side["side"], conflict: ConflictReport | undefined): boolean {
  const kind = slab.text === undefined ? "bound" : "constraint";
  return (conflict?.sides ?? []).some(
    (one: Side): boolean => one.kind === kind && one.name === slab.name && one.side === side,
  );
}

function passesThrough(normal: Point, limit: number, point: Point): boolean {
  const size = dot(normal.map(Math.abs), point.map(Math.abs));
  return Math.abs(dot(normal, point) - limit) <= ROUNDING * size;
}

/** The class of a constraint's line or face. */
export function stateOf({ slab, side }: HalfSpace, { conflict, here }: Scene): "in-conflict" | "tight" | "" {
  if (slab === undefined || side === undefined) return "";
  if (isInConflict(slab, side, conflict)) return "in-conflict";
  return here && !here.isAuxiliary && passesThrough(slab.normal, slab[side], here.point) ? "tight" : "";
}

export function pathOf({ trails }: Scene): Point[] {
  return trails.flatMap(({ stops }: Trail): Point[] => stops.map(({ point }: Stop): Point => point));
}

/** The points that a picture must hold, whatever else it shows. */
export function pointsIn(scene: Scene): Point[] {
  const marked = [scene.ray?.from, scene.bestWhole?.point];
  return [...pathOf(scene), ...marked.filter((point?: Point): point is Point => point !== undefined)];
}

/** A level line means nothing where there is no feasible point, or no objective. */
export function hasLevelLine({ geometry: { shape, ascent, axes }, here }: Scene): boolean {
  return (
    here !== undefined && !here.isAuxiliary && axes.length === 2 && shape !== "empty" && ascent.some(Boolean)
  );
}

/** A constraint of the conflict that has no terms, such as 0 ≥ 1. It has no line, and forbids every point. */
export function hopelessIn({ geometry, conflict }: Scene): Slab | undefined {
  return geometry.slabs.find(
    (slab: Slab): boolean =>
      !slab.normal.some(Boolean) &&
      (isInConflict(slab, "lower", conflict) || isInConflict(slab, "upper", conflict)),
  );
}
