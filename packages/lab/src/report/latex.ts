// A study's tables for a paper. They are sized for the narrowest common page, that of the class `article` at 10 pt.
import type { Run } from "../study/run.js";
import { most, sum } from "../study/statistics.js";
import { NONE } from "./figures.js";
import { latexWords } from "./markup.js";
import { DEFAULT_TITLE, type ReportOptions, remarksOn } from "./report.js";
import { type Table, toTables } from "./tables.js";

type Row = readonly string[];

/** How many characters of the tables' size fit a line, and how many the gap between two columns takes. */
const LINE_CHARACTERS = 80;
const GAP_CHARACTERS = 2;
/** A table of more rows may not fit a page, and so is no float. */
const MOST_FLOATING_ROWS = 45;
const COMMENT_WIDTH = 110;

/** Signs, intervals and powers are set as mathematics. */
function figure(cell: string): string {
  if (cell === NONE) return "--";
  if (/^\d+\.\.\d+$/.test(cell)) return cell.replace("..", "--");
  if (/^(n|[\d.]+)\^(n|-?[\d.]+)$/.test(cell)) return `$${cell.replace("^", "^{")}}$`;
  if (/^<?\de-\d+$/.test(cell)) return `$${cell.replace("e", " \\cdot 10^{")}}$`;
  return /^(-[\d.]+|\[-?[\d.]+, -?[\d.]+\])$/.test(cell) ? `$${cell}$` : latexWords(cell);
}

/** The columns of each part of a table that is too wide for the page. Every part repeats the columns of words. */
function partsOf({ head, rows, textColumns }: Table): number[][] {
  const widthOf = (column: number): number =>
    GAP_CHARACTERS + most([head, ...rows].map((row: Row): number => row[column].length));
  const columns = [...head.keys()];
  const labels = columns.slice(0, textColumns);
  const parts = [[...labels]];
  for (const column of columns.slice(textColumns)) {
    const last = parts[parts.length - 1];
    const fits = sum([...last, column].map(widthOf)) <= LINE_CHARACTERS;
    if (fits || last.length === textColumns) last.push(column);
    else parts.push([...labels, column]);
  }
  return parts;
}

/** A table of words alone has columns that wrap. */
function alignment({ head, textColumns }: Table, column: number): string {
  if (textColumns < head.length) return column < textColumns ? "l" : "r";
  return `p{${(0.92 / head.length).toFixed(2)}\\linewidth}`;
}

function tabular(table: Table, columns: readonly number[], environment: string, caption: string[]): string[] {
  const line = (row: Row, set: (cell: string, column: number) => string): string =>
    `${columns.map((column: number): string => set(row[column], column)).join(" & ")} \\\\`;
  const setCell = (cell: string, column: number): string =>
    (column < table.textColumns ? latexWords : figure)(cell);
  const head = ["\\toprule", line(table.head, latexWords), "\\midrule"];
  const alignments = columns.map((column: number): string => alignment(table, column)).join("");
  return [
    `\\begin{${environment}}{@{}${alignments}@{}}`,
    ...caption,
    ...head,
    ...(environment === "longtable" ? ["\\endfirsthead", ...head, "\\endhead"] : []),
    ...table.rows.map((row: Row): string => line(row, setCell)),
    "\\bottomrule",
    `\\end{${environment}}`,
  ];
}

function tableText(table: Table): string {
  const { title, note, rows } = table;
  const caption = (continued: boolean): string =>
    `\\caption{${latexWords(continued ? `${title}, continued.` : `${title}. ${note}`.trim())}}`;
  const compact = "\\footnotesize\\setlength{\\tabcolsep}{4pt}";
  const parts = partsOf(table).map((columns: number[], k: number): string[] =>
    rows.length > MOST_FLOATING_ROWS
      ? [
          "\\begingroup",
          compact,
          ...tabular(table, columns, "longtable", [`${caption(k > 0)} \\\\`]),
          "\\endgroup",
        ]
      : [
          "\\begin{table}[htbp]",
          "\\centering",
          caption(k > 0),
          `\\smallskip${compact}`,
          ...tabular(table, columns, "tabular", []),
          "\\end{table}",
        ],
  );
  return parts.map((lines: string[]): string => lines.join("\n")).join("\n\n");
}

/** TeX refuses very long lines, and would read ^^M in a comment as its end. */
function comment(text: string): string {
  const plain = text.replace(/[\s\p{Cc}\p{Cs}]/gu, " ").replaceAll("^^", "^ ^");
  const lines =
    plain.match(new RegExp(`\\S.{0,${COMMENT_WIDTH}}(?= |$)|\\S{1,${COMMENT_WIDTH}}`, "gu")) ?? [];
  return `% ${lines.join("\n%   ")}`;
}

/**
 * A study's tables as LaTeX to `\input`, which needs the packages booktabs and longtable. The comments at its top
 * record where the figures came from.
 */
export function toLatex(runs: readonly Run[], options: ReportOptions = {}): string {
  const remarks = [options.title ?? DEFAULT_TITLE, ...remarksOn(runs, options)];
  const heading = [...remarks, "It needs \\usepackage{booktabs,longtable}."].map(comment).join("\n");
  return `${[heading, ...toTables(runs, options).map(tableText)].join("\n\n")}\n`;
}
