import { seededRandom } from "@pivotkit/testing";
import fc from "fast-check";
import FractionJs from "fraction.js";
import { describe, expect, it } from "vitest";
import { fraction } from "../src/index.js";
import { blockFactors } from "../src/linear/block-factors.js";
import { findBlocks } from "../src/linear/blocks.js";
import { Radix } from "../src/linear/radix.js";
import { BIG_PRIME } from "../src/linear/residues.js";
import { price } from "../src/price.js";

const range = (length) => Array.from({ length }, (_, k) => k);
const texts = (values) => values.map((value) => value.toFraction());
const sum = (terms) => terms.reduce((total, term) => total.add(term), new FractionJs(0n));

function shuffled(items, random) {
  const keyed = items.map((item) => [random(), item]);
  return keyed.sort(([a], [b]) => a - b).map(([, item]) => item);
}

/** A cycle within each block and entries in earlier blocks' columns, with rows and columns then shuffled. */
function hiddenBlocks(sizes, random) {
  const size = sizes.reduce((a, b) => a + b);
  const [rowAt, columnAt] = [shuffled(range(size), random), shuffled(range(size), random)];
  const pattern = [];
  let first = 0;
  for (const length of sizes) {
    for (const k of range(length)) {
      const own = new Set([first + k, first + ((k + 1) % length)]);
      const earlier = range(first).filter(() => random() < 2 / first);
      pattern[rowAt[first + k]] = [...own, ...earlier].map((j) => columnAt[j]);
    }
    first += length;
  }
  return pattern;
}

describe("findBlocks", () => {
  it("finds the blocks that were hidden, each after those that it needs", () => {
    const sizes = fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 1, maxLength: 12 });
    const property = fc.property(sizes, fc.nat(), (lengths, seed) => {
      const pattern = hiddenBlocks(lengths, seededRandom(seed));
      const blocks = findBlocks(pattern);
      expect(blocks.map(({ rows }) => rows.length).sort()).toEqual(lengths.toSorted());
      const known = new Set();
      for (const { rows, columns } of blocks) {
        for (const column of columns) known.add(column);
        expect(rows.flatMap((row) => pattern[row]).filter((column) => !known.has(column))).toEqual([]);
      }
    });
    fc.assert(property, { seed: 1 });
  });

  it("tells a singular pattern, and follows a chain too deep for recursion", () => {
    expect(findBlocks([[0], [0], [0, 1, 2]])).toBeUndefined();
    const chain = range(50_000).map((i) => (i < 49_999 ? [i, i + 1] : [i]));
    expect(findBlocks(chain)).toHaveLength(50_000);
  });
});

describe("blockFactors", () => {
  it.each([1, 2, 3])("solves a matrix of many blocks and its transpose (seed %i)", (seed) => {
    const random = seededRandom(seed);
    const whole = () => BigInt(1 + Math.floor(random() * 1e4));
    const any = () => fraction(random() < 0.5 ? whole() : -whole(), 1n + (whole() % 12n));
    const pattern = hiddenBlocks(
      range(25).map(() => 1 + Math.floor(random() ** 2 * 6)),
      random,
    );
    const rows = pattern.map((row) => new Map(row.map((j) => [j, any()])));
    const columns = rows.map(
      (_, j) => new Map(rows.flatMap((row, i) => (row.has(j) ? [[i, row.get(j)]] : []))),
    );
    const { solve } = blockFactors(columns);
    const rhs = rows.map(() => (random() < 0.3 ? fraction(0n) : any()));
    for (const [equations, isTransposed] of [
      [rows, false],
      [columns, true],
    ]) {
      const x = solve([...rhs], isTransposed);
      const products = equations.map((entries) => sum([...entries].map(([k, value]) => value.mul(x[k]))));
      expect(texts(products)).toEqual(texts(rhs));
      expect(texts(x)).toEqual(texts(x.map(({ s, n, d }) => new FractionJs(s * n, d))));
    }
  });

  it("marks one column of a block that is singular, or seems so modulo the prime", () => {
    for (const corner of [4n, 4n + BIG_PRIME]) {
      const columns = [
        [1n, 2n, 1n],
        [2n, corner, 0n],
        [0n, 0n, 1n],
      ].map((column) => new Map(column.map((entry, i) => [i, fraction(entry)])));
      expect(blockFactors(columns).pivotRows.filter((row) => row < 0)).toHaveLength(1);
    }
  });
});

it("digits in base p are those of repeated division, and join to the same value", () => {
  const property = fc.property(fc.bigInt({ min: -(10n ** 300n), max: 10n ** 300n }), (value) => {
    const digits = [];
    for (let rest = value; rest !== 0n; rest /= BIG_PRIME) digits.push(Number(rest % BIG_PRIME));
    const radix = new Radix();
    expect(radix.split(value)).toEqual(digits);
    const halves = digits.map((digit) => Math.trunc(digit / 2));
    expect(radix.join(halves)).toBe(
      halves.reduceRight((total, digit) => total * BIG_PRIME + BigInt(digit), 0n),
    );
  });
  fc.assert(property, { seed: 1 });
});

it("prices columns that meet denominators of very different lengths", () => {
  const random = seededRandom(4);
  const weights = range(12).map((i) =>
    fraction(BigInt(i % 5) - 2n, 3n ** BigInt(40 * i) * BigInt(1 + (i % 3))),
  );
  const columns = range(30).map(() => range(12).filter(() => random() < 0.2));
  const start = Int32Array.from(range(31), (j) => columns.slice(0, j).flat().length);
  const index = Int32Array.from(columns.flat());
  const value = Array.from(index, (_, k) => fraction(BigInt(k + 1), BigInt(2 + (k % 7))));
  const isWanted = (j) => j % 4 !== 0;
  const expected = columns.map((rows, j) =>
    sum(isWanted(j) ? rows.map((i, k) => weights[i].mul(value[start[j] + k])) : []),
  );
  expect(texts(price({ rows: 12, columns: 30, start, index, value }, weights, isWanted))).toEqual(
    texts(expected),
  );
});
