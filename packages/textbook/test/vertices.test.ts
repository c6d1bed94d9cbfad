import { nameSolution, Stopped } from "@pivotkit/core";
import { parse } from "@pivotkit/formats";
import { doubleArithmetic, toProblem } from "@pivotkit/model";
import { corpus, fixtures, hasCorpus, seededRandom } from "@pivotkit/testing";
import { describe, expect, it } from "vitest";
import { enumerateVertices } from "../src/index.js";
import { findFirstBasis } from "../src/vertices/first-basis.js";
import { showsMoreBasesThan } from "../src/vertices/probe.js";
import { denseRows, dot, doubles, engines, randomModel, seeds, textbook, toDouble } from "./support.js";

const sum = (terms: string[]) => terms.join(" + ");
const cube = (size: number) =>
  parse(
    `max x1 st ${seeds(size)
      .map((k) => `r${k}: x${k} <= 1`)
      .join("\n")}`,
  );

/** Gauss–Jordan elimination on the first `width` columns. Returns the rows that hold a pivot. */
function reduce(matrix: number[][], width: number): number[][] {
  const [rest, done] = [matrix.map((row) => [...row]), [] as number[][]];
  for (let j = 0; j < width; j++) {
    const place = rest.findIndex((row) => Math.abs(row[j]) > 1e-9);
    if (place < 0) continue;
    const pivot = rest.splice(place, 1)[0].map((entry, _, row) => entry / row[j]);
    for (const row of [...rest, ...done])
      row.splice(0, row.length, ...row.map((entry, k) => entry - row[j] * pivot[k]));
    done.push(pivot);
  }
  return done;
}

const subsets = (items, size: number) =>
  size === 0
    ? [[]]
    : items.flatMap((item, k) => subsets(items.slice(k + 1), size - 1).map((rest) => [item, ...rest]));
const label = (point: number[]) => point.map((x) => Math.round(x * 1e6 + 0.123) + 0).join();

/** Vertices by trying every set of n inequalities, and edges by the rank of what two vertices share. */
function bruteForce(model) {
  const n = model.cost.length;
  const normals = [...seeds(n).map((k) => seeds(n).map((j) => Number(j === k))), ...denseRows(model)];
  const [lower, upper] = [
    [...model.lower, ...model.rowLower],
    [...model.upper, ...model.rowUpper],
  ];
  const halves = normals
    .flatMap((a, k) => [[...a, upper[k]], [...a, lower[k]].map((entry) => -entry)])
    .filter((half) => half[n] < Infinity);
  const points = new Map<string, number[]>();
  for (const rows of subsets(halves, n)) {
    const point = reduce(rows, n).map((row) => row[n]);
    if (point.length === n && halves.every((half) => dot(point, half) <= half[n] + 1e-9))
      points.set(label(point), point);
  }
  const isTight = (half, point) => Math.abs(dot(point, half) - half[n]) < 1e-9;
  const spansEdge = (a, b) =>
    reduce(
      halves.filter((half) => isTight(half, a) && isTight(half, b)),
      n,
    ).length ===
    n - 1;
  const edges = subsets([...points.values()], 2).filter(([a, b]) => spansEdge(a, b));
  const rays = new Set<string>();
  for (const point of points.values()) {
    for (const rows of subsets(
      halves.filter((half) => isTight(half, point)),
      n - 1,
    )) {
      for (const probe of normals.slice(0, n).flatMap((unit) => [
        [...unit, 1],
        [...unit, -1],
      ])) {
        const ray = reduce([...rows.map((row) => [...row.slice(0, n), 0]), probe], n).map((row) => row[n]);
        if (ray.length < n || halves.some((half) => dot(ray, half) > 1e-9)) continue;
        rays.add(`${label(point)} ${label(ray.map((rate) => rate / Math.max(...ray.map(Math.abs))))}`);
      }
    }
  }
  return {
    vertices: [...points.keys()].sort(),
    edges: edges.map((pair) => pair.map(label).sort().join(" ")).sort(),
    rays: [...rays].sort(),
  };
}

