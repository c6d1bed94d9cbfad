import type { Model } from "@pivotkit/model";
import type { Polyhedron, Vertex, VertexRay } from "@pivotkit/textbook";
import { type Column, columnOf, list } from "./listing.js";
import { difference, isNegative, isZero, show, type Value } from "./numbers.js";
import { counted } from "./wording.js";

/** With more variables than this, a column for each would be too wide, and a point is written by its nonzeros. */
const MOST_COLUMNS = 12;

type Point = Record<string, Value>;

function coordinates(names: readonly string[], pointAt: (index: number) => Point): Column[] {
  if (names.length <= MOST_COLUMNS)
    return names.map(
      (name: string): Column => ({ title: name, cell: (k: number): Value => pointAt(k)[name] }),
    );
  const nonzeros = (point: Point): string =>
    names
      .filter((name: string): boolean => !isZero(point[name]))
      .map((name: string): string => `${name} = ${show(point[name])}`)
      .join(", ");
  return [{ title: "Nonzero values", align: "left", cell: (k: number): string => nonzeros(pointAt(k)) }];
}

function numbering(count: number): string[] {
  return Array.from({ length: count }, (_: unknown, k: number): string => String(k + 1));
}

/** Places in `vertices`, the best objective first. */
function bestFirst({ sense }: Model, vertices: readonly Vertex<Value>[]): number[] {
  const direction = sense === "max" ? -1 : 1;
  return [...vertices.keys()].sort((a: number, b: number): number => {
    const gap = difference(vertices[a].objective, vertices[b].objective);
    return isZero(gap) ? 0 : isNegative(gap) ? -direction : direction;
  });
}

function cornerParagraphs(
  model: Model,
  { shape, vertices, edges, rays }: Polyhedron<Value>,
  all: boolean,
): string[] {
  const order = bestFirst(model, vertices);
  const numbers: number[] = Array(order.length);
  for (const [k, place] of order.entries()) numbers[place] = k + 1;
  const neighbours = order.map((): number[] => []);
  for (const [a, b] of edges) {
    neighbours[a].push(numbers[b]);
    neighbours[b].push(numbers[a]);
  }
  const vertex = (k: number): Vertex<Value> => vertices[order[k]];
  const improves = ({ slope }: VertexRay<Value>): boolean =>
    !isZero(slope) && isNegative(slope) === (model.sense === "min");
  const anyDegenerate = vertices.some(({ degenerate }: Vertex<Value>): boolean => degenerate);
  const vertexColumns: (Column | false)[] = [
    { title: "Objective", cell: (k: number): Value => vertex(k).objective },
    anyDegenerate && {
      title: "Degenerate",
      cell: (k: number): string => (vertex(k).degenerate ? "yes" : "no"),
    },
    {
      title: "Edges to",
      cell: (k: number): string =>
        neighbours[order[k]].sort((a: number, b: number): number => a - b).join(" "),
    },
    ...coordinates(model.variableNames, (k: number): Point => vertex(k).values),
  ];
  const rayColumns: Column[] = [
    { title: "From vertex", cell: (k: number): number => numbers[rays[k].vertex] },
    { title: "Objective's slope", cell: (k: number): Value => rays[k].slope },
    ...coordinates(model.variableNames, (k: number): Point => rays[k].direction),
  ];
  const counts = [
    counted(vertices.length, "vertex", "vertices"),
    counted(edges.length, "edge"),
    counted(rays.length, "ray"),
  ];
  return [
    `The region is ${shape}: ${counts.join(", ")}.\n` +
      (rays.some(improves)
        ? "The objective improves without limit along a ray, so no vertex is optimal."
        : "Vertex 1 is optimal."),
    ...list(
      { title: "Vertex", plural: "vertices", names: numbering(vertices.length), columns: vertexColumns },
      all,
    ),
    ...list({ title: "Ray", names: numbering(rays.length), columns: rayColumns }, all),
  ];
}

/** The readable report on a feasible region, as paragraphs. */
export function polyhedronReport(model: Model, polyhedron: Polyhedron<Value>, all: boolean): string[] {
  const { shape, line } = polyhedron;
  if (shape === "empty") return ["The region is empty, so it has no vertices: the model is infeasible."];
  if (line === undefined) return cornerParagraphs(model, polyhedron, all);
  const names = model.variableNames;
  const columns = [columnOf("Point", names, line.point), columnOf("Direction", names, line.direction)];
  return [
    "The region holds this line, so it has no vertices.",
    ...list({ title: "Variable", names, columns }, all),
  ];
}
