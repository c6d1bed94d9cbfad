// The inequality form: every variable is free and every row has one side. The model's rows come first, each with
// its upper side if it has one. Then come the lower sides of rows that have two, and then the variables' bounds.
// A row that bounds from below is not negated, so that multipliers carry over with their signs.
import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC, type Solution } from "@pivotkit/core";
import {
  boundsOf,
  indices,
  type Numbers,
  nameOf,
  type SparseMatrix,
  sequence,
  toNumbers,
} from "@pivotkit/model";
import type { Subject } from "../subject.js";

/** A row of the form: one bound of one of the model's columns or logicals. */
type Inequality = readonly [variable: number, side: typeof AT_LOWER | typeof AT_UPPER];

export interface InequalityForm<N> extends Subject<N> {
  /** For the slack of a row that the model lacks: the variable or constraint that it bounds. */
  boundedName(slack: number): string | undefined;
  /** The model's slack basis, or a given one, as a basis of the form: each nonbasic bound is a tight row. */
  toRowBasis(basis: Uint8Array | undefined): Uint8Array;
  /** A solution of the form as one of the model. */
  back(solution: Solution<N>): Solution<N>;
}

/** The form's matrix. `rowsOf` lists the rows that each column and each logical of the model becomes. */
function spreadRows<N>(
  { problem, arithmetic }: Subject<N>,
  rowsOf: readonly (readonly number[])[],
  rows: number,
): SparseMatrix<N> {
  const own = problem.matrix;
  const { columns } = own;
  let count = 0;
  for (let j = 0; j < columns; j++) count += rowsOf[j].length;
  for (let k = 0; k < own.start[columns]; k++) count += rowsOf[columns + own.index[k]].length;
  const start = new Int32Array(columns + 1);
  const index = new Int32Array(count);
  const value = arithmetic.array(count);
  let end = 0;
  const put = (variable: number, entry: N): void => {
    for (const row of rowsOf[variable]) {
      index[end] = row;
      value[end++] = entry;
    }
  };
  for (let j = 0; j < columns; j++) {
    for (let k = own.start[j]; k < own.start[j + 1]; k++) put(columns + own.index[k], own.value[k]);
    put(j, arithmetic.one);
    start[j + 1] = end;
  }
  return { rows, columns, start, index, value };
}

export function toInequalityForm<N>(subject: Subject<N>): InequalityForm<N> {
  const { model, problem, arithmetic } = subject;
  const { add, infinity, isFinite: finite, negate, zero } = arithmetic;
  const { columns, rows } = problem.matrix;
  const boundOf = ([variable, side]: Inequality): N => boundsOf(problem, variable)[side === AT_LOWER ? 0 : 1];
  const hasTwoSides = (variable: number): boolean => boundsOf(problem, variable).every(finite);

  const logicals = sequence(rows, (row: number): number => columns + row);
  const inequalities = [
    ...logicals.map((j: number): Inequality => [j, finite(boundOf([j, AT_UPPER])) ? AT_UPPER : AT_LOWER]),
    ...logicals.filter(hasTwoSides).map((j: number): Inequality => [j, AT_LOWER]),
    ...indices(columns)
      .flatMap((j: number): Inequality[] => [
        [j, AT_LOWER],
        [j, AT_UPPER],
      ])
      .filter((inequality: Inequality): boolean => finite(boundOf(inequality))),
  ];
  const rowsOf = sequence(columns + rows, (): number[] => []);
  for (const [row, [variable]] of inequalities.entries()) rowsOf[variable].push(row);

  const everyColumn = (value: N): Numbers<N> => toNumbers(arithmetic, new Array<N>(columns).fill(value));
  const sides = (side: Inequality[1], missing: N): Numbers<N> =>
    toNumbers(
      arithmetic,
      inequalities.map(
        (inequality: Inequality): N => (inequality[1] === side ? boundOf(inequality) : missing),
      ),
    );
  const rowName = ([variable, side]: Inequality): string =>
    nameOf(model, variable) +
    (variable >= columns && !hasTwoSides(variable) ? "" : side === AT_LOWER ? ".min" : ".max");

  /** Adds up the multipliers of each constraint's sides. Those of the bounds become reduced costs. */
  const mergeSides = (multipliers: Numbers<N>): Numbers<N> =>
    toNumbers(
      arithmetic,
      logicals.map(
        (j: number): N => rowsOf[j].reduce((sum: N, row: number): N => add(sum, multipliers[row]), zero),
      ),
    );

  return {
    ...subject,
    model: { ...model, constraintNames: inequalities.map(rowName) },
    problem: {
      matrix: spreadRows(subject, rowsOf, inequalities.length),
      cost: problem.cost,
      lower: everyColumn(negate(infinity)),
      upper: everyColumn(infinity),
      rowLower: sides(AT_LOWER, negate(infinity)),
      rowUpper: sides(AT_UPPER, infinity),
    },

    boundedName: (slack: number): string | undefined =>
      slack < columns + rows
        ? undefined
        : inequalities[slack - columns] && nameOf(model, inequalities[slack - columns][0]),

    toRowBasis(basis: Uint8Array | undefined): Uint8Array {
      const rowBasis = new Uint8Array(columns + inequalities.length).fill(BASIC);
      for (const [j, own] of rowsOf.entries()) {
        const tight = own.find((row: number): boolean =>
          basis ? basis[j] === inequalities[row][1] : j < columns,
        );
        if (tight !== undefined) rowBasis[columns + tight] = inequalities[tight][1];
        else if (j < columns && basis?.[j] !== BASIC) rowBasis[j] = AT_ZERO;
      }
      return rowBasis;
    },

    back(solution: Solution<N>): Solution<N> {
      const { values, duals, farkas } = solution;
      const basis = solution.basis.slice(0, columns + rows).fill(BASIC, columns);
      const snapped = values && Array.from(values);
      for (const [row, inequality] of inequalities.entries()) {
        if (solution.basis[columns + row] === BASIC) continue;
        basis[inequality[0]] = solution.basis[columns + row];
        // In doubles, a variable whose bound is in the row basis has been solved for, and may miss it by rounding.
        if (snapped && inequality[0] < columns) snapped[inequality[0]] = boundOf(inequality);
      }
      return {
        ...solution,
        basis,
        values: snapped && toNumbers(arithmetic, snapped),
        duals: duals && mergeSides(duals),
        farkas: farkas && mergeSides(farkas),
      };
    },
  };
}
