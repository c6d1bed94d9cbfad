import { createModel, toDual, toInequalityForm, toInstance, toStandardForm } from "@pivotkit/model";
import { expect, test } from "vitest";

const plain = {
  sense: "max",
  objective: { flow: 1, batch: 1, a: 1, b: 1 },
  constraints: { cap: { terms: { flow: 1 }, max: 0, when: { open: 0 } } },
  variables: { open: { binary: true }, batch: { min: 20, max: 90, orZero: true } },
  sos: { curve: { type: 2, weights: { a: 5, b: 2 } } },
};

test("the plain form gives indicators, ordered sets and semi-continuous variables", () => {
  const model = createModel(plain);
  expect(model.logic).toEqual({
    indicators: [{ row: 0, column: 4, value: 0 }],
    sets: [{ name: "curve", type: 2, columns: [3, 2], weights: [2, 5] }],
    orZero: [1],
  });
  expect([model.integer[4], model.lower[4], model.upper[4]]).toEqual([1, 0, 1]);
  expect(model.warnings).toEqual([]);
  expect(createModel({ sense: "min", objective: { x: 1 } })).not.toHaveProperty("logic");
});

test.each([toDual, toStandardForm, toInequalityForm, toInstance])("%o refuses them by name", (convert) => {
  expect(() => convert(createModel(plain))).toThrow('cannot take the indicator constraint "cap"');
});

const when = (condition) => ({ constraints: { cap: { terms: { flow: 1 }, max: 0, when: condition } } });

test.each([
  [when({ opne: 0 }), 'Expected a binary variable in constraints.cap.when, found "opne"'],
  [when({ batch: 0 }), "Give it binary: true"],
  [when({ open: 2 }), "Expected 0 or 1 for constraints.cap.when.open"],
  [when({}), "one binary variable and its value"],
  [{ variables: { open: { binary: true, max: 2 } } }, "at most 1"],
  [{ variables: { open: { binary: true, integer: false } } }, "variables.open.integer"],
  [{ sos: { curve: { type: 3, weights: {} } } }, "Expected 1 or 2 for sos.curve.type"],
  [{ sos: { curve: { type: 1, weights: { a: 1, b: 1 } } } }, "a weight that no other member has"],
])("%j is refused", (change, message) => {
  expect(() => createModel({ ...plain, ...change })).toThrow(message);
});

test("a Model whose logical constraints no longer fit it is refused", () => {
  const model = createModel(plain);
  expect(() => createModel({ ...model, integer: new Uint8Array(5) })).toThrow("logic.indicators[0]");
  expect(() => createModel({ ...model, logic: { ...model.logic, orZero: [9] } })).toThrow("logic.orZero");
});
