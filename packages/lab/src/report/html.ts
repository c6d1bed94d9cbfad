import type { Run } from "../study/run.js";
import { toCsv } from "./csv.js";
import { counted } from "./figures.js";
import { escapeText } from "./markup.js";
import { growthPlots, type Plot, profilePlots } from "./plots.js";
import { DEFAULT_TITLE, type ReportOptions, remarksOn } from "./report.js";
import { type Table, toTables } from "./tables.js";

const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 72rem; margin: 2rem auto; padding: 0 1rem }
h1 { font-size: 1.7rem; margin-bottom: 0.3rem }
h2 { font-size: 1.2rem; margin: 2.2rem 0 0.3rem }
p { color: #555; margin: 0.3rem 0; overflow-wrap: anywhere }
.scroll { overflow-x: auto; margin-top: 0.7rem }
svg { display: block; max-width: 100%; min-width: 36rem; height: auto }
table { border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: 0.25rem 0.55rem; text-align: right; border-bottom: 1px solid #e4e4e4; vertical-align: top; white-space: nowrap }
th { border-bottom-color: #777 }
.text { text-align: left }
.text:last-child { white-space: normal; min-width: 16rem }
tbody tr:hover { background: #f3f6f9 }`;

const paragraph = (text: string): string => (text === "" ? "" : `<p>${escapeText(text)}</p>`);
const scrolling = (content: string): string => `<div class="scroll">${content}</div>`;

function section(title: string, note: string, contents: readonly string[]): string {
  if (contents.length === 0) return "";
  return `<h2>${escapeText(title)}</h2>${paragraph(note)}\n${contents.map(scrolling).join("\n")}`;
}

function tableSection({ title, note, head, rows, textColumns }: Table): string {
  const row = (tag: string, cells: readonly string[]): string => {
    const open = (k: number): string => (k < textColumns ? `<${tag} class="text">` : `<${tag}>`);
    return `<tr>${cells.map((cell: string, k: number): string => `${open(k)}${escapeText(cell)}</${tag}>`).join("")}</tr>\n`;
  };
  const body = rows.map((cells: readonly string[]): string => row("td", cells)).join("");
  return section(title, note, [`<table><thead>${row("th", head)}</thead><tbody>${body}</tbody></table>`]);
}

const svgOf = ({ svg }: Plot): string => svg;

function growthSection(runs: readonly Run[]): string {
  const note =
    "The legend gives the better fit, and a bar the 95% confidence interval of a mean. A size at which a rule has an unsolved run is left off its curve.";
  return section("Growth curves", note, growthPlots(runs).map(svgOf));
}

function profileSection(runs: readonly Run[]): string {
  const note =
    "A curve shows how often a rule is within a factor of the best rule on the same problem. Higher is better. The legend counts solved problems.";
  return section("Performance profiles", note, profilePlots(runs).map(svgOf));
}

function scope(runs: readonly Run[]): string {
  const distinct = (field: "rule" | "model" | "seed"): string =>
    counted(new Set(runs.map((run: Run): unknown => run[field])).size, field);
  const csv = encodeURIComponent(toCsv(runs).replace(/\p{Cs}/gu, "\uFFFD"));
  const link = `<a download="runs.csv" href="data:text/csv;charset=utf-8,${csv}">Save the runs as CSV</a>`;
  return `<p>${counted(runs.length, "run")}: ${distinct("rule")}, ${distinct("model")}, ${distinct("seed")}. ${link}</p>`;
}

/** A page with a study's tables, growth curves and performance profiles. It has no script and loads nothing. */
export function toHtml(runs: readonly Run[], options: ReportOptions = {}): string {
  const { title = DEFAULT_TITLE, notes = [] } = options;
  const [pivots = "", rules = "", ...others] = toTables(runs, options).map(tableSection);
  return [
    '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    `<title>${escapeText(title)}</title>\n<style>${STYLE}\n</style>\n</head>\n<body>`,
    `<h1>${escapeText(title)}</h1>`,
    scope(runs),
    ...notes.map(paragraph),
    rules,
    growthSection(runs),
    profileSection(runs),
    ...others,
    pivots,
    section("Provenance", "", remarksOn(runs).map(paragraph)),
    "</body>\n</html>\n",
  ].join("\n");
}
