import { createModel } from "@pivotkit/model";
import { expect, it } from "vitest";
import { read, refusal, summary } from "./support.js";

const json = (rest) => `{\n"sense": "max",\n${rest}\n}`;

it("reads the plain and matrix forms as createModel does", () => {
  const plain = {
    sense: "max",
    objective: { x: 0.1, 'é"\n': "1/3" },
    offset: -2,
    constraints: { r: { terms: { x: 1, z: 1e-7 }, min: null, max: 4 } },
    variables: { x: { min: null, integer: true } },
  };
  const matrix = { sense: "min", objective: [1, 2], matrix: [[1, 0]], rowLower: [1] };
  for (const form of [plain, matrix])
    expect(read(JSON.stringify(form, null, 2))).toEqual(summary(createModel(form)));
});

it("keeps decimals exact, keys in their order, and __proto__ as a name", () => {
  const model = read(
    json('"objective": {"b": -0.10000000000000000001, "2": 9007199254740993, "__proto__": 1, "1": 1}'),
  );
  expect(model.variables).toEqual(["b", "2", "__proto__", "1"]);
  expect([model.cost.b, model.cost[2]]).toEqual(["-0.10000000000000000001", "9007199254740993"]);
});

it.each([
  ['"objective": {"x": 1, "x": 2}', 3, 23, '"x"', "has that key already"],
  ['"objectve": {"x": 1}', 3, 1, '"objectve"', 'Did you mean "objective"?'],
  ['"objective": {"x": NaN}', 3, 20, "NaN", "objective.x"],
  ['"objective": {"x": 1,5}', 3, 22, "5", "decimal comma"],
  ['"objective": {"x": 1},', 4, 1, "}", "a key"],
  ['"objective": {"x": 1 "y": 2}', 3, 22, '"y"', '"," or "}"'],
  ['"objective": {"x: 1}', 3, 15, '"x: 1}', "ends on its line"],
  [
    '"objective": {"x": 1},\n"constraints": {"r": {"terms": {"x": "a"}}}',
    4,
    38,
    '"a"',
    "constraints.r.terms.x",
  ],
  ['"objective": {"x": 1},\n"constraints": {"r": {"max": 1}}', 4, 22, "{", "constraints.r.terms"],
  ['"objective": [1], "matrix": [[1], [true]], "rowUpper": [1, 2]', 3, 36, "true", "matrix[1][0]"],
  ['"objective": 0.10000000000000000001', 3, 14, "0.10000000000000000001", "an object"],
  ['"objective": {"x": 1}}', 4, 1, "}", "the end of the text"],
  ['"__proto__": {}', 3, 1, '"__proto__"', "a known key"],
])("refuses %j", (rest, line, column, found, cause) => {
  expect(refusal(json(rest))).toMatchObject({ line, column, found, message: expect.stringContaining(cause) });
});

it("refuses a comment as JSON, not as lp_solve's format", () => {
  expect(refusal(`// my plan\n${json('"objective": {"x": 1}')}`).message).toContain(
    'a JSON value, found "//"',
  );
});

it("refuses deep nesting without overflowing the stack", () => {
  expect(refusal("[".repeat(100_000)).message).toContain("nesting");
});

it.each(["MAX", "maximize", "Maximise", "MIN", "minimize"])("reads the sense %j", (sense) => {
  expect(read(`{"sense": "${sense}", "objective": {"x": 1}}`).sense).toBe(sense.slice(0, 3).toLowerCase());
});
