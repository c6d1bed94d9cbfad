import { AT_LOWER, BASIC, type Solver } from "@pivotkit/core";
import { absolute, byName, InputError, type Instance, indices, nameOf } from "@pivotkit/model";
import { checkDeadline } from "../deadline.js";
import { objectiveAt } from "../subject.js";
import { edgeDirections } from "./cone.js";
import { type Corner, type Direction, firstStop, isFixed, readCorner, tightAlong } from "./corner.js";
import { untrustworthy } from "./first-basis.js";
import type { Polyhedron, TightBound, Vertex, VertexRay } from "./types.js";

export const BASIS_LIMIT = 1_000_000;

export function tooManyBases(): InputError {
  const limit = BASIS_LIMIT.toLocaleString("en-US");
  return new InputError(`Vertex enumeration is limited to ${limit} bases, and this model has more`);
}

/** Statuses as a string, eight to a character, which serves as a vertex's key and as the way back to it. */
function pack(statuses: Uint8Array): string {
  const codes = new Array<number>((statuses.length + 7) >> 3).fill(0);
  for (let j = 0; j < statuses.length; j++) codes[j >> 3] |= statuses[j] << (2 * (j & 7));
  return String.fromCharCode(...codes);
}

function unpack(key: string, statuses: Uint8Array): void {
  for (let j = 0; j < statuses.length; j++) statuses[j] = (key.charCodeAt(j >> 3) >> (2 * (j & 7))) & 3;
}

/** A direction by the model's own variables, the fastest of which has speed 1. */
export function unitRates<N>({ arithmetic, columnCount }: Solver<N>, direction: Direction<N>): N[] {
  const rates = indices(columnCount).map((j: number): N => direction.get(j) ?? arithmetic.zero);
  const fastest = rates.reduce((most: N, rate: N): N => {
    const speed = absolute(arithmetic, rate);
    return arithmetic.compare(speed, most) > 0 ? speed : most;
  }, arithmetic.zero);
  return rates.map((rate: N): N => arithmetic.divide(rate, fastest));
}

/** Lists tight bounds. All the vertices on one bound share one object for it. */
function createLister<N>(instance: Instance<N>, solver: Solver<N>): (tight: Uint8Array) => TightBound[] {
  const bounds = indices(solver.variableCount).map((j: number): TightBound[] => {
    const [kind, name] = [
      j < solver.columnCount ? "variable" : "constraint",
      nameOf(instance.model, j),
    ] as const;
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

/** Moves to a basis of the vertex at which these bounds are tight, and makes sure that it got there. */
function visit<N>(solver: Solver<N>, key: string): Corner<N> {
  const basis = new Uint8Array(solver.variableCount);
  unpack(key, basis);
  // A degenerate vertex has too few basic variables, and the solver adds tight ones.
  solver.setBasis(basis);
  const corner = readCorner(solver);
  const { compare } = solver.arithmetic;
  const isInside = (value: N, j: number): boolean =>
    compare(solver.lower(j), value) <= 0 && compare(value, solver.upper(j)) <= 0;
  if (pack(corner.tight) !== key || !corner.values.every(isInside)) throw untrustworthy();
  return corner;
}

/** Visits one basis of each vertex, breadth first. A vertex is known by the set of bounds that are tight at it. */
export function searchVertices<N>(
  instance: Instance<N>,
  solver: Solver<N>,
  deadline: number | undefined,
): Polyhedron<N> {
  const { arithmetic, model } = instance;
  const listTight = createLister(instance, solver);
  const vertices: Vertex<N>[] = [];
  const edges: [number, number][] = [];
  const rays: VertexRay<N>[] = [];

  const describeVertex = ({ values, tight }: Corner<N>): Vertex<N> => {
    const valueAt = (j: number): N => arithmetic.add(values[j], arithmetic.zero);
    const bounds = listTight(tight);
    return {
      values: byName(model.variableNames, valueAt),
      objective: objectiveAt(instance, valueAt),
      tight: bounds,
      degenerate: bounds.length > solver.columnCount,
    };
  };
  const describeRay = (corner: Corner<N>, vertex: number, direction: Direction<N>): VertexRay<N> => {
    const rates = unitRates(solver, direction);
    const rateAt = (j: number): N => rates[j];
    return {
      vertex,
      direction: byName(model.variableNames, rateAt),
      slope: objectiveAt({ ...instance, offset: arithmetic.zero }, rateAt),
      tight: listTight(tightAlong(corner, direction)),
    };
  };

  // A map's iterator also meets the keys that are added later.
  const places = new Map([[pack(readCorner(solver).tight), 0]]);
  for (const [key, vertex] of places) {
    checkDeadline(deadline);
    const corner = visit(solver, key);
    vertices.push(describeVertex(corner));
    for (const direction of edgeDirections(corner, deadline)) {
      const stop = firstStop(corner, direction);
      if (stop === undefined) {
        rays.push(describeRay(corner, vertex, direction));
        continue;
      }
      const nextKey = pack(tightAlong(corner, direction, stop.step));
      const next = places.get(nextKey) ?? places.size;
      if (next === places.size) places.set(nextKey, next);
      if (next > vertex) edges.push([vertex, next]);
    }
    if (places.size > BASIS_LIMIT) throw tooManyBases();
  }
  return { shape: rays.length > 0 ? "unbounded" : "bounded", vertices, edges, rays };
}
