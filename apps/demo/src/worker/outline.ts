import { exactInstance } from "@pivotkit/exact";
import { formatConstraint } from "@pivotkit/formats";
import { enumerateVertices } from "@pivotkit/textbook";
import type { Model } from "pivotkit";
import { LIMITS } from "../limits.js";
import type { Geometry, Outline, Slab } from "./protocol.js";

function slabsOf(model: Model): Slab[] {
  const { columns, start, index, value } = model.matrix;
  const normals = model.constraintNames.map(() => new Array<number>(columns).fill(0));
  for (let j = 0; j < columns; j++)
    for (let k = start[j]; k < start[j + 1]; k++) normals[index[k]][j] = value[k];
  const constraints = model.constraintNames.map((name, i): Slab => {
    return {
      name,
      text: formatConstraint(model, i),
      normal: normals[i],
      lower: model.rowLower[i],
      upper: model.rowUpper[i],
    };
  });
  const bounds = model.variableNames.map((name, j): Slab => {
    const normal = new Array<number>(columns).fill(0).fill(1, j, j + 1);
    return { name, normal, lower: model.lower[j], upper: model.upper[j] };
  });
  return [...constraints, ...bounds];
}

function geometryOf(model: Model): Geometry | undefined {
  const { columns, rows } = model.matrix;
  if (columns < 2 || columns > 3 || rows > LIMITS.drawnConstraints) return undefined;
  const axes = model.variableNames;
  const { shape, vertices } = enumerateVertices(exactInstance(model));
  return {
    axes,
    slabs: slabsOf(model),
    ascent: Array.from(model.cost, (cost) => (model.sense === "max" ? cost : -cost)),
    integer: Array.from(model.integer, Boolean),
    shape,
    vertices: vertices.map(({ values }) => axes.map((name) => Number(values[name]))),
  };
}

export function describeModel(model: Model): Outline {
  return {
    sense: model.sense,
    objectiveName: model.objectiveName || "objective",
    variables: model.matrix.columns,
    constraints: model.matrix.rows,
    entries: model.matrix.start[model.matrix.columns],
    integers: model.integer.reduce((sum, flag) => sum + flag, 0),
    warnings: model.warnings,
    geometry: geometryOf(model),
  };
}
