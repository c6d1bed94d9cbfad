// What a reader needs beside a table to work its ratios out again: the bounds, and the shifts in force.
import type { Value, View, ViewShift, ViewVariable } from "../views/types.js";
import { isZero, type Pen } from "./pen.js";

export interface NamedBounds {
  readonly name: string;
  readonly lower: Value | null;
  readonly upper: Value | null;
}

const SHIFTED = {
  cost: "Shifted costs",
  lower: "Shifted lower bounds",
  upper: "Shifted upper bounds",
} as const;

/** The bounds, without their shifts, that are not the usual x ≥ 0. The geometric view expects free variables. */
export function unusualBounds({ kind: viewKind, variables, shifts = [] }: View): NamedBounds[] {
  const before = new Map(shifts.map(({ variable, of, from }: ViewShift) => [`${of} ${variable}`, from]));
  return variables.flatMap((variable: ViewVariable, j: number): NamedBounds[] => {
    const { name, kind, status, value } = variable;
    const lower = before.get(`lower ${j}`) ?? variable.lower;
    const upper = before.get(`upper ${j}`) ?? variable.upper;
    if (lower === undefined || upper === undefined) return [];
    const isUsual = upper === null && (lower === null ? viewKind === "geometric" : isZero(lower));
    const hasNoColumn = kind !== "variable" && status !== "basic" && lower === upper && isZero(value);
    return isUsual || hasNoColumn ? [] : [{ name, lower, upper }];
  });
}

function writeBounds({ name, lower, upper }: NamedBounds, pen: Pen): string {
  const variable = pen.name(name);
  if (lower === upper) return lower === null ? `${variable} free` : `${variable} = ${pen.value(lower)}`;
  if (upper === null) return `${variable} ${pen.number("≥")} ${pen.value(lower)}`;
  const atMost = `${variable} ${pen.number("≤")} ${pen.value(upper)}`;
  return lower === null ? atMost : `${pen.value(lower)} ${pen.number("≤")} ${atMost}`;
}

export function boundsAndShifts(view: View, pen: Pen): string[] {
  const line = (caption: string, items: readonly string[]): string[] =>
    items.length === 0 ? [] : [`${caption}: ${items.join(", ")}`];
  const writeShift = ({ variable, from, to }: ViewShift): string =>
    `${pen.variable(variable)} (${pen.value(from)} ${pen.symbols.becomes} ${pen.value(to)})`;
  const bounds = unusualBounds(view).map((each: NamedBounds): string => writeBounds(each, pen));
  return [
    ...line("Bounds", bounds),
    ...Object.entries(SHIFTED).flatMap(([kind, caption]: [string, string]): string[] =>
      line(caption, (view.shifts ?? []).filter(({ of }: ViewShift): boolean => of === kind).map(writeShift)),
    ),
  ];
}
