import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { repositoryRoot } from "@pivotkit/testing";
import { afterAll, expect, it, vi } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "pivotkit-"));
afterAll(() => rmSync(folder, { recursive: true }));

async function run(example: string, ...parameters: string[]) {
  const lines: string[] = [];
  const { argv } = process;
  const log = vi.spyOn(console, "log").mockImplementation((line) => lines.push(line));
  process.argv = ["node", example, ...parameters];
  vi.resetModules();
  try {
    await import(join(repositoryRoot, "examples/integer", example));
  } finally {
    process.argv = argv;
    log.mockRestore();
  }
  return lines;
}

async function tour(...count: string[]) {
  const file = join(folder, "tour.svg");
  const [summary] = await run("tour.mjs", ...count, file);
  const corners = /points="([^"]*)"/.exec(readFileSync(file, "utf8"))?.[1].split(" ") ?? [];
  return { summary, cities: corners.map((corner) => corner.split(",").map(Number)) };
}

const distance = (a: number[], b: number[]) => Math.round(Math.hypot(a[0] - b[0], a[1] - b[1]));

it("packs the knapsack", async () => {
  // Tent, sleeping bag and stove weigh 7.5 kg, and 4 meals and 2 of water best fill the rest.
  const lines = await run("knapsack.mjs");
  expect(lines.slice(0, 2)).toEqual([
    "optimal",
    `${90 + 85 + 50 + 2 * 26 + 4 * 17}: 1 tent, 1 sleepingBag, 1 stove, 2 water, 4 meal`,
  ]);
});

it("staffs every shift", async () => {
  const [summary, , ...people] = await run("roster.mjs");
  expect(summary).toMatch(/^optimal/);
  const cells = people.map((line) => line.split(/ +/).slice(1));
  const count = (shift: string) =>
    cells[0].map((_, day) => cells.filter((week) => week[day] === shift).length);
  expect([count("early"), count("late"), count("night")]).toEqual([
    [2, 2, 2, 2, 2, 1, 1],
    [1, 1, 1, 2, 2, 2, 1],
    [1, 1, 1, 1, 1, 1, 1],
  ]);
});

it("draws a proved tour of 50 cities", async () => {
  const { summary, cities } = await tour("50");
  const length = cities.reduce((sum, city, k) => sum + distance(city, cities[(k + 1) % 50]), 0);
  expect(summary).toBe(`optimal tour of 50 cities, length ${length}`);
});

it("finds the tour that dynamic programming finds", async () => {
  const { summary, cities } = await tour("14");
  const shortest = Array.from({ length: 2 ** 14 }, () => cities.map(() => Infinity));
  shortest[1][0] = 0;
  shortest.forEach((ends, visited) => {
    for (const [last, length] of ends.entries()) {
      for (const [next, city] of cities.entries()) {
        const longer = shortest[visited | (1 << next)];
        if (longer !== ends) longer[next] = Math.min(longer[next], length + distance(cities[last], city));
      }
    }
  });
  const best = Math.min(
    ...shortest[2 ** 14 - 1].map((length, last) => length + distance(cities[last], cities[0])),
  );
  expect(summary).toBe(`optimal tour of 14 cities, length ${best}`);
});
