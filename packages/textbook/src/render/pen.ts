import type { Value, View } from "../views/types.js";
import type { Markup } from "./markup.js";
import { formatValue, type NumberOptions } from "./value.js";

/** Writes the parts of one view in one markup. */
export interface Pen extends Markup {
  /** A number. Null is a blank. */
  value(value: Value | null): string;
  /** A number in a table, marked if it is the pivot. */
  cell(value: Value | null, isPivot?: boolean): string;
  /** A signed term of a sum, as its sign and the rest. */
  term(coefficient: Value, variable: number): [sign: string, rest: string];
  variable(variable: number): string;
  /** A variable's name, with an arrow if it enters or leaves. */
  label(variable: number): string;
  /** "a = 1, b = 2" after a caption, or nothing for an empty list. */
  list(caption: string, items: readonly (readonly [name: string, value: Value])[]): string[];
}

export function isZero(value: Value): boolean {
  return value === 0 || value === "0";
}

export function createPen(view: View, markup: Markup, options: NumberOptions): Pen {
  const value = (shown: Value | null): string =>
    shown === null ? "" : markup.number(formatValue(shown, options));
  const variable = (index: number): string => markup.name(view.variables[index].name);
  return {
    ...markup,
    value,
    variable,
    cell: (shown: Value | null, isPivot: boolean = false): string =>
      (isPivot ? markup.mark : markup.unmarked)(value(shown)),
    term(coefficient: Value, index: number): [string, string] {
      const written = formatValue(coefficient, options);
      const size = written.replace(/^-/, "");
      const factor = size === "1" ? "" : `${markup.number(size)} `;
      return [markup.number(size === written ? "+" : "-"), factor + variable(index)];
    },
    label(index: number): string {
      if (index === view.entering) return `${markup.symbols.enters} ${variable(index)}`;
      return index === view.leaving ? `${markup.symbols.leaves} ${variable(index)}` : variable(index);
    },
    list(caption: string, items: readonly (readonly [string, Value])[]): string[] {
      const parts = items.map(([name, shown]: readonly [string, Value]): string => {
        return `${markup.name(name)} = ${value(shown)}`;
      });
      return parts.length === 0 ? [] : [`${caption}: ${parts.join(", ")}`];
    },
  };
}
