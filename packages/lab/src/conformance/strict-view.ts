import type { DualView, PrimalView, ReadonlyVector, Rule } from "@pivotkit/core";
import { ensure } from "./report.js";

type View = PrimalView & DualView;

const VECTOR_METHODS: readonly unknown[] = ["column", "row", "inverseRow", "solve", "solveTransposed"];

interface Copy {
  count: number;
  readonly index: Int32Array;
  readonly value: Float64Array;
}

function copyOf({ count, index, value }: ReadonlyVector): Copy {
  return { count, index: Int32Array.from(index), value: Float64Array.from(value) };
}

function ensureUnchanged(what: string, vector: ReadonlyVector, before: Copy): void {
  const same =
    vector.count === before.count &&
    before.index.every((entry: number, k: number): boolean => entry === vector.index[k]) &&
    before.value.every((entry: number, k: number): boolean => Object.is(entry, vector.value[k]));
  ensure(same, `it wrote to ${what}, which is only for reading`);
}

/** Lends out copies of the view's vectors, so that a write to one, or a use after its time, shows. */
class Lender {
  readonly #loans: Map<string, { readonly lent: Copy; readonly original: Copy }> = new Map();

  lend(method: string, vector: ReadonlyVector): ReadonlyVector {
    this.audit();
    // A rule that kept the array itself now reads NaN, and so takes another path.
    this.#loans.get(method)?.lent.value.fill(Number.NaN);
    const loan = { lent: copyOf(vector), original: copyOf(vector) };
    this.#loans.set(method, loan);
    return new Proxy(loan.lent, {
      get: (lent: Copy, field: keyof Copy): unknown => {
        ensure(
          this.#loans.get(method) === loan,
          `it read an answer of view.${method} after the next call of view.${method}. Copy what you keep`,
        );
        return lent[field];
      },
    });
  }

  audit(): void {
    for (const [method, { lent, original }] of this.#loans)
      ensureUnchanged(`an answer of view.${method}`, lent, original);
  }
}

/** The object with each call of a method passed through `around`. */
function intercept<Target extends object>(
  target: Target,
  around: (method: string, call: () => unknown) => unknown,
): Target {
  // The stand-in is empty, since a proxy may not replace the methods of a frozen object.
  return new Proxy({} as Target, {
    get(_: Target, key: string): unknown {
      const member = Reflect.get(target, key);
      if (typeof member !== "function") return member;
      return (...values: unknown[]): unknown => around(key, (): unknown => member.apply(target, values));
    },
  });
}

function startStrictly(view: View, start: (view: View) => object): object {
  const lender = new Lender();
  const strictView = intercept(view, (method: string, call: () => unknown): unknown =>
    VECTOR_METHODS.includes(method) ? lender.lend(method, call() as ReadonlyVector) : call(),
  );
  const audited = (_: string, call: () => unknown): unknown => {
    const [gains, violations] = [copyOf(view.gains), copyOf(view.violations)];
    const answer = call();
    ensureUnchanged("view.gains", view.gains, gains);
    ensureUnchanged("view.violations", view.violations, violations);
    lender.audit();
    return answer;
  };
  return intercept(audited("start", (): object => start(strictView)) as object, audited);
}

/** The same rule on a view that throws when it is misused. */
export function withStrictView(rule: Rule): Rule {
  const side = (start: Rule["startPrimal" | "startDual"]): unknown =>
    start && ((view: View): object => startStrictly(view, start.bind(rule)));
  return { name: rule.name, startPrimal: side(rule.startPrimal), startDual: side(rule.startDual) } as Rule;
}
