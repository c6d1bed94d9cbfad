// A solver's deadline. The solver is given arithmetic and a backend that carry the deadline into each operation,
// so that it holds for the solver's own work and for nothing else that runs meanwhile (see `clock.ts`).
import type { Backend, Factorization } from "@pivotkit/linalg";
import type { Arithmetic } from "@pivotkit/model";
import { fractionArithmetic } from "./arithmetic.js";
import { unlessAbandoned, until } from "./clock.js";
import type { Fraction } from "./fraction.js";

export class Timer {
  private deadline: number | undefined;

  /** Runs the solver with this deadline. Gives undefined if an operation had to be abandoned. */
  run<T>(deadline: number | undefined, work: () => T): T | undefined {
    const before = this.deadline;
    this.deadline = deadline ?? before;
    try {
      return unlessAbandoned(deadline, work);
    } finally {
      this.deadline = before;
    }
  }

  /** The operation, bounded by the deadline of whichever run calls it. */
  bound<Args extends unknown[], T>(operation: (...args: Args) => T): (...args: Args) => T {
    return (...args: Args): T =>
      this.deadline === undefined ? operation(...args) : until(this.deadline, (): T => operation(...args));
  }

  /** Only the operations that take a gcd can run long. */
  boundArithmetic(): Arithmetic<Fraction> {
    const { add, subtract, multiply, divide } = fractionArithmetic;
    return {
      ...fractionArithmetic,
      add: this.bound(add),
      subtract: this.bound(subtract),
      multiply: this.bound(multiply),
      divide: this.bound(divide),
    };
  }

  boundBackend(backend: Backend<Fraction>): Backend<Fraction> {
    const create = (rows: number): Factorization<Fraction> => {
      const factorization = backend.create(rows);
      return {
        factor: this.bound(factorization.factor.bind(factorization)),
        solve: this.bound(factorization.solve.bind(factorization)),
        solveTransposed: this.bound(factorization.solveTransposed.bind(factorization)),
        update: this.bound(factorization.update.bind(factorization)),
        raiseAccuracy: factorization.raiseAccuracy?.bind(factorization),
      };
    };
    return { name: backend.name, exact: backend.exact, create };
  }
}
