// Models too large to enumerate, against SCIP. It reads the logical constraints from what the LP writer gives it.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { seededRandom } from "@pivotkit/testing";
import { verify, write } from "pivotkit";
import { model, sum } from "pivotkit/builder";
import { describe, expect, onTestFinished, test } from "vitest";

const hasScip = !spawnSync("scip", ["--version"]).error;
if (!hasScip) console.warn("Skipping the comparison with SCIP: scip is not on the PATH.");

function scipOptimum(built) {
  const folder = mkdtempSync(join(tmpdir(), "pivotkit-scip-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "model.lp"), write(built, "lp").text);
  const { stdout } = spawnSync("scip", ["-c", "read model.lp optimize quit"], {
    cwd: folder,
    encoding: "utf8",
  });
  expect(stdout).toContain("[optimal solution found]");
  return Number(/^Primal Bound *: (\S+)/m.exec(stdout)[1]);
}

const range = (count) => Array.from({ length: count }, (_, k) => k);

const families = {
  "jobs on one machine, with no bound on any time": (m, whole) => {
    const jobs = range(6).map((id) => ({ id, length: whole(1, 9), due: whole(5, 25), weight: whole(1, 5) }));
    const start = m.variables("start", jobs);
    const end = (job) => start.at(job).plus(job.length);
    const first = m.binaries("first", { a: jobs, b: jobs }, { where: ({ a, b }) => a.id < b.id });
    const key = ({ a, b }) => [a, b];
    m.constraints("ab", first.keys, (k) => first.at(k).implies(end(k.a).atMost(start.at(k.b))), { key });
    m.constraints(
      "ba",
      first.keys,
      (k) =>
        first
          .at(k)
          .not()
          .implies(end(k.b).atMost(start.at(k.a))),
      { key },
    );
    m.minimize(sum(jobs, (job) => m.abs(end(job).minus(job.due)).times(job.weight)));
  },
  "batches and cost curves": (m, whole) => {
    const make = m.variables("make", range(20), {
      min: () => whole(5, 15),
      orZero: true,
      integer: (k) => k % 3 === 0,
    });
    m.constraints("need", range(8), () => make.sum(() => whole(0, 3)).atLeast(whole(80, 160)));
    const curve = () => [
      [0, 0],
      [10, whole(20, 40)],
      [25, whole(45, 70)],
      [60, whole(120, 260)],
    ];
    m.minimize(sum(make.members, (amount) => m.piecewise(amount, curve())));
  },
  "ordered sets": (m, whole) => {
    const x = m.variables("x", { group: range(6), place: range(5) });
    for (const group of range(6))
      m[group % 2 ? "sos1" : "sos2"](
        `set${group}`,
        range(5).map((place) => x.at({ group, place })),
      );
    m.constraints("room", range(12), () => x.sum(() => whole(1, 20)).atMost(whole(300, 500)));
    m.maximize(x.sum(() => whole(8, 14)));
  },
  "extrema that are pushed against their shape": (m, whole) => {
    const x = m.variables("x", range(10), { min: -5, max: 5 });
    const form = () => x.sum(() => whole(-2, 2));
    const missed = m.softConstraints("wish", range(6), () => form().between(-3, 3));
    const spread = sum(range(5), () => m.abs(form())).minus(
      sum(range(3), () => m.min([form(), form(), form()])),
    );
    m.maximize(spread.minus(missed.sum().times(3)));
  },
};

describe.skipIf(!hasScip).each(Object.keys(families))("%s", (family) => {
  test.each(range(2 * Number(process.env.PIVOTKIT_ROUNDS ?? 1)))("seed %i has SCIP's optimum", (seed) => {
    const random = seededRandom(seed + 1);
    const m = model();
    families[family](m, (low, high) => low + Math.floor(random() * (high - low + 1)));
    const { result } = m.solve();
    const optimum = scipOptimum(m.build());
    expect(result.status).toBe("optimal");
    expect(Math.abs(result.objective - optimum)).toBeLessThanOrEqual(2e-6 * Math.max(1, Math.abs(optimum)));
    expect(verify(m.build(), result).valid).toBe(true);
  });
});
