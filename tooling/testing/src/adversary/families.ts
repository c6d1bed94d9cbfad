// Seeded families of small models, each with numbers of a kind that people write and that break solvers.
import { Draft, type DraftColumn, decimal, type Term } from "./draft.js";

function times(count: number, action: () => void): void {
  for (let k = 0; k < count; k++) action();
}

/** A few small columns with small whole costs. */
function plainColumns(draft: Draft): number[] {
  return draft.smallColumns(draft.whole(2, 6), (): number => draft.signed(draft.whole(0, 20), 0.4));
}

function plainTerms(draft: Draft, columns: readonly number[]): Term[] {
  return draft.terms(columns, (): number => draft.signed(draft.whole(1, 12)));
}

/** Rows that may be missed at a cost of 1e6 to 1e12 a unit. */
function penalties(draft: Draft): void {
  const columns = plainColumns(draft);
  const penalty = decimal(1, draft.whole(6, 12));
  const unit = draft.pick(0, 0, 4, -1);
  times(draft.whole(1, 4), (): void => {
    const terms = draft.terms(columns, (): number => decimal(draft.signed(draft.whole(1, 12), 0.15), unit));
    for (const sign of draft.pick([1], [-1], [1, -1], [1, -1])) {
      const slack = draft.column(draft.pick(penalty, penalty, 0), 0, Infinity, draft.chance(0.1));
      draft.columns[slack].planted = draft.pick(0, 0, 3);
      terms.push([slack, sign]);
    }
    draft.row(terms, draft.pick("=", "=", ">=", "<="));
  });
}

/** Flows that a binary opens through a factor of 1e4 to 1e12. */
function bigM(draft: Draft): void {
  const flows: number[] = [];
  const gates: number[] = [];
  times(draft.whole(2, 4), (): void => {
    const flow = draft.column(
      draft.signed(draft.whole(0, 9)),
      0,
      draft.pick(Infinity, 50),
      draft.chance(0.2),
    );
    const gate = draft.column(decimal(draft.whole(1, 99), draft.pick(-1, 0, 2)), 0, 1, true);
    draft.columns[flow].planted *= draft.columns[gate].planted;
    const factor = decimal(draft.whole(1, 9), draft.whole(4, 12));
    draft.rows.push({
      terms: [
        [flow, 1],
        [gate, -factor],
      ],
      relation: "<=",
      side: 0,
    });
    flows.push(flow);
    gates.push(gate);
  });
  times(draft.whole(1, 3), (): void => draft.anyRow(plainTerms(draft, flows)));
  if (draft.chance(0.5))
    draft.row(
      draft.terms(gates, (): number => 1),
      "<=",
    );
}

/** Amounts from cents to billions in one row. */
function money(draft: Draft): void {
  const amount = (): number => decimal(draft.whole(1, 10 ** draft.pick(2, 2, 4, 9, 12)), -2);
  const columns = draft.smallColumns(draft.whole(3, 6), () => draft.signed(draft.pick(amount(), 0, 3)));
  times(draft.whole(1, 3), (): void => {
    draft.anyRow(
      draft.terms(columns, (): number => draft.signed(amount(), 0.1)),
      draft.pick(0.01, 1000),
    );
  });
}

/** Entries near 1e-16 where 0 was meant. No row is tight at a whole point, or those entries would decide it. */
function roundOff(draft: Draft): void {
  const columns = plainColumns(draft);
  const dust = (): number =>
    draft.pick(5.551115123125783e-17, 6.123233995736766e-17, 2.220446049250313e-16, 1e-13);
  times(draft.whole(2, 4), (): void => {
    const terms = plainTerms(draft, columns);
    draft.row(terms, draft.pick("<=", ">="), draft.whole(0, 5) + draft.pick(0.37, 0.53, 0.71));
    const absent = columns.filter((j: number): boolean => !terms.some(([k]: Term): boolean => k === j));
    for (const j of absent) terms.push([j, draft.signed(dust())]);
  });
}

/** Bounds of 1e9 to 1e30 that stand for none, and some points that lie far out. */
function hugeBounds(draft: Draft): void {
  const columns = plainColumns(draft);
  times(draft.whole(1, 2), (): void => {
    const column: DraftColumn = draft.columns[draft.pick(...columns)];
    const huge = decimal(1, draft.pick(9, 11, 15, 18, 20, 20, 25));
    [column.lower, column.upper] = draft.pick([-huge, huge], [-huge, column.upper], [column.lower, huge]);
    if (column.upper === huge && draft.chance(0.2)) column.planted = draft.whole(1, Math.min(huge, 1e11));
  });
  times(draft.whole(2, 4), (): void => draft.anyRow(plainTerms(draft, columns), 0.5));
}

