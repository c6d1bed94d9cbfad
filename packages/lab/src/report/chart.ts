import { most } from "../study/statistics.js";
import type { Axis } from "./axis.js";
import { escapeText } from "./markup.js";

export type Point = readonly [x: number, y: number];

export interface Line {
  readonly name: string;
  /** A remark beside its name in the legend. */
  readonly note: string;
  readonly points: readonly Point[];
  /** The points that get a marker, where that is not the chart's choice of all or none. */
  readonly markers?: readonly Point[];
  /** Error bars, each as its two ends. */
  readonly bars?: readonly (readonly [low: Point, high: Point])[];
}

/** A shaded stretch of the horizontal axis. */
export interface Band {
  readonly from: number;
  readonly to: number;
  readonly label: string;
}

export interface Chart {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly lines: readonly Line[];
  /** Whether each point is a measurement, and so gets a marker. */
  readonly marked: boolean;
  readonly bands?: readonly Band[];
  /** Lines that the file holds as its description, and does not show. */
  readonly notes?: readonly string[];
}

const LEFT = 76;
const LABEL_ROOM = 40;
const TOP = 44;
const WIDTH = 500;
const HEIGHT = 320;
const BOTTOM = TOP + HEIGHT;
const LEGEND = LEFT + WIDTH + 22;
const LEGEND_LINE = 22;
const LONGEST_NAME = 40;

// Lines often coincide, so they differ in dashes and markers too. The first seven colours suit colour-blind readers.
const COLOURS = [
  "#0072b2",
  "#d55e00",
  "#009e73",
  "#cc79a7",
  "#222222",
  "#e69f00",
  "#56b4e9",
  "#7b4fc9",
  "#8c6d31",
  "#a50f15",
  "#808080",
  "#004d40",
  "#8fb800",
];
const DASHES = ["none", "9 4", "none", "12 3 2 3", "2 4", "none", "6 3"];
const MARKERS = [
  "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
  "m-4-4h8v8h-8z",
  "m0-5l5 8h-10z",
  "m0-5l5 5l-5 5l-5-5z",
  "m-4-4l8 8m0-8l-8 8",
  "m0 5l5-8h-10z",
  "m-5 0h10m-5-5v10",
];

const round = (value: number): number => Math.round(10 * value) / 10;

/** No font is at hand to measure, so this errs on the wide side. */
function widthOf(content: string): number {
  const narrow = content.match(/[a-ln-vx-z0-9 .,/-]/g)?.length ?? 0;
  return 8 * narrow + 13 * (content.length - narrow);
}

function text(x: number, y: number, content: string, attributes: string): string {
  return `<text x="${round(x)}" y="${round(y)}" ${attributes}>${escapeText(content)}</text>`;
}

function stroke(k: number, path: readonly Point[], markers: readonly Point[]): string {
  const at = ([x, y]: Point): string => `${round(x)} ${round(y)}`;
  const corners = path
    .map(at)
    .filter((corner: string, i: number, all: string[]): boolean => corner !== all[i - 1]);
  const marks = markers.map((point: Point): string => `M${at(point)}${MARKERS[k % MARKERS.length]}`);
  return [
    `<g fill="none" stroke="${COLOURS[k % COLOURS.length]}">`,
    corners.length > 1
      ? `<path d="M${corners.join("L")}" stroke-width="2" stroke-dasharray="${DASHES[k % DASHES.length]}"/>`
      : "",
    marks.length > 0 ? `<path d="${marks.join("")}" stroke-width="1.4"/>` : "",
    "</g>",
  ].join("");
}

/** How much wider the labels of the vertical axis are than the room beside its title. */
function overhangOf({ ticks }: Axis): number {
  return most([0, ...ticks.map(({ label }: Axis["ticks"][number]): number => widthOf(label) - LABEL_ROOM)]);
}

function drawAxes({ x, y }: Chart): string[] {
  const parts: string[] = [];
  for (const { value, label } of x.ticks) {
    const at = round(LEFT + WIDTH * x.place(value));
    parts.push(
      `<path d="M${at} ${TOP}V${BOTTOM}" stroke="#e8e8e8"/>`,
      text(at, BOTTOM + 19, label, 'text-anchor="middle"'),
    );
  }
  for (const { value, label } of y.ticks) {
    const at = round(BOTTOM - HEIGHT * y.place(value));
    parts.push(
      `<path d="M${LEFT} ${at}h${WIDTH}" stroke="#e8e8e8"/>`,
      text(LEFT - 9, at + 4, label, 'text-anchor="end"'),
    );
  }
  return [
    ...parts,
    `<path d="M${LEFT} ${TOP}V${BOTTOM}h${WIDTH}" fill="none" stroke="#777"/>`,
    text(LEFT + WIDTH / 2, BOTTOM + 42, x.title, 'text-anchor="middle"'),
    text(-(TOP + HEIGHT / 2), 18 - overhangOf(y), y.title, 'text-anchor="middle" transform="rotate(-90)"'),
  ];
}

