import { parse } from "@pivotkit/formats";
import { artificial } from "@pivotkit/phase1";
import { dantzig } from "@pivotkit/rules";
import { seededRandom } from "@pivotkit/testing";
import { afterEach, describe, expect, it, vi } from "vitest";
import {
  createExactSolver,
  fractionArithmetic as exact,
  exactInstance,
  fraction,
  solveExactly,
  sparseFractionBackend,
  withDeadline,
} from "../src/index.js";
import { open } from "./support.js";

/** A dense packing problem, whose vertices have hundreds of digits. */
function denseProblem() {
  const random = seededRandom(5);
  const sum = () => Array.from({ length: 14 }, (_, j) => `${random().toFixed(15)} x${j}`).join(" + ");
  const rows = Array.from({ length: 14 }, (_, i) => ` r${i}: ${sum()} + 9 x${i} <= 1`);
  const total = Array.from({ length: 14 }, (_, j) => `x${j}`).join(" + ");
  return exactInstance(parse(`max ${total}\nst\n${rows.join("\n")}`)).problem;
}

/** A clock that gains a millisecond each time it is read, so that no test depends on the machine's speed. */
function countingClock() {
  const clock = { now: 0 };
  vi.stubGlobal("performance", { now: () => ++clock.now });
  return clock;
}

afterEach(() => vi.unstubAllGlobals());

const problem = denseProblem();
const optimum = solveExactly(problem, { open });

describe("solveExactly", () => {
  it("stops at a deadline wherever it falls", () => {
    const clock = countingClock();
    expect(solveExactly(problem, { open, deadline: 1e9 }).status).toBe("optimal");
    const whole = clock.now;
    for (let tenth = 0; tenth < 10; tenth++) {
      const deadline = clock.now + (whole * tenth) / 10;
      expect(solveExactly(problem, { open, deadline }).status).toBe("time-limit");
      expect(clock.now).toBeLessThan(deadline + 15);
    }
  });

  it("stops at the iteration limit, and not before", () => {
    const { iterations } = optimum;
    expect(solveExactly(problem, { open, iterationLimit: iterations }).status).toBe("optimal");
    const stopped = solveExactly(problem, { open, iterationLimit: iterations - 1 });
    expect(stopped).toMatchObject({ status: "iteration-limit", iterations: iterations - 1 });
  });

  it("can be cancelled", () => {
    const onIteration = ({ number }) => number < 3;
    expect(solveExactly(problem, { open, onIteration })).toMatchObject({
      status: "cancelled",
      iterations: 3,
    });
  });
});

describe("createExactSolver", () => {
  it("stops in the middle of an iteration, and can go on afterwards", () => {
    const setup = { backend: sparseFractionBackend, rule: dantzig, phase1: artificial };
    const clock = countingClock();
    createExactSolver(problem, setup).solve({ deadline: 1e9 });
    const whole = clock.now;
    for (const share of [0.01, 0.4, 0.99]) {
      const solver = createExactSolver(problem, setup);
      const deadline = clock.now + whole * share;
      expect(solver.solve({ deadline }).status).toBe("time-limit");
      expect(clock.now).toBeLessThan(deadline + 20);
      expect(solver.solve().values).toEqual(optimum.values);
    }
  });
});

it("withDeadline abandons a single long operation, and leaves later work alone", () => {
  const [a, b] = [fraction(1n, 3n ** 40000n), fraction(1n, 7n ** 20000n)];
  countingClock();
  expect(withDeadline(5, () => exact.add(a, b))).toBeUndefined();
  expect(exact.add(a, b).d).toBe(a.d * b.d);
});
