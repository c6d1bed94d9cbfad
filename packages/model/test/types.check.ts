// Compiled by types.test.ts and never run: each assertion is a type error when it fails.
import { expectTypeOf } from "vitest";
import { createModel, type Model, type PlainModel, toDual } from "../src/index.js";

const named = createModel({
  sense: "max",
  objective: { chairs: 3 },
  constraints: {
    wood: { terms: { chairs: 2, tables: "1/3" }, max: 4 },
    labour: { terms: { stools: 1n }, min: null },
  },
  variables: { spare: { integer: true } },
});
expectTypeOf(named).toEqualTypeOf<Model<"chairs" | "tables" | "stools" | "spare", "wood" | "labour">>();
expectTypeOf(toDual(named).restore({}).duals).toEqualTypeOf<
  Readonly<Record<"wood" | "labour", number>> | undefined
>();

const byPosition = createModel({
  sense: "min",
  objective: [1, 2],
  matrix: [[1, 1]],
  rowLower: [1],
  variableNames: ["x", "y"],
});
expectTypeOf(byPosition).toEqualTypeOf<Model<"x" | "y", string>>();

declare const costs: Record<string, number>;
declare const plain: PlainModel;
expectTypeOf(createModel({ sense: "min", objective: costs })).toEqualTypeOf<Model>();
expectTypeOf(createModel(plain)).toEqualTypeOf<Model>();

// @ts-expect-error The sense is required.
createModel({ objective: { x: 1 } });
// @ts-expect-error A misspelt key is an error.
createModel({ sense: "min", objective: { x: 1 }, constraints: { r: { terms: { x: 1 }, mxa: 1 } } });
