import { afterEach, expect, test, vi } from "vitest";
import { presolve } from "../src/index.js";
import { largeProblems } from "./large-problems.js";

/** Presolve reads the clock after each fixed amount of work, so a clock that ticks when read measures work. */
function tickingClock() {
  let ticks = 0;
  return vi.spyOn(performance, "now").mockImplementation(() => ticks++);
}

afterEach(() => vi.restoreAllMocks());

test.each(Object.entries(largeProblems))(
  "work grows linearly on %s",
  (_, build) => {
    const [small, large] = [build(10_000), build(40_000)];
    const clock = tickingClock();
    presolve(small);
    const smallWork = clock.mock.calls.length;
    clock.mockClear();
    presolve(large);
    expect(clock.mock.calls.length).toBeLessThan(6 * smallWork);
  },
  60_000,
);

test("a deadline ends presolve at any stage", () => {
  const problem = largeProblems["a chain of doubletons under a long row"](10_000);
  const clock = tickingClock();
  expect(presolve(problem)?.problem.matrix.rows).toBe(0);
  const ticks = clock.mock.calls.length;
  expect(ticks).toBeGreaterThan(8);
  for (let deadline = 0; deadline < ticks; deadline++) {
    clock.mockRestore();
    const fresh = tickingClock();
    expect(presolve(problem, { deadline })).toBeUndefined();
    expect(fresh.mock.calls.length).toBeLessThanOrEqual(deadline + 3);
    fresh.mockRestore();
  }
}, 60_000);
