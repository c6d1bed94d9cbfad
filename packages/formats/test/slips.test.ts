import { createModel } from "@pivotkit/model";
import { describe, expect, it } from "vitest";
import { parse, write } from "../src/index.js";
import { warnings } from "./support.js";

/** A model in which `name` is well used, and `other` occurs once, on line 4. */
const diet = (name, other) =>
  `min 2 ${name} + bread\nst\n a: ${name} + bread >= 1\n b: 8 ${other} + bread >= 2`;
const plain = (name, other) => ({
  sense: "min",
  objective: { [name]: 2 },
  constraints: { a: { terms: { [name]: 1 }, min: 1 }, b: { terms: { [other]: 8 }, min: 2 } },
});
const messages = (model) => model.warnings.map(({ message }) => message);

describe("a name that occurs once", () => {
  it.each([
    ["milk", "mlik"],
    ["milk", "mlk"],
    ["milk", "millk"],
    ["milk", "milkk"],
    ["wheat", "wheet"],
    ["chairs", "chair"],
    ["bob_mon", "bob_Mon"],
    ["bob_mon", "bob_mno"],
    ["shipParis", "shipPraris"],
    ["x", "X"],
    ["x1", "xl"],
    ["größe", "grüße"],
  ])("is a slip for %s when it is %s", (name, other) => {
    const message = `"${other}" occurs only in "b", and is a variable of its own. Did you mean "${name}"?`;
    expect(warnings(diet(name, other))).toEqual([`4: ${message}`]);
    expect(messages(createModel(plain(name, other)))).toEqual([message]);
    expect(messages(parse(write(createModel(plain(name, other)), "mps").text))).toEqual([message]);
  });

  it.each([
    ["x11", "x12"],
    ["x12", "x21"],
    ["x1_1", "x11"],
    ["shipA", "shipB"],
    ["xcost", "ycost"],
    ["flow", "sflow"],
    ["flow_ab", "flow_ba"],
    ["beef", "beer"],
    ["milk", "slack"],
  ])("is no slip for %s when it is %s", (name, other) => {
    expect(warnings(diet(name, other))).toEqual([]);
  });

  it("is no slip when its words are in other names, or it has a bound", () => {
    expect(warnings(`${diet("x1", "X1")}\n c: X2 + x1 >= 1`)).toEqual([]);
    expect(warnings(`${diet("milk", "mlik")}\nbounds\n mlik <= 4`)).toEqual([]);
  });

  it("is reported once when its twin occurs once too", () => {
    expect(warnings("max milk\nst 8 mlik <= 4")).toEqual([expect.stringMatching(/^2: "mlik"/)]);
  });

  it("is a slip when it has a space at its end", () => {
    expect(messages(createModel(plain("milk", "milk ")))).toEqual([
      expect.stringContaining('"milk " occurs'),
    ]);
  });
});

it.each(["5O", "55 g", "-1.5 kg"])("warns of the right-hand side %j", (side) => {
  expect(warnings(`min x\nst x >= ${side}`)).toEqual([
    expect.stringContaining(`2: "${side}" is read as a multiple`),
  ]);
});

it.each(["x <= 100 y\nbinary y", "x <= 100 y\n y <= 1", "x <= y2", "x <= -y2", "2 x + 3 y <= 1"])(
  "lets the row %j be",
  (row) => expect(warnings(`min x\nst ${row}`)).toEqual([]),
);

it("warns of a key that is there but undefined", () => {
  const model = createModel({
    sense: "min",
    objective: { x: 1 },
    constraints: { need: { terms: { x: 1 }, min: undefined, max: null } },
    variables: { x: { max: undefined } },
  });
  expect(messages(model)).toEqual([
    expect.stringContaining("constraints.need.min is undefined"),
    expect.stringContaining("variables.x.max is undefined"),
  ]);
});