/** Rows whose large coefficients differ in their last digits. */
function nearlyParallel(draft: Draft): void {
  const columns = plainColumns(draft);
  const direction = plainTerms(draft, columns);
  const power = draft.whole(4, 11);
  const shift = draft.pick(0, 0, -power);
  times(draft.whole(2, 3), (): void => {
    const near = ([j, value]: Term): Term => [j, decimal(value * 10 ** power + draft.whole(-3, 3), shift)];
    // In small units, the differences must still be larger than the feasibility tolerance.
    if (shift === 0 || power <= 5) draft.anyRow(direction.map(near), decimal(1, shift));
    else
      draft.anyRow(direction.map(([j, value]: Term): Term => [j, value * 10 ** power + draft.whole(0, 99)]));
  });
  if (draft.chance(0.5)) draft.anyRow(plainTerms(draft, columns));
}

/** Costs down to 1e-12 beside ordinary ones, on columns that may go far. */
function tinyCosts(draft: Draft): void {
  const cost = (): number => draft.signed(decimal(draft.whole(1, 99), draft.pick(-12, -11, -9, -3, 0)), 0.2);
  const columns = draft.smallColumns(draft.whole(3, 6), cost);
  if (draft.chance(0.4)) columns.push(draft.column(cost(), 0, draft.pick(1e6, 1e9, Infinity), false));
  times(draft.whole(1, 3), (): void => draft.anyRow(plainTerms(draft, columns)));
}

/** Coefficients from 1e-6 to 1e5 and costs from 1e-5 to 1e6, with bounds of every kind. */
function mixedMagnitudes(draft: Draft): void {
  const columns = draft.smallColumns(draft.whole(3, 6), (): number =>
    draft.signed(decimal(draft.whole(0, 9), draft.whole(-5, 5))),
  );
  for (const column of draft.columns) {
    if (column.integer) continue;
    column.lower = draft.pick(column.lower, column.lower, -5, -Infinity);
    column.upper = draft.pick(column.upper, 1e6, 1e9, Infinity);
  }
  const coefficient = (): number => draft.signed(decimal(draft.whole(100, 999), draft.whole(-8, 2)), 0.4);
  times(draft.whole(2, 4), (): void =>
    draft.anyRow(draft.terms(columns, coefficient), draft.pick(0.01, 1, 100)),
  );
}

/** Integers with no bounds in equations, some of which may be missed at a cost. */
function unboundedIntegers(draft: Draft): void {
  const columns = Array.from({ length: draft.whole(2, 5) }, (): number =>
    draft.column(
      draft.pick(0, 0, draft.signed(draft.whole(1, 9), 0.2)),
      draft.pick(0, 0, -Infinity),
      Infinity,
      true,
    ),
  );
  times(draft.whole(1, 3), (): void => {
    const factor = draft.pick(1, 1, 2, 3, 7);
    const terms = draft.terms(
      columns,
      (): number => factor * draft.signed(draft.whole(1, draft.pick(9, 40)), 0.5),
    );
    for (const sign of draft.pick([], [], [1], [1, -1])) {
      const slack = draft.column(draft.whole(0, 3), 0, draft.pick(Infinity, Infinity, 0.5), false);
      draft.columns[slack].planted = 0;
      terms.push([slack, sign]);
    }
    draft.row(terms, draft.pick("=", "=", "=", "<="), draft.pick(0, draft.whole(1, 5)));
  });
}

const FAMILIES = {
  penalties,
  "big-m": bigM,
  money,
  "round-off": roundOff,
  "huge-bounds": hugeBounds,
  "nearly-parallel": nearlyParallel,
  "tiny-costs": tinyCosts,
  "mixed-magnitudes": mixedMagnitudes,
  "unbounded-integers": unboundedIntegers,
};

export interface HardModel {
  readonly family: string;
  /** A minimisation in LP format, over x0, x1, … */
  readonly text: string;
}

/** The seed's model, with or without integer variables. Successive seeds go round the families. */
export function hardModel(seed: number, kind: "lp" | "integer"): HardModel {
  const families = Object.entries(FAMILIES);
  const [family, build] = families[seed % families.length];
  const draft = new Draft(seed, kind === "integer");
  build(draft);
  return { family, text: draft.text() };
}
