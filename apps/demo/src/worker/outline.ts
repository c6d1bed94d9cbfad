import { exactInstance } from "@pivotkit/exact";
import { formatConstraint } from "@pivotkit/formats";
import { relaxLogic } from "@pivotkit/model";
import { enumerateVertices, type Vertex } from "@pivotkit/textbook";
import type { Fraction, Model } from "pivotkit";
import { LIMITS } from "../limits.js";
import type { Geometry, Outline, Slab } from "./protocol.js";
import { needsSearch } from "./search.js";

function slabsOf(model: Model): Slab[] {
  const { columns, start, index, value } = model.matrix;
  const normals = model.constraintNames.map((): number[] => new Array<number>(columns).fill(0));
  for (let j = 0; j < columns; j++)
    for (let k = start[j]; k < start[j + 1]; k++) normals[index[k]][j] = value[k];
  const constraints = model.constraintNames.map((name: string, i: number): Slab => {
    return {
      name,
      text: formatConstraint(model, i),
      normal: normals[i],
      lower: model.rowLower[i],
      upper: model.rowUpper[i],
    };
  });
  const bounds = model.variableNames.map((name: string, j: number): Slab => {
    const normal = new Array<number>(columns).fill(0).fill(1, j, j + 1);
    return { name, normal, lower: model.lower[j], upper: model.upper[j] };
  });
  return [...constraints, ...bounds];
}

/** A model holds a number that is beyond doubles as the largest or the smallest one. */
function fitsDoubles({ matrix, cost, lower, upper, rowLower, rowUpper }: Model): boolean {
  const numbers = [...Array.from(matrix.value), ...cost, ...lower, ...upper, ...rowLower, ...rowUpper].map(
    Math.abs,
  );
  return !numbers.includes(Number.MAX_VALUE) && !numbers.includes(Number.MIN_VALUE);
}

function geometryOf(given: Model): Geometry | undefined {
  const model = relaxLogic(given);
  const { columns, rows } = model.matrix;
  if (columns < 2 || columns > 3 || rows > LIMITS.drawnConstraints || !fitsDoubles(model)) return undefined;
  const axes = model.variableNames;
  const { shape, vertices } = enumerateVertices(exactInstance(model));
  return {
    axes,
    slabs: slabsOf(model),
    ascent: Array.from(model.cost, (cost: number): number => (model.sense === "max" ? cost : -cost)),
    integer: Array.from(model.integer, Boolean),
    isRelaxed: needsSearch(given),
    shape,
    vertices: vertices.map(({ values }: Vertex<Fraction>): number[] =>
      axes.map((name: string): number => Number(values[name])),
    ),
  };
}

export function describeModel(model: Model): Outline {
  return {
    sense: model.sense,
    objectiveName: model.objectiveName || "objective",
    variables: model.matrix.columns,
    constraints: model.matrix.rows,
    entries: model.matrix.start[model.matrix.columns],
    integers: model.integer.reduce((sum: number, flag: number): number => sum + flag, 0),
    hasLogic: model.logic !== undefined,
    warnings: model.warnings,
    geometry: geometryOf(model),
  };
}