describe.each(engines)("in $name", ({ instanceOf, solve }) => {
  const enumerate = (model) => enumerateVertices(instanceOf(model));
  const coordinates = (values) => Object.values(values).map(toDouble);

  it.each(fixtures("textbook").filter((sample) => "vertices" in sample))(
    "counts the vertices of $name",
    (sample) => {
      expect(enumerate(parse(sample.text())).vertices).toHaveLength(sample.vertices as number);
    },
  );

  it("agrees with brute force and with the simplex method on random models", () => {
    const shapes = new Set();
    for (const seed of seeds(200)) {
      const model = randomModel(seed, 4);
      const { shape, vertices, edges, rays } = enumerate(model);
      shapes.add(shape);
      const labels = vertices.map(({ values }) => label(coordinates(values)));
      expect(
        {
          vertices: [...labels].sort(),
          edges: edges
            .map((pair) =>
              pair
                .map((k) => labels[k])
                .sort()
                .join(" "),
            )
            .sort(),
          rays: rays
            .map(({ vertex, direction }) => `${labels[vertex]} ${label(coordinates(direction))}`)
            .sort(),
        },
        `seed ${seed}`,
      ).toEqual(bruteForce(model));

      const instance = instanceOf(model);
      const { status, objective } = nameSolution(instance, solve(instance));
      expect(shape === "empty").toBe(status === "infeasible");
      if (vertices.length === 0) continue;
      const sense = model.sense === "max" ? 1 : -1;
      expect(rays.some(({ slope }) => sense * toDouble(slope) > 1e-9)).toBe(status === "unbounded");
      const best = sense * Math.max(...vertices.map((vertex) => sense * toDouble(vertex.objective)));
      if (status === "optimal") expect(best).toBeCloseTo(toDouble(objective), 8);
    }
    expect(shapes.size).toBe(4);
  });

  it("marks the apex of a pyramid as degenerate, with what is tight there", () => {
    const { vertices, edges } = enumerate(
      parse("max z st a: x + z <= 1\nb: -x + z <= 1\nc: y + z <= 1\nd: -y + z <= 1\nbounds\nx free\ny free"),
    );
    expect([vertices.length, edges.length]).toEqual([5, 8]);
    const degenerate = vertices.filter((vertex) => vertex.degenerate);
    expect(degenerate.map(({ objective }) => toDouble(objective))).toEqual([1]);
    expect(degenerate[0].tight).toEqual(
      [..."abcd"].map((name) => ({ kind: "constraint", name, side: "upper" })),
    );
  });

  it("gives a line where there is no vertex", () => {
    const { shape, line } = enumerate(textbook("no-vertex").model);
    expect(shape).toBe("line");
    const [x1, x2, x3] = coordinates(line?.direction);
    expect([Math.abs(x1), x1 + x2, Math.abs(x3)]).toEqual([1, 0, 0]);
  });

  it("lists the 24 assignments of size 4", () => {
    const lines = seeds(4).flatMap((i) => [
      `row${i}: ${sum(seeds(4).map((j) => `x${i}${j}`))} = 1`,
      `column${i}: ${sum(seeds(4).map((j) => `x${j}${i}`))} = 1`,
    ]);
    const { vertices, edges } = enumerate(parse(`max x11 st ${lines.join("\n")}`));
    // Two permutations are neighbours when they differ by one cycle, and there are 20 cycles.
    expect([vertices.length, edges.length]).toEqual([24, (24 * 20) / 2]);
  });

  it("lists a model with 10¹⁷ bases in theory and few feasible ones", () => {
    const lines = seeds(30).map((k) => `r${k}: ${sum(seeds(30).map((j) => `x${j}`))} <= ${k}`);
    expect(enumerate(parse(`max x1 st ${lines.join("\n")}`)).vertices).toHaveLength(31);
  });

  it("refuses a cube in 30 dimensions", () => {
    expect(() => enumerate(cube(30))).toThrow("limited to 1,000,000 bases");
  });

  it.skipIf(!hasCorpus)("refuses 25fv47", () => {
    const sample = corpus("netlib").find(({ name }) => name === "25fv47");
    expect(() => enumerate(parse(sample?.text() ?? ""))).toThrow("limited to 1,000,000 bases");
  });
});

const inDoubles = (model) => enumerateVertices(doubles.instanceOf(model));

it("finds every edge of a cube", () => {
  expect(inDoubles(cube(8)).edges).toHaveLength(8 * 2 ** 7);
});

it("refuses a region that has thousands of rays at each vertex", () => {
  const rows = seeds(30).map((k) => `a${k}: x${k} - y${k} <= 1\nb${k}: x${k} + y${k} <= 3`);
  const loose = seeds(3000).map((k) => `z${k}`);
  expect(() => inDoubles(parse(`max ${sum(loose)} st ${rows.join("\n")}`))).toThrow("1,000,000 bases");
});

it.skipIf(!hasCorpus)("lists afiro, whose every vertex is degenerate", () => {
  const sample = corpus("netlib").find(({ name }) => name === "afiro");
  const { vertices } = inDoubles(parse(sample?.text() ?? ""));
  expect(Math.min(...vertices.map(({ objective }) => toDouble(objective)))).toBeCloseTo(sample?.objective, 6);
});

describe("the count of bases ahead of the search", () => {
  const shows = (model, limit) =>
    showsMoreBasesThan(findFirstBasis(toProblem(model), doubleArithmetic).solver, limit);

  it("never exceeds the true one, where no vertex is degenerate", () => {
    for (const seed of seeds(200)) {
      const random = seededRandom(seed);
      // Few rows and many negative entries make unbounded polygons and triangles, which show no further corner.
      const columns = seeds(2 + (seed % 7));
      const row = () => columns.map((j) => `${(random() - (seed % 4) / 6).toFixed(6)} x${j}`).join(" + ");
      const rows = seeds(1 + (seed % 5)).map((i) => `r${i}: ${row()} <= ${(1 + random()).toFixed(6)}`);
      const bounds = columns.slice(0, seed % 3).map((j) => `x${j} <= ${j}`);
      const model = parse(
        `max x1 st ${rows.join("\n").replaceAll("+ -", "- ")}\nbounds ${bounds.join("\n")}`,
      );
      const count = inDoubles(model).vertices.length;
      expect([seed, shows(model, count)]).toEqual([seed, false]);
    }
    expect([shows(cube(9), 2 ** 9), shows(cube(9), 2 ** 8)]).toEqual([false, true]);
  });
});

it.each(engines)("keeps to a time limit in $name", ({ instanceOf }) => {
  const instance = instanceOf(cube(4));
  expect(() => enumerateVertices(instance, { timeLimit: 0 })).toThrow(new Stopped("time-limit"));
  expect(enumerateVertices(instance, { timeLimit: Infinity }).vertices).toHaveLength(16);
  expect(() => enumerateVertices(instance, { timeLimit: -1 })).toThrow("timeLimit must be");
});
