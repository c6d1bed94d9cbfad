import { formatValue, type Value } from "@pivotkit/textbook";
import type { Answer, Column, Listing } from "./protocol.js";

/** What a spreadsheet would run as a formula. */
const FORMULA_START = /^([\t\r\n]|\s*[-+=@－＋＝＠])/;
/** Enough to tell any two doubles apart. */
const ALL_DIGITS = 17;

function nameCell(name: string): string {
  return `"${FORMULA_START.test(name) ? "'" : ""}${name.replaceAll('"', '""')}"`;
}

/** A decimal, since a spreadsheet reads 3/2 as a date. The JSON has the fractions. */
function numberCell(value: Value | undefined): string {
  if (value === undefined || typeof value === "number") return String(value ?? "").replace("Infinity", "inf");
  return formatValue(value, { numbers: "decimals", digits: ALL_DIGITS });
}

/** One table: the status and objective, the bound of a stopped search, the variables, and the constraints. */
export function toCsv({
  status,
  objective,
  bound,
  variables,
  constraints,
}: Pick<Answer, "status" | "objective" | "bound" | "variables" | "constraints">): string {
  const titles = [
    ...new Set([
      "Value",
      ...[...variables.columns, ...constraints.columns].map(({ title }: Column): string => title),
    ]),
  ];
  const rows = (kind: string, { names, columns }: Listing): string[][] => {
    const ordered = titles.map((wanted: string): Column | undefined =>
      columns.find(({ title }: Column): boolean => title === wanted),
    );
    return names.map((name: string, k: number): string[] => [
      kind,
      nameCell(name),
      ...ordered.map((column: Column | undefined): string => numberCell(column?.values[k])),
    ]);
  };
  const verdict = {
    names: [status],
    columns: [{ title: "Value", values: objective === undefined ? [] : [objective] }],
  };
  const header = [
    "kind",
    "name",
    ...titles.map((title: string): string => title.toLowerCase().replaceAll(" ", "_")),
  ];
  const table = [
    header,
    ...rows("objective", verdict),
    ...(bound === undefined
      ? []
      : rows("bound", { names: [status], columns: [{ title: "Value", values: [bound] }] })),
    ...rows("variable", variables),
    ...rows("constraint", constraints),
  ];
  // The byte-order mark tells spreadsheets that the names are in UTF-8.
  return `\ufeff${table.map((cells: string[]): string => cells.join(",")).join("\r\n")}\r\n`;
}
