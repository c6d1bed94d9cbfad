// Each layout returns the paragraphs and tables of one kind of view.
import type {
  DictionaryView,
  GeometricView,
  ObjectiveRow,
  RevisedView,
  TableauRow,
  TableauView,
  Value,
  View,
  ViewVariable,
} from "../views/types.js";
import { boundsAndShifts } from "./bounds.js";
import { isZero, type Pen } from "./pen.js";

type Named = [name: string, value: Value];

function byConstraint({ constraints }: View, values: readonly Value[]): Named[] {
  return values.map((value: Value, row: number): Named => [constraints[row], value]);
}

function valuesOf(view: View, wanted: (variable: ViewVariable) => boolean): Named[] {
  return view.variables.filter(wanted).map(({ name, value }: ViewVariable): Named => [name, value]);
}

/** Unlike in standard form, a nonbasic variable may rest on a bound that is not zero. */
function restingValues(view: View, pen: Pen): string[] {
  const rests = ({ status, value }: ViewVariable): boolean => status !== "basic" && !isZero(value);
  return pen.list("Nonbasic, but not at zero", valuesOf(view, rests));
}

function isPivot(view: View, row: number, column: number): boolean {
  return row === view.leaving && column === view.entering;
}

function hasPrimalRatios({ entering, pivot }: View): boolean {
  return (
    entering !== undefined &&
    pivot?.method !== "dual" &&
    pivot?.chosenBy !== "phase1" &&
    !pivot?.withoutRatios
  );
}

function stepLength(view: View, pen: Pen): string[] {
  return view.pivot === undefined ? [] : [`Step length: ${pen.value(view.pivot.step)}`];
}

function inverseTable(view: TableauView, inverse: readonly (readonly Value[])[], pen: Pen): string {
  return pen.table({
    header: [
      pen.symbols.inverse,
      ...view.constraints.map((name: string): string => pen.unmarked(pen.name(name))),
    ],
    rows: inverse.map((entries: readonly Value[], position: number): string[] => [
      pen.variable(view.rows[position].variable),
      ...entries.map((entry: Value): string => pen.cell(entry)),
    ]),
    columns: `l|${"r".repeat(inverse.length)}`,
  });
}

export function layOutTableau(view: TableauView, pen: Pen): string[] {
  const { columns, objectives, rows, dualRatios, duals, basisInverse } = view;
  const last = (cell: string): string[] => (hasPrimalRatios(view) ? [cell] : []);
  const cells = (values: readonly (Value | null)[], row: number = -1): string[] =>
    values.map((value: Value | null, k: number): string => pen.cell(value, isPivot(view, row, columns[k])));
  const top = (j: number): string => pen.unmarked(j === view.entering ? pen.label(j) : pen.variable(j));
  const table = pen.table({
    header: ["", ...columns.map(top), "value", ...last("ratio")],
    rows: [
      ...objectives.map(({ name, coefficients, value }: ObjectiveRow): string[] => {
        return [pen.name(name), ...cells(coefficients), pen.value(value), ...last("")];
      }),
      ...rows.map(({ variable, coefficients, value, ratio }: TableauRow): string[] => {
        return [
          pen.label(variable),
          ...cells(coefficients, variable),
          pen.value(value),
          ...last(pen.value(ratio)),
        ];
      }),
      ...(dualRatios ? [["ratio", ...cells(dualRatios), ""]] : []),
    ],
    columns: ["r", "r".repeat(columns.length), "r", ...last("r")].filter(Boolean).join("|"),
    lines: [objectives.length, objectives.length + rows.length],
  });
  return [
    table,
    ...restingValues(view, pen),
    ...boundsAndShifts(view, pen),
    ...pen.list("Duals", byConstraint(view, duals ?? [])),
    ...(basisInverse?.length ? [inverseTable(view, basisInverse, pen)] : []),
  ];
}

