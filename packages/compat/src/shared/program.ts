import { createModel, type Model, type Options, type Result, solve } from "pivotkit";

export interface Column {
  readonly lower: number;
  readonly upper: number;
  readonly integer: boolean;
  readonly entries: readonly (readonly [row: number, value: number])[];
}

export interface Row {
  readonly lower: number;
  readonly upper: number;
}

export interface Objective {
  readonly sense: "min" | "max";
  readonly costs: readonly number[];
}

/** The constraints of a model by position, since the adapted packages allow keys that cannot be names. */
export interface Program {
  readonly columns: readonly Column[];
  readonly rows: readonly Row[];
}

export interface Answer {
  readonly status: Result["status"];
  /** A feasible point by column, if one is known. */
  readonly point?: number[];
  readonly ray?: number[];
  readonly nodes: number;
}

export function hasIntegers({ columns }: Program): boolean {
  return columns.some((column) => column.integer);
}

/** The program with one more row, given densely. */
export function withRow({ columns, rows }: Program, terms: readonly number[], bounds: Row): Program {
  return {
    columns: columns.map((column, j) =>
      terms[j] === 0 ? column : { ...column, entries: [...column.entries, [rows.length, terms[j]]] },
    ),
    rows: [...rows, bounds],
  };
}

function toModel({ columns, rows }: Program, { sense, costs }: Objective): Model {
  const matrix = { start: [0], index: [] as number[], value: [] as number[] };
  for (const { entries } of columns) {
    for (const [row, value] of entries) {
      matrix.index.push(row);
      matrix.value.push(value);
    }
    matrix.start.push(matrix.index.length);
  }
  return createModel({
    sense,
    objective: costs,
    matrix,
    rowLower: rows.map((row) => row.lower),
    rowUpper: rows.map((row) => row.upper),
    lower: columns.map((column) => column.lower),
    upper: columns.map((column) => column.upper),
    integer: columns.map((column) => column.integer),
  });
}

/** Values under the matrix form's names, x1, x2, …, as a list. */
export function byColumn({ columns }: Program, values: Readonly<Record<string, unknown>>): number[] {
  return columns.map((_, j) => Number(values[`x${j + 1}`]));
}

/** Neither package can report a numerical failure, so an LP that doubles cannot settle is solved in fractions. */
export function solveProgram(
  program: Program,
  objective: Objective,
  options: Omit<Options, "exact">,
): Answer {
  if (program.rows.some((row) => row.lower === Infinity || row.upper === -Infinity))
    return { status: "infeasible", nodes: 0 };
  const model = toModel(program, objective);
  let result: Result<unknown> = solve(model, options);
  if (result.status === "numerical-failure" && (options.relax || !hasIntegers(program)))
    result = solve(model, { exact: true, relax: options.relax });
  const { status, values, ray, nodes = 0 } = result;
  return { status, point: values && byColumn(program, values), ray: ray && byColumn(program, ray), nodes };
}
