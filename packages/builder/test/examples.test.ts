// The examples run against the built packages. `npm run lint` compiles them in strict TypeScript.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { repositoryRoot } from "@pivotkit/testing";
import { expect, test } from "vitest";
import { runSample } from "../../../tooling/release/promises/samples.js";

const run = async (name) =>
  (await runSample(readFileSync(join(repositoryRoot, "examples/builder", name), "utf8"))).stdout;

test("the production plan is the cheapest of all in whole tens", async () => {
  // Every breakpoint, batch and demand is a multiple of ten and the lanes are a network, so some optimum is in tens.
  const along = (curve, x) => {
    const k = curve.findIndex(([units]) => units >= x);
    if (k < 0) return Infinity;
    const [[x0, y0], [x1, y1]] = [curve[k - 1], curve[k]];
    return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
  };
  const plant = (opening, batch, curve) => (x) =>
    x === 0 ? 0 : x < batch ? Infinity : opening + along(curve, x);
  const north = plant(900, 40, [
    [0, 0],
    [50, 600],
    [120, 1160],
    [160, 1800],
  ]);
  const south = plant(500, 60, [
    [0, 0],
    [40, 560],
    [100, 1160],
    [130, 1700],
  ]);
  const east = plant(1400, 30, [
    [0, 0],
    [60, 600],
    [200, 1580],
  ]);
  const tens = (most) => Array.from({ length: most / 10 + 1 }, (_, k) => 10 * k);
  const splits = (demand) => tens(demand).flatMap((a) => tens(demand - a).map((b) => [a, b, demand - a - b]));
  let best = Infinity;
  for (const [a, e, harbour] of splits(90)) {
    for (const [b, c, hills] of splits(70)) {
      for (const [d, f, valley] of splits(110)) {
        const freight = 2 * a + 4 * b + 3 * c + 2 * d + 5 * e + 4 * f;
        best = Math.min(
          best,
          north(a + b) + south(c + d) + east(e + f) + freight + 40 * harbour + 30 * hills + 45 * valley,
        );
      }
    }
  }
  expect(await run("production.ts")).toContain(`optimal: the plan costs ${best}\n`);
});

test("the roster is planned again without the sick nurse, and keeps the days that were worked", async () => {
  const [planned, replanned] = (await run("roster.ts")).split("\n\n");
  const weeks = (text) =>
    Object.fromEntries(
      text
        .match(/^nurse\d .*/gm)
        .map((line) => line.split(/ +/))
        .map(([id, ...week]) => [id, week]),
    );
  const [before, after] = [weeks(planned), weeks(replanned)];
  const [, sick] = /After (\w+) called in sick: optimal/.exec(replanned);
  // Seven nights among seven nurses.
  expect(planned).toMatch(/Planned: optimal.*at most 1 night/);
  expect(before[sick][3]).toBe("night");
  expect(after[sick].slice(3, 5)).toEqual(["-", "-"]);
  for (const id in before) expect(after[id].slice(0, 3)).toEqual(before[id].slice(0, 3));
});
