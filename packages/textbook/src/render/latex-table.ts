// A tabular neither shrinks nor breaks, so a large table is cut here into pieces that fit a page.
import type { Table } from "./table.js";

/** In points: the text width of the article class at 10pt, which is the narrowest in common use. */
const PAGE_WIDTH = 345;
/** As many rows as leave room for a heading on such a page. */
const PAGE_ROWS = 28;
/** LaTeX's own space on each side of a cell, and the least that still reads well. */
const USUAL_PADDING = 6;
const TIGHT_PADDING = 2;
const DOTS = "$\\cdots$";

/** Slightly more than each kind of piece takes in Computer Modern, in points. The first match counts. */
const PIECES: readonly (readonly [pattern: RegExp, points: number])[] = [
  [/\\(?:leftarrow|cdots)/g, 12],
  [/\\(?:[a-zA-Z]+|.)/g, 7.5],
  [/[${}^_]/g, 0],
  [/[MW\u1100-\uffff]/g, 10.5],
  [/[A-Zmw+=-]/g, 8.4],
  [/[ .,:il]/g, 3.4],
  [/\d/g, 5],
  [/./g, 5.6],
];

function cellWidth(cell: string): number {
  let rest = cell.replace(/\\frac\{(\d+)\}\{(\d+)\}/, (_: string, top: string, bottom: string): string =>
    top.length > bottom.length ? `${top} ` : `${bottom} `,
  );
  let width = 0;
  for (const [pattern, points] of PIECES) {
    width += points * (rest.match(pattern)?.length ?? 0);
    rest = rest.replace(pattern, "");
  }
  return width;
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total: number, number: number): number => total + number, 0);
}

/** The column at which each piece starts, and then the end. The first column is repeated in every piece. */
function cuts(widths: readonly number[], stride: number): number[] {
  const padded = widths.map((width: number): number => width + 2 * TIGHT_PADDING);
  if (sum(padded) <= PAGE_WIDTH) return [1, widths.length];
  const room = PAGE_WIDTH - padded[0] - 2 * (cellWidth(DOTS) + 2 * TIGHT_PADDING);
  const starts = [1];
  let used = 0;
  for (let k = 1; k < widths.length; k += stride) {
    const width = sum(padded.slice(k, k + stride));
    if (used > 0 && used + width > room) {
      starts.push(k);
      used = 0;
    }
    used += width;
  }
  return [...starts, widths.length];
}

function tabular({ header, rows, columns, lines = [] }: Table, padding: number): string {
  const write = (row: readonly string[]): string => `${row.join(" & ")} \\\\`;
  return [
    // The center environment would let a page end between a heading and its table.
    "\\begingroup\\centering\\medskip\\renewcommand{\\arraystretch}{1.4}",
    ...(padding === USUAL_PADDING ? [] : [`\\setlength{\\tabcolsep}{${padding}pt}`]),
    `\\begin{tabular}{${columns}}`,
    ...(header ? [`${write(header)} \\hline`] : []),
    ...rows.map((row: readonly string[], i: number): string =>
      i > 0 && lines.includes(i) ? `\\hline ${write(row)}` : write(row),
    ),
    "\\end{tabular}",
    "\\par\\medskip\\endgroup",
  ].join("\n");
}

/** The table as one tabular, or as several with dots where the rows go on. */
export function latexTable({ header, rows, columns, lines = [], stride = 1 }: Table): string {
  const specs = columns.match(/\|?[lr]/g) ?? [];
  const all = header ? [header, ...rows] : rows;
  const widths = specs.map((_: string, k: number): number =>
    all.reduce((most: number, row: readonly string[]): number => Math.max(most, cellWidth(row[k] ?? "")), 0),
  );
  const spare = Math.floor((PAGE_WIDTH - sum(widths)) / (2 * widths.length));
  const padding = header ? Math.min(USUAL_PADDING, Math.max(TIGHT_PADDING, spare)) : TIGHT_PADDING;
  const starts = cuts(widths, stride);
  const pieces: string[] = [];
  for (let piece = 1; piece < starts.length; piece++) {
    const [from, to] = [starts[piece - 1], starts[piece]];
    const cut = (row: readonly string[], dots: string = DOTS): string[] => [
      row[0],
      ...(from > 1 ? [dots] : []),
      ...row.slice(from, to),
      ...(to < specs.length ? [dots] : []),
    ];
    for (let top = 0; top === 0 || top < rows.length; top += PAGE_ROWS) {
      const part: Table = {
        header: header && cut(header),
        rows: rows.slice(top, top + PAGE_ROWS).map((row: readonly string[]): string[] => cut(row)),
        columns: cut(specs, "c").join(""),
        lines: lines.map((line: number): number => line - top),
      };
      pieces.push(tabular(part, padding));
    }
  }
  return pieces.join("\n");
}
