import { seededRandom } from "@pivotkit/testing";
import { parse, solve } from "pivotkit";
import { describe, expect, it } from "vitest";
import { Assumptions, NO_ASSUMPTIONS } from "../src/vipr/assumptions.js";
import { Ledger } from "../src/vipr/ledger.js";
import { judge } from "./vipr-judge.js";
import { certificate, check, MODEL } from "./vipr-support.js";

function dice(seed) {
  const random = seededRandom(seed);
  const below = (count) => Math.floor(count * random());
  return { below, pick: (list) => list[below(list.length)] };
}

/** A small model with one continuous variable, and the certificate that pivotkit writes for it. */
function certified(seed) {
  const { below, pick } = dice(seed);
  const names = ["a", "b", "c", "d", "e"];
  const sum = () => names.map((name) => `${pick(["+", "+", "-"])} ${1 + below(19) / 2} ${name}`).join(" ");
  const rows = ["<=", ">=", pick(["<=", "="])].map((sense, i) => `r${i}: ${sum()} ${sense} ${below(30)}`);
  const bounds = names.map((name) => `${-below(3)} <= ${name} <= ${name === "e" ? 0.25 : 1 + below(6)}`);
  const model = parse(
    [pick(["min", "max"]), sum(), "st", ...rows, "bounds", ...bounds, "general a b c d"].join("\n"),
  );
  return { model, text: solve(model, { certificate: true }).certificate as string };
}

/** Changes one derivation and leaves it well formed. */
function changed(text, { below, pick }) {
  const lines = text.trimEnd().split("\n");
  const first = lines.findIndex((line) => line.startsWith("DER")) + 1;
  const at = first + below(lines.length - first);
  const words = lines[at].trim().split(/\s+/);
  const brace = words.indexOf("{");
  const isCombination = ["lin", "rnd"].includes(words[brace + 1]);
  const every = (from, to, step) =>
    words.map((_, k) => k).filter((k) => k >= from && k < to && (k - from) % step === 0);
  const values = [2, ...every(5, brace, 2), ...(isCombination ? every(brace + 4, words.length - 2, 2) : [])];
  const cited = isCombination ? every(brace + 3, words.length - 2, 2) : every(brace + 2, words.length - 2, 1);
  const kind = below(6);
  if (kind === 0) words[1] = pick(["G", "L", "E"]);
  else if (kind === 1 && isCombination)
    words.splice(
      brace + 1,
      ...(pick([
        [1, "lin"],
        [1, "rnd"],
        [words.length - brace - 3, "asm"],
      ]) as [number]),
    );
  else if (kind === 2 && cited.length > 0) words[pick(cited)] = String(below(at));
  else if (kind === 3) words[words.length - 1] = String(below(lines.length));
  else {
    const k = pick(values);
    const [num, den = 1n] = words[k].split("/").map(BigInt);
    const tiny = 10n ** 30n;
    words[k] = pick([
      `${num + den}/${den}`,
      `${num - den}/${den}`,
      `${-num}/${den}`,
      `${num * tiny + pick([1n, -1n])}/${den * tiny}`,
    ]);
  }
  lines[at] = words.join(" ");
  return lines.join("\n");
}

