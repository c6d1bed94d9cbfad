// The inequality form: every variable is free and every row has one side. The model's rows come first, each with
// its upper side if it has one. Then come the lower sides of rows that have two, and then the variables' bounds.
// A row that bounds from below is not negated, so that multipliers carry over with their signs.
import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC } from "@pivotkit/core";
import { type Arithmetic, type Numbers, type SparseMatrix, indices, boundsOf, nameOf } from "@pivotkit/model";
import { type Subject } from "../subject.js";

/** A row of the form: one bound of one of the model's columns or logicals. */
export interface Inequality {
  readonly variable: number;
  readonly side: typeof AT_LOWER | typeof AT_UPPER;
}

export interface InequalityForm<N> extends Subject<N> {
  readonly inequalities: readonly Inequality[];
}

function listInequalities<N>(subject: Subject<N>): Inequality[] {
  const { columns, rows } = subject.problem.matrix;
  const has = ({ variable, side }: Inequality): boolean =>
    subject.arithmetic.isFinite(boundsOf(subject.problem, variable)[side === AT_LOWER ? 0 : 1]);
  const lower = (variable: number): Inequality => ({ variable, side: AT_LOWER });
  const upper = (variable: number): Inequality => ({ variable, side: AT_UPPER });
  const logicals = indices(rows).map((row: number): number => columns + row);
  return [
    ...logicals.map((j: number): Inequality => (has(upper(j)) ? upper(j) : lower(j))),
    ...logicals.filter((j: number): boolean => has(lower(j)) && has(upper(j))).map(lower),
    ...indices(columns).flatMap((j: number): Inequality[] => [lower(j), upper(j)].filter(has)),
  ];
}

function toNumbers<N>(arithmetic: Arithmetic<N>, values: readonly N[]): Numbers<N> {
  const numbers = arithmetic.array(values.length);
  for (let k = 0; k < values.length; k++) (numbers as { [index: number]: N })[k] = values[k];
  return numbers;
}

function stackRows<N>({ problem, arithmetic }: Subject<N>, inequalities: Inequality[]): SparseMatrix<N> {
  const { matrix } = problem;
  const { columns } = matrix;
  const rowsOf = indices(columns + matrix.rows).map((): number[] => []);
  for (const [row, { variable }] of inequalities.entries()) rowsOf[variable].push(row);
  const start = new Int32Array(columns + 1);
  const index: number[] = [];
  const value: N[] = [];
  const append = (variable: number, entry: N): void => {
    for (const row of rowsOf[variable]) {
      index.push(row);
      value.push(entry);
    }
  };
  for (let j = 0; j < columns; j++) {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++)
      append(columns + matrix.index[k], matrix.value[k]);
    append(j, arithmetic.one);
    start[j + 1] = index.length;
  }
  const rows = inequalities.length;
  return { rows, columns, start, index: Int32Array.from(index), value: toNumbers(arithmetic, value) };
}

export function toInequalityForm<N>(subject: Subject<N>): InequalityForm<N> {
  const { model, problem, arithmetic, offset } = subject;
  const { columns } = problem.matrix;
  const inequalities = listInequalities(subject);
  const infinite = [arithmetic.negate(arithmetic.infinity), arithmetic.infinity];
  const free = (end: number): Numbers<N> => toNumbers(arithmetic, new Array<N>(columns).fill(infinite[end]));
  const sides = (end: number, wanted: number): Numbers<N> =>
    toNumbers(
      arithmetic,
      inequalities.map(({ variable, side }: Inequality): N => {
        return side === wanted ? boundsOf(subject.problem, variable)[end] : infinite[end];
      }),
    );
  const constraintNames = inequalities.map(({ variable, side }: Inequality): string => {
    const isPlain = variable >= columns && !boundsOf(subject.problem, variable).every(arithmetic.isFinite);
    return nameOf(subject.model, variable) + (isPlain ? "" : side === AT_LOWER ? ".min" : ".max");
  });
  return {
    model: { ...model, constraintNames },
    problem: {
      matrix: stackRows(subject, inequalities),
      cost: problem.cost,
      lower: free(0),
      upper: free(1),
      rowLower: sides(0, AT_LOWER),
      rowUpper: sides(1, AT_UPPER),
    },
    offset,
    arithmetic,
    inequalities,
  };
}

/** The model's slack basis, or a given one, as a basis of the form: each nonbasic bound is a tight row. */
export function toRowBasis<N>(form: InequalityForm<N>, basis: Uint8Array | undefined): Uint8Array {
  const { columns, rows } = form.problem.matrix;
  const rowBasis = new Uint8Array(columns + rows).fill(BASIC);
  for (let j = 0; j < columns; j++) if (basis?.[j] !== BASIC) rowBasis[j] = AT_ZERO;
  form.inequalities.forEach(({ variable, side }: Inequality, row: number): void => {
    const isTight = basis ? basis[variable] === side : variable < columns && rowBasis[variable] === AT_ZERO;
    if (!isTight) return;
    rowBasis[columns + row] = side;
    if (variable < columns) rowBasis[variable] = BASIC;
  });
  return rowBasis;
}

/** The way back: a column or a logical is nonbasic at the bound whose row is in the row basis. */
export function fromRowBasis<N>(form: InequalityForm<N>, rowBasis: Uint8Array, rows: number): Uint8Array {
  const { columns } = form.problem.matrix;
  const basis = new Uint8Array(columns + rows).fill(BASIC);
  basis.set(rowBasis.subarray(0, columns));
  form.inequalities.forEach(({ variable }: Inequality, row: number): void => {
    if (rowBasis[columns + row] !== BASIC) basis[variable] = rowBasis[columns + row];
  });
  return basis;
}

/** Adds up the multipliers of each constraint's sides. Those of the bounds become reduced costs. */
export function mergeSides<N>(form: InequalityForm<N>, multipliers: Numbers<N>, rows: number): Numbers<N> {
  const { add, zero } = form.arithmetic;
  const merged = new Array<N>(rows).fill(zero);
  form.inequalities.forEach(({ variable }: Inequality, k: number): void => {
    const row = variable - form.problem.matrix.columns;
    if (row >= 0) merged[row] = add(merged[row], multipliers[k]);
  });
  return toNumbers(form.arithmetic, merged);
}

/** In doubles, a variable whose bound is in the row basis has been solved for, and may miss it by rounding. */
export function snapToBounds<N>(subject: Subject<N>, values: Numbers<N>, basis: Uint8Array): Numbers<N> {
  const snapped = indices(values.length).map((j: number): N => {
    return basis[j] === AT_LOWER
      ? subject.problem.lower[j]
      : basis[j] === AT_UPPER
        ? subject.problem.upper[j]
        : values[j];
  });
  return toNumbers(subject.arithmetic, snapped);
}
