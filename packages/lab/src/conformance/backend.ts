import { type Fraction, fractionArithmetic } from "@pivotkit/exact";
import type { Backend } from "@pivotkit/linalg";
import { type Arithmetic, doubleArithmetic } from "@pivotkit/model";
import { checkWhole } from "../checks.js";
import { createDraw } from "../generators/draw.js";
import { Bench } from "./bench.js";
import { type Conformance, type ConformanceOptions, ensure, runTests, type Test } from "./report.js";
import { checkAnswers, sampleModels } from "./samples.js";

const SIZES = [1, 2, 5, 12, 30];
/** More than most backends keep before they ask to start afresh. */
const LONG_RUN = 150;

function checkShape(backend: Backend<unknown>): void {
  const named = typeof backend?.name === "string" && backend.name !== "";
  ensure(
    named && typeof backend.create === "function",
    "A backend is an object with a name and a function create.",
  );
  const factorization = backend.create(1);
  for (const method of ["factor", "solve", "solveTransposed", "update"] as const)
    ensure(
      typeof factorization?.[method] === "function",
      `create must return an object with a function ${method}.`,
    );
}

function checkBothSolves<N>(bench: Bench<N>): void {
  bench.checkSolves("other");
  bench.checkTransposedSolves();
}

function checkUpdates<N>(bench: Bench<N>): void {
  for (let k = bench.rows === 5 ? LONG_RUN : 12; k > 0; k--) bench.pivot();
  checkBothSolves(bench);
}

function checkRestart<N>(bench: Bench<N>): void {
  bench.pivot();
  bench.factorization.raiseAccuracy?.();
  bench.renew();
  checkBothSolves(bench);
}

/** Puts one, two and then three dependent columns into a basis that holds columns 0 and 1. */
function checkRepair<N>(bench: Bench<N>): void {
  for (let count = 1; count <= 3 && bench.rows >= 5; count++) {
    bench.renew();
    const { basis, rows, data } = bench;
    const replace = (home: number, column: number): void => {
      basis[basis.findIndex((each: number): boolean => each < data.dependent[0] && each % rows === home)] =
        column;
    };
    replace(0, 0);
    replace(1, 1);
    for (let k = 0; k < count; k++) replace(2 + k, data.dependent[2 - k]);
    bench.factor(count);
    checkBothSolves(bench);
  }
}

function factorizationTests<N>(backend: Backend<N>, arithmetic: Arithmetic<N>, seed: number): Test[] {
  const open = (rows: number, stream: number): Bench<N> => {
    const bench = new Bench(backend, rows, arithmetic, createDraw(seed, stream));
    bench.renew();
    return bench;
  };
  const atEachSize = (test: (bench: Bench<N>) => void) => (): void => {
    for (const rows of SIZES) test(open(rows, rows));
  };
  const besideAnother = (bench: Bench<N>): void => {
    open(bench.rows, 0).pivot();
    checkBothSolves(bench);
  };
  return [
    ["solves with B", atEachSize((bench: Bench<N>): void => bench.checkSolves("column"))],
    ["solves with the transpose of B", atEachSize((bench: Bench<N>): void => bench.checkTransposedSolves())],
    ["stays right through updates", atEachSize(checkUpdates)],
    ["starts afresh on another matrix", atEachSize(checkRestart)],
    ["replaces dependent columns with logicals", atEachSize(checkRepair)],
    ["shares no state between factorisations", atEachSize(besideAnother)],
  ];
}

/**
 * Tries a backend against the backend interface's contract: in fractions if it has `exact: true`, and otherwise
 * in doubles. It reports faults and does not throw.
 */
export function checkBackend(
  backend: Backend | Backend<Fraction>,
  { seed = 1 }: ConformanceOptions = {},
): Conformance {
  checkWhole("The seed", seed);
  return runTests(
    ["has the shape of a backend", (): void => checkShape(backend as Backend<unknown>)],
    (): Test[] => {
      const exact = backend.exact === true;
      const models = sampleModels(seed);
      const proves = (method: "primal" | "dual"): Test => [
        `proves its answers in the ${method} method`,
        (): void => checkAnswers(models, { backend, exact, method, rule: "steepest-edge" }),
      ];
      const direct = exact
        ? factorizationTests(backend as Backend<Fraction>, fractionArithmetic, seed)
        : factorizationTests(backend as Backend, doubleArithmetic, seed);
      return [...direct, proves("primal"), proves("dual")];
    },
  );
}