describe("pivotkit's own certificates", () => {
  const samples = Array.from({ length: 30 }, (_, seed) => certified(seed + 1));

  it("fail at the line where a plain reading of the rules fails, after any change", () => {
    const seen = { valid: 0, unproved: 0, line: 0 };
    for (const [seed, { model, text }] of samples.entries()) {
      expect([judge(text), check(model, text).valid]).toEqual(["valid", true]);
      const roll = dice(100 + seed);
      for (let round = 0; round < 30; round++) {
        const forged = changed(text, roll);
        const { valid, summary, violations } = check(model, forged);
        const found = valid ? "valid" : summary.includes("without proving") ? "unproved" : violations[0].line;
        expect(found, forged).toBe(judge(forged));
        seen[typeof found === "string" ? found : "line"]++;
      }
    }
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
    expect(samples.filter(({ text }) => text.includes(" uns ")).length).toBeGreaterThan(10);
  });

  it("prove nothing about one another's models", () => {
    for (const [k, { text }] of samples.entries())
      expect(check(samples.at(k - 1)?.model, text).summary).toContain("another model");
  });

  it("give the true verdict or a located fault, however the text is damaged", () => {
    const scraps = [
      "",
      " ",
      "\n",
      "\r",
      "{",
      "}",
      "-",
      "/",
      ".",
      "0",
      "-1",
      "OBJ",
      "inf",
      "1e999999999",
      "4294967296",
      "9".repeat(20),
      "%",
      "\0",
      "é",
      "\uD800",
      " sol ",
      "DER 0",
    ];
    for (const [seed, { model, text }] of samples.entries()) {
      const { below, pick } = dice(200 + seed);
      const truth = check(model, text);
      for (let round = 0; round < 60; round++) {
        const at = below(pick([text.length, text.indexOf("DER")]));
        const scrap = below(4) > 0 ? pick(scraps) : text.slice(below(text.length)).slice(0, below(60));
        const damaged = text.slice(0, at) + scrap + text.slice(at + pick([0, 1, 1, 3, 40, text.length]));
        const report = check(model, damaged);
        expect(check(model, damaged, 1 + below(200))).toEqual(report);
        if (!report.valid)
          expect(report.violations[0].line).toBeLessThanOrEqual(damaged.split(/\r\n?|\n/).length);
        else if (report.proves === "optimal") expect(report.certified?.bound).toBe(truth.certified?.bound);
        else expect(report.proves === "infeasible").toBe(truth.proves === "infeasible");
      }
    }
  });
});

describe("memory", () => {
  it("sets of assumptions behave as sets, also when unused ones are freed", () => {
    const { below } = dice(1);
    const store = new Assumptions();
    const sets = new Int32Array(12);
    const expected = Array.from(sets, () => [] as number[]);
    const members = (set) => {
      const latest = store.latest(set);
      return latest === undefined ? [] : [latest, ...members(store.without(set, latest))];
    };
    for (let step = 0; step < 3000; step++) {
      const [target, a, b, added, dropped] = [below(12), below(12), below(12), below(60), below(60)];
      const isFresh = below(3) === 0;
      sets[target] = store.without(
        store.unionOf([store.only(added), ...(isFresh ? [] : [sets[a], sets[b]])]),
        dropped,
      );
      const all = new Set([added, ...(isFresh ? [] : [...expected[a], ...expected[b]])]);
      expected[target] = [...all].filter((k) => k !== dropped).sort((x, y) => y - x);
      if (step % 500 === 0) store.keepOnly([sets]);
      expect(members(sets[a])).toEqual(expected[a]);
    }
    store.keepOnly([]);
    expect(store.bytes).toBe(new Assumptions().bytes);
  });

  it("is freed by `last`, and is otherwise about the size of the text", () => {
    const vector = { index: [], nums: [], den: 1n };
    const text = `G 0 0${" ".repeat(495)}`;
    const held = (lastOf) => {
      const ledger = new Ledger({ variables: 0, objective: vector }, 0);
      for (let k = 0; k < 60_000; k++)
        ledger.add({ vector, relation: 1, rhs: { num: 0n, den: 1n } }, text, NO_ASSUMPTIONS, lastOf(k));
      return ledger.bytes / (60_000 * text.length);
    };
    expect(held(() => -1)).toBeCloseTo(1, 1);
    expect(held((k) => (k % 100 === 0 ? -1 : k + 3000))).toBeLessThan(0.3);
  });

  it("keeps an early line and its assumption through a long certificate", () => {
    const count = 12_000;
    const filler = Array.from(
      { length: count },
      (_, k) => `f G ${-k} 0${" ".repeat(600)}{ asm } ${k % 2 ? -1 : k + 2000}`,
    );
    const ending = (assumed) => [
      `none G 1 0 { lin 3 2 1 3 -2 ${assumed} 0 } -1`,
      `both G 2 OBJ { uns ${count + 5} 3 4 4 } -1`,
    ];
    const run = (assumed) =>
      check(
        MODEL,
        certificate({
          lines: ["down L 1 OBJ { asm } -1", "up G 2 OBJ { asm } -1", ...filler, ...ending(assumed)],
        }),
      );
    expect(run(0).proves).toBe("optimal");
    expect(run(3006).summary).toMatch(/still assumes constraint 3006/);
    expect(run(3005).summary).toMatch(/cites constraint 3005, whose own line/);
  });
});
