import { fixtures } from "@pivotkit/testing";
import { solve } from "pivotkit";
import { expect, test } from "vitest";

const messages = (model, options) => solve(model, options).warnings?.map(({ message }) => message);

test.each(fixtures("formats"))("$name: $about", (sample) => {
  const { status, objective } = solve(sample.text());
  expect(status).toBe(sample.status);
  expect(objective).toBeCloseTo(sample.objective, 9);
});

test("a result has warnings only when there are any", () => {
  expect(solve("max x st x <= 1")).not.toHaveProperty("warnings");
  expect(solve("max milk\nst milk <= 1\n mlik <= 2").warnings).toEqual([
    { line: 3, message: expect.stringContaining('Did you mean "milk"?') },
  ]);
});

test.each([
  ["max x bounds x <= 1e20", '1e+20 of "x"'],
  ["min x bounds x >= -1e25", '-1e+25 of "x"'],
  ["max x + y st cap: x + 2 y <= 1e21", '1e+21 of "cap"'],
])("the optimum of %j rests on a huge bound", (text, place) => {
  for (const exact of [false, true])
    expect(messages(text, { exact })).toEqual([expect.stringContaining(place)]);
});

test("a huge bound that does not hold the optimum is let be", () => {
  expect(messages("max x st r: x <= 3 bounds x <= 1e20")).toBeUndefined();
  expect(messages("max x + 0 y st r: x <= 3 bounds -1e20 <= y <= 1e20", { exact: true })).toBeUndefined();
});

test("coefficients that span too many orders are named, unless the solve is exact", () => {
  const text = "max x + y st small: 1e-7 x <= 1\n big: 2e8 y <= 1";
  expect(messages(text)).toEqual([
    expect.stringContaining('15 orders of magnitude, from 1e-7 ("x" in "small") to 2e+8 ("y" in "big")'),
  ]);
  expect(messages("max 1e-7 x + 1e8 y st x + y <= 1")).toEqual([
    expect.stringContaining("The costs span 15"),
  ]);
  expect(messages(text, { exact: true })).toBeUndefined();
  expect(messages("max x + y st 1e-4 x + 1e6 y <= 1")).toBeUndefined();
});