/** A band is never too thin to see, and its label stands upright where it would not fit across. */
function drawBand({ x }: Chart, { from, to, label }: Band): string[] {
  const left = LEFT + WIDTH * x.place(from);
  const width = Math.max(2, LEFT + WIDTH * x.place(to) - left);
  const [across, down] = [left + width / 2, TOP + HEIGHT / 2];
  const style = 'text-anchor="middle" fill="#555"';
  return [
    `<rect x="${round(left)}" y="${TOP}" width="${round(width)}" height="${HEIGHT}" fill="#888" fill-opacity="0.18"/>`,
    width >= widthOf(label)
      ? text(across, down, label, style)
      : text(-down, across + 4, label, `${style} transform="rotate(-90)"`),
  ];
}

function shortName({ name }: Line): string {
  const letters = [...name];
  return letters.length <= LONGEST_NAME
    ? name
    : `${letters.slice(0, 15).join("")}…${letters.slice(16 - LONGEST_NAME).join("")}`;
}

function placed({ x, y }: Chart, [px, py]: Point): Point {
  return [LEFT + WIDTH * x.place(px), BOTTOM - HEIGHT * y.place(py)];
}

function drawBars(chart: Chart, { bars = [] }: Line, k: number): string[] {
  const paths = bars.map((ends: readonly Point[]): string => {
    const [[x, low], [, high]] = ends.map((end: Point): number[] => placed(chart, end).map(round));
    return `M${x} ${low}m-3 0h6m-3 0V${high}m-3 0h6`;
  });
  const colour = COLOURS[k % COLOURS.length];
  return paths.length === 0 ? [] : [`<path d="${paths.join("")}" fill="none" stroke="${colour}"/>`];
}

function drawLine(chart: Chart, line: Line, k: number): string[] {
  const { marked } = chart;
  const path = line.points.map((point: Point): Point => placed(chart, point));
  const markers = line.markers?.map((point: Point): Point => placed(chart, point));
  const row = TOP + 8 + LEGEND_LINE * k;
  const sample: Point[] = [
    [LEGEND, row],
    [LEGEND + 32, row],
  ];
  const note = `<tspan dx="8" fill="#666">${escapeText(line.note)}</tspan>`;
  return [
    ...drawBars(chart, line, k),
    stroke(k, path, markers ?? (marked ? path : [])),
    stroke(k, sample, marked ? [[LEGEND + 16, row]] : []),
    `<text x="${LEGEND + 40}" y="${row + 4}">${escapeText(shortName(line))}${note}</text>`,
  ];
}

/** A line chart as SVG that stands alone as a file and can be put into a page. */
export function drawChart(chart: Chart): string {
  const { title, lines, bands = [], notes = [] } = chart;
  const legend = most([0, ...lines.map((line: Line): number => widthOf(shortName(line) + line.note))]);
  const width = Math.ceil(Math.max(LEGEND + 56 + legend, LEFT + 1.2 * widthOf(title)));
  // Long labels on the vertical axis widen the picture to the left.
  const left = -overhangOf(chart.y);
  const height = Math.max(BOTTOM + 56, TOP + 12 + LEGEND_LINE * lines.length);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width - left}" height="${height}" viewBox="${left} 0 ${width - left} ${height}" role="img" font-family="system-ui, sans-serif" font-size="13" fill="#222">`,
    `<title>${escapeText(title)}</title>`,
    ...(notes.length > 0 ? [`<desc>\n${escapeText(notes.join("\n"))}\n</desc>`] : []),
    `<rect x="${left}" width="${width - left}" height="${height}" fill="#fff"/>`,
    text(LEFT, 24, title, 'font-size="15" font-weight="600"'),
    ...drawAxes(chart),
    ...bands.flatMap((band: Band): string[] => drawBand(chart, band)),
    ...lines.flatMap((line: Line, k: number): string[] => drawLine(chart, line, k)),
    "</svg>\n",
  ].join("\n");
}