export function layOutDictionary(view: DictionaryView, pen: Pen): string[] {
  const { columns, objectives, rows } = view;
  const terms = (coefficients: readonly Value[], row: number = -1): string[] =>
    coefficients.flatMap((coefficient: Value, k: number): string[] => {
      if (isZero(coefficient)) return ["", ""];
      const [sign, rest] = pen.term(coefficient, columns[k]);
      return [sign, (isPivot(view, row, columns[k]) ? pen.mark : pen.unmarked)(rest)];
    });
  const table = pen.table({
    rows: [
      ...rows.map(({ variable, constant, coefficients }: DictionaryView["rows"][number]): string[] => {
        return [pen.variable(variable), "=", pen.value(constant), ...terms(coefficients, variable)];
      }),
      ...objectives.map(
        ({ name, constant, coefficients }: DictionaryView["objectives"][number]): string[] => {
          return [pen.name(name), "=", pen.value(constant), ...terms(coefficients)];
        },
      ),
    ],
    columns: "r".repeat(3 + 2 * columns.length),
    lines: [rows.length],
    stride: 2,
  });
  return [table, ...restingValues(view, pen), ...boundsAndShifts(view, pen)];
}

/** A table of variables, one to a row. Columns that hold no number are left out. */
function variableTable<Row extends { readonly variable: number }>(
  pen: Pen,
  title: string,
  rows: readonly Row[],
  fields: Record<string, (row: Row) => Value | null>,
  pivot: { readonly field: string; readonly variable: number | undefined },
): string[] {
  if (rows.length === 0) return [];
  const used = Object.keys(fields).filter((field: string): boolean =>
    rows.some((row: Row): boolean => fields[field](row) !== null),
  );
  const write = (row: Row): string[] => [
    pen.variable(row.variable),
    ...used.map((field: string): string => {
      return pen.cell(fields[field](row), field === pivot.field && row.variable === pivot.variable);
    }),
  ];
  const header = [title, ...used.map(pen.unmarked)];
  return [pen.table({ header, rows: rows.map(write), columns: `l|${"r".repeat(used.length)}` })];
}

export function layOutRevised(view: RevisedView, pen: Pen): string[] {
  type Nonbasic = RevisedView["nonbasic"][number];
  type Basic = RevisedView["basis"][number];
  const nonbasicFields = {
    "reduced cost": (row: Nonbasic): Value => row.reducedCost,
    "leaving row": (row: Nonbasic): Value | null => row.rowEntry,
    ratio: (row: Nonbasic): Value | null => row.ratio,
  };
  const basicFields = {
    value: (row: Basic): Value => view.variables[row.variable].value,
    u: (row: Basic): Value | null => row.columnEntry,
    ratio: (row: Basic): Value | null => row.ratio,
  };
  const field = view.pivot?.method === "dual" ? "leaving row" : "reduced cost";
  return [
    ...pen.list("Prices y", byConstraint(view, view.prices)),
    ...variableTable(pen, "nonbasic", view.nonbasic, nonbasicFields, { field, variable: view.entering }),
    ...variableTable(pen, "basic", view.basis, basicFields, { field: "u", variable: view.leaving }),
    ...restingValues(view, pen),
    ...boundsAndShifts(view, pen),
    ...stepLength(view, pen),
  ];
}

export function layOutGeometric(view: GeometricView, pen: Pen): string[] {
  type Loose = GeometricView["loose"][number];
  const tightFields = { u: (row: GeometricView["tight"][number]): Value => row.multiplier };
  const looseFields = {
    slack: (row: Loose): Value => view.variables[row.variable].value,
    rate: (row: Loose): Value | null => row.rate,
    ratio: (row: Loose): Value | null => row.ratio,
  };
  const isCoordinate = ({ kind }: ViewVariable): boolean =>
    kind === "variable" || (kind === "artificial" && view.phase === 1);
  const edge = (view.direction ?? [])
    .map((rate: Value, j: number): Named => [view.variables[j].name, rate])
    .filter((_: Named, j: number): boolean => isCoordinate(view.variables[j]));
  return [
    ...pen.list("Vertex v", valuesOf(view, isCoordinate)),
    ...variableTable(pen, "row basis", view.tight, tightFields, { field: "u", variable: view.entering }),
    ...pen.list("Edge d", edge),
    ...variableTable(pen, "other rows", view.loose, looseFields, { field: "ratio", variable: view.leaving }),
    ...boundsAndShifts(view, pen),
    ...stepLength(view, pen),
  ];
}
