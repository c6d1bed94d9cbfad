import { AT_LOWER, BASIC, defaultTolerances, type Solver } from "@pivotkit/core";
import { byName, InputError, type Instance } from "@pivotkit/model";
import { absolute, indices, signed } from "../numbers.js";
import { objectiveAt, ownName } from "../subject.js";
import { moveTo, untrustworthy } from "./first-basis.js";
import { type Corner, drawRelaxations, type Edge, edgesFrom, isFixed, readCorner } from "./pivots.js";
import type { Polyhedron, TightBound, Vertex, VertexRay } from "./types.js";

export const BASIS_LIMIT = 1_000_000;

export function tooManyBases(): InputError {
  const limit = BASIS_LIMIT.toLocaleString("en-US");
  return new InputError(`Vertex enumeration is limited to ${limit} bases, and this model has more`);
}

/** Statuses as a string, eight to a character, which serves as a key and as the basis's only copy. */
function pack(statuses: Uint8Array): string {
  const codes = new Array<number>((statuses.length + 7) >> 3).fill(0);
  for (let j = 0; j < statuses.length; j++) codes[j >> 3] |= statuses[j] << (2 * (j & 7));
  return String.fromCharCode(...codes);
}

function unpack(key: string, statuses: Uint8Array): void {
  for (let j = 0; j < statuses.length; j++) statuses[j] = (key.charCodeAt(j >> 3) >> (2 * (j & 7))) & 3;
}

/** How fast each variable moves along an edge. The fastest of the model's own has speed 1. */
export function ratesAlong<N>(solver: Solver<N>, { entering, way, column }: Edge<N>): N[] {
  const { arithmetic } = solver;
  const rates = new Array<N>(solver.variableCount).fill(arithmetic.zero);
  rates[entering] = signed(arithmetic, way, arithmetic.one);
  for (const { index, value } of column) rates[solver.basicVariable(index)] = signed(arithmetic, -way, value);
  const fastest = rates.slice(0, solver.columnCount).reduce((most: N, rate: N): N => {
    const speed = absolute(arithmetic, rate);
    return arithmetic.compare(speed, most) > 0 ? speed : most;
  }, arithmetic.zero);
  return rates.map((rate: N): N => arithmetic.divide(rate, fastest));
}

/** Lists tight bounds. All the vertices on one bound share one object for it. */
function createLister<N>(instance: Instance<N>, solver: Solver<N>): (tight: Uint8Array) => TightBound[] {
  const bounds = indices(solver.variableCount).map((j: number): TightBound[] => {
    const [kind, name] = [j < solver.columnCount ? "variable" : "constraint", ownName(instance, j)] as const;
    return [
      { kind, name, side: isFixed(solver, j) ? "both" : "lower" },
      { kind, name, side: "upper" },
    ];
  });
  return (tight: Uint8Array): TightBound[] => {
    const list: TightBound[] = [];
    for (let j = 0; j < tight.length; j++)
      if (tight[j] !== BASIC) list.push(bounds[j][tight[j] === AT_LOWER ? 0 : 1]);
    return list;
  };
}

/** Rounding can make the search step outside the region, and nothing found after that could be trusted. */
function assertFeasible<N>({ solver, values }: Corner<N>): void {
  if (solver.arithmetic.exact) return;
  values.forEach((value: N, j: number): void => {
    const [x, lower, upper] = [value, solver.lower(j), solver.upper(j)] as number[];
    if (!(Math.max(lower - x, x - upper) <= defaultTolerances.feasibility * (1 + Math.abs(x))))
      throw untrustworthy();
  });
}

/** Visits the bases breadth first. A vertex is known by the set of bounds that are tight at it. */
export function searchBases<N>(instance: Instance<N>, solver: Solver<N>): Polyhedron<N> {
  const { arithmetic, model } = instance;
  const listTight = createLister(instance, solver);
  const relaxations = drawRelaxations(solver);
  const vertices: Vertex<N>[] = [];
  const vertexPlaces = new Map<string, number>();
  const edges = new Set<number>();
  const rays = new Map<string, VertexRay<N>>();

  const addVertex = ({ values, tight }: Corner<N>): number => {
    const key = pack(tight);
    const known = vertexPlaces.get(key);
    if (known !== undefined) return known;
    const valueAt = (j: number): N => arithmetic.add(values[j], arithmetic.zero);
    const bounds = listTight(tight);
    vertexPlaces.set(key, vertices.length);
    vertices.push({
      values: byName(model.variableNames, valueAt),
      objective: objectiveAt(instance, valueAt),
      tight: bounds,
      degenerate: bounds.length > solver.columnCount,
    });
    return vertices.length - 1;
  };
  const addRay = (corner: Corner<N>, vertex: number, edge: Edge<N>): void => {
    const rates = ratesAlong(solver, edge);
    const tight = corner.tight.map((side: number, j: number): number =>
      arithmetic.sign(rates[j]) === 0 ? side : BASIC,
    );
    const rateAt = (j: number): N => rates[j];
    const slope = objectiveAt({ ...instance, offset: arithmetic.zero }, rateAt);
    rays.set(pack(tight), {
      vertex,
      direction: byName(model.variableNames, rateAt),
      slope,
      tight: listTight(tight),
    });
  };

  const basis = solver.getBasis();
  // Each basis maps to its vertex, or to -1 until its turn. A map's iterator also meets keys added later.
  const bases = new Map([[pack(basis), -1]]);
  for (const key of bases.keys()) {
    unpack(key, basis);
    moveTo(solver, basis);
    const corner = readCorner(solver);
    assertFeasible(corner);
    const vertex = addVertex(corner);
    bases.set(key, vertex);
    for (const edge of edgesFrom(corner, relaxations)) {
      if (edge.stops.length === 0) addRay(corner, vertex, edge);
      for (const [leaving, status] of edge.stops) {
        const next = basis.slice();
        next[edge.entering] = BASIC;
        next[leaving] = status;
        const nextKey = pack(next);
        const other = bases.get(nextKey);
        if (other === undefined) bases.set(nextKey, -1);
        else if (other >= 0 && other !== vertex)
          edges.add(Math.min(vertex, other) * BASIS_LIMIT + Math.max(vertex, other));
      }
    }
    if (bases.size > BASIS_LIMIT) throw tooManyBases();
  }
  return {
    shape: rays.size > 0 ? "unbounded" : "bounded",
    vertices,
    edges: Array.from(Float64Array.from(edges).sort(), (code: number): [number, number] => {
      return [Math.floor(code / BASIS_LIMIT), code % BASIS_LIMIT];
    }),
    rays: [...rays.values()],
  };
}
