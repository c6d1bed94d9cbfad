import stringWidth from "fast-string-width";
import { markdownTable } from "markdown-table";
import { printable } from "../io/printable.js";

/** A wider cell sticks out of its column, so that one long name cannot pad every row. */
const WIDEST_COLUMN = 60;
const ASCII = /^[ -~]*$/;

export type Align = "left" | "right";

function widthOf(cell: string): number {
  return Math.min(WIDEST_COLUMN, ASCII.test(cell) ? cell.length : stringWidth(cell));
}

/** A text table without a final newline. By default the first column is aligned left, and the others right. */
export function table(
  header: readonly string[],
  rows: readonly (readonly string[])[],
  align: readonly Align[] = ["left"],
): string {
  const cells = [header, ...rows].map((row: readonly string[]): string[] => row.map(printable));
  const text = markdownTable(cells, {
    align: header.map((_: string, column: number): Align => align[column] ?? "right"),
    delimiterStart: false,
    delimiterEnd: false,
    stringLength: widthOf,
  });
  // Markdown's second line holds alignment marks. A plain rule reads better.
  return text.replace(/\n.*/, (rule: string): string => rule.replace(/[: ]/g, "-").replaceAll("|", "+"));
}
