// What differs between text, Markdown and LaTeX. The layouts of the views are the same in all three.
import { InputError } from "@pivotkit/model";
import { latexTable } from "./latex-table.js";
import type { Table } from "./table.js";

export interface Markup {
  /** Escapes a sentence or a label, which may hold users' names. */
  text(text: string): string;
  name(name: string): string;
  /** Sets the output of `formatValue`, or a lone sign or relation. */
  number(text: string): string;
  heading(content: string): string;
  /** Sets a line or a table as a paragraph of its own. */
  paragraph(content: string): string;
  /** Marks the pivot. */
  mark(content: string): string;
  /** Sets a cell so that it lines up with marked ones. */
  unmarked(content: string): string;
  readonly symbols: {
    readonly inverse: string;
    readonly enters: string;
    readonly leaves: string;
    readonly becomes: string;
  };
  table(table: Table): string;
}

/** Line breaks and terminal codes in a name must not reach the page. */
function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, " ");
}

/** East Asian letters take two cells of a terminal, and combining marks none. */
function width(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  const wide = text.match(/[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\p{EPres}]/gu);
  return [...text.replace(/\p{M}/gu, "")].length + (wide?.length ?? 0);
}

function textTable({ header, rows, columns, lines = [] }: Table): string {
  const all = header ? [header, ...rows] : rows;
  const specs = columns.match(/\|?[lr]/g) ?? [];
  const widths = specs.map((_: string, k: number): number =>
    all.reduce((most: number, row: readonly string[]): number => Math.max(most, width(row[k])), 0),
  );
  const gap = (k: number, plain: string, ruled: string): string =>
    k === 0 ? "" : specs[k].startsWith("|") ? ruled : plain;
  const line = widths
    .map((size: number, k: number): string => gap(k, "-", "-+-") + "-".repeat(size))
    .join("");
  const pad = (cell: string, k: number): string => {
    const blank = " ".repeat(widths[k] - width(cell));
    return gap(k, " ", " | ") + (specs[k].endsWith("l") ? cell + blank : blank + cell);
  };
  const write = (row: readonly string[]): string => row.map(pad).join("").trimEnd();
  const body = rows.flatMap((row: readonly string[], i: number): string[] =>
    i > 0 && lines.includes(i) ? [line, write(row)] : [write(row)],
  );
  return (header ? [write(header), line, ...body] : body).join("\n");
}

const same = (text: string): string => text;

const PLAIN_SYMBOLS: Markup["symbols"] = { inverse: "B⁻¹", enters: "↓", leaves: "←", becomes: "→" };

const text: Markup = {
  text: printable,
  name: printable,
  number: same,
  heading: same,
  paragraph: same,
  mark: (content: string): string => `[${content}]`,
  unmarked: (content: string): string => ` ${content} `,
  symbols: PLAIN_SYMBOLS,
  table: textTable,
};

function escapeMarkdown(content: string): string {
  return printable(content)
    .replace(/[\\`*_[\]|~$#!&<>]/g, (character: string): string => {
      return { "&": "&amp;", "<": "&lt;", ">": "&gt;" }[character] ?? `\\${character}`;
    })
    .replace(/^(\s*\d*)([-+.)])(?=\s|$)/, "$1\\$2");
}

const markdown: Markup = {
  paragraph: same,
  number: same,
  symbols: PLAIN_SYMBOLS,
  text: escapeMarkdown,
  name: escapeMarkdown,
  heading: (content: string): string => `**${content}**`,
  mark: (content: string): string => `**\\[${content}\\]**`,
  unmarked: same,
  table({ header, rows, columns }: Table): string {
    const aligns = [...columns.replaceAll("|", "")].map((side: string): string =>
      side === "l" ? ":--" : "--:",
    );
    return [header ?? aligns.map((): string => ""), aligns, ...rows]
      .map((row: readonly string[]): string => `| ${row.join(" | ")} |`)
      .join("\n");
  },
};

const LATEX_WORDS: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  '"': '\\texttt{"}',
  "`": "\\textasciigrave{}",
};

/** Brackets, stars and hyphens go in braces, as they could join a line break before them or each other. */
function escapeLatex(content: string): string {
  return printable(content).replace(/[\\~^<>|"`#$%&_{}[\]*-]/g, (character: string): string => {
    return LATEX_WORDS[character] ?? ("[]*-".includes(character) ? `{${character}}` : `\\${character}`);
  });
}

/** Names such as x1 get a subscript. */
function latexText(content: string): string {
  return escapeLatex(content).replace(/(?<=^| )([A-Za-z])(\d+)(?=$|[.,:]? |\.$)/g, "$$$1_{$2}$$");
}

function latexNumber(content: string): string {
  const formula = content
    .replace(/(\d+)\/(\d+)/, "\\frac{$1}{$2}")
    .replace(/e\+?(-?\d+)/, "\\cdot 10^{$1}")
    .replace("≤", "\\le")
    .replace("≥", "\\ge");
  return `$${formula}$`;
}

const latex: Markup = {
  text: latexText,
  name: latexText,
  number: latexNumber,
  paragraph: (content: string): string => (content.startsWith("\\begin") ? content : `\\noindent ${content}`),
  heading: (content: string): string => `\\textbf{\\boldmath ${content}}\\nopagebreak`,
  mark: (content: string): string => `\\fbox{${content}}`,
  unmarked: same,
  symbols: { inverse: "$B^{-1}$", enters: "$\\downarrow$", leaves: "$\\leftarrow$", becomes: "$\\to$" },
  table: latexTable,
};

const markups: Record<string, Markup> = { text, markdown, latex };

export function markupFor(format: string = "text"): Markup {
  if (Object.hasOwn(markups, format)) return markups[format];
  throw new InputError(`Unknown format "${format}". The formats are ${Object.keys(markups).join(", ")}`);
}
