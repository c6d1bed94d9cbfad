import { scaleLinear } from "d3-scale";
import type { VNode } from "preact";
import { useId } from "preact/hooks";
import { shorten, typeset } from "../text.js";
import type { Size } from "../ui/sized.js";
import type { Point } from "../worker/protocol.js";
import { Axes, type Plot, type Tick, tickText } from "./axes.js";
import {
  add,
  boundary,
  centre,
  clip,
  distance,
  dot,
  gradientInBox,
  type HalfSpace,
  halfSpacesOf,
  holds,
  isConstraint,
  toBox,
  unit,
  wallsOf,
} from "./clip.js";
import { type Extent, evenOut, findExtent, latticeOf, rayEnd, wholeValues } from "./extent.js";
import { LabelPlacer } from "./labels.js";
import { Arrow, avoidTrails, Label, Overlay, type Project, pointLabels, toPath, Vertices } from "./marks.js";
import { pointsIn, type Scene, stateOf } from "./scene.js";

const WALLS = wallsOf(2);
const SQUARE = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];
/** An unbounded region is cut off out of sight, so that it has no outline there. */
const BEYOND_THE_EDGES = SQUARE.map((corner: number[]): number[] =>
  corner.map((value: number): number => 1.1 * value - 0.05),
);
const ASCENT_ARROW_PIXELS = 28;
/** With more constraints than this, lines are faint, and only those that are tight or in conflict are named. */
const MOST_NAMES = 12;
/** The pixels of shading on the side that a constraint forbids. */
const SHADE = 7;

/** The picture's coordinates: the model's, the unit box's, and pixels. */
interface Canvas {
  readonly plot: Plot;
  readonly extent: Extent;
  readonly fromBox: Project;
  readonly project: Project;
  /** A normal in the box as a unit normal on the screen. */
  readonly turn: Project;
}

interface Line {
  readonly side: HalfSpace;
  readonly ends: readonly Point[];
  readonly outward: Point;
}

function createCanvas(scene: Scene, { width, height }: Size): Canvas {
  const plot = { left: 42, right: width - 8, top: 26, bottom: height - 38 };
  const [across, up] = [plot.right - plot.left, plot.bottom - plot.top];
  const extent = evenOut(findExtent(scene.geometry, pointsIn(scene)), across / up);
  const fromBox = ([x, y]: Point): Point => [plot.left + x * across, plot.bottom - y * up];
  const turn = ([x, y]: Point): Point => unit([x / across, -y / up]);
  return { plot, extent, fromBox, turn, project: (point: Point): Point => fromBox(toBox(extent, point)) };
}

function ticks({ extent: { low, span }, fromBox }: Canvas, axis: number): Tick[] {
  const range = [fromBox([0, 0])[axis], fromBox([1, 1])[axis]];
  const scale = scaleLinear([low[axis], low[axis] + span[axis]], range);
  return scale
    .ticks(Math.abs(range[1] - range[0]) / 70)
    .map((value: number): Tick => ({ at: scale(value), text: tickText(value) }));
}

function lineOf(side: HalfSpace, { fromBox, turn }: Canvas): Line[] {
  const ends = boundary(side, WALLS).map(fromBox);
  return ends.length === 0 || distance(ends[0], ends[1]) < 1
    ? []
    : [{ side, ends, outward: turn(side.normal) }];
}

function levelLine({ geometry, here }: Scene, canvas: Canvas): Line | undefined {
  if (here === undefined || geometry.ascent.every((entry: number): boolean => entry === 0)) return undefined;
  const normal = unit(gradientInBox(canvas.extent, geometry.ascent));
  return lineOf({ normal, limit: dot(normal, toBox(canvas.extent, here.point)) }, canvas)[0];
}

/** Dots if both variables are integer, and lines if one is. */
function Lattice({
  scene,
  canvas,
  sides,
}: {
  scene: Scene;
  canvas: Canvas;
  sides: readonly HalfSpace[];
}): VNode | null {
  const { extent, project, fromBox, plot } = canvas;
  const values = wholeValues(scene.geometry, extent);
  if (values === undefined)
    return (
      <text class="remark" x={plot.right - 6} y={plot.top + 16}>
        Too many whole points to draw
      </text>
    );
  if (scene.geometry.integer.every(Boolean)) {
    const radius = Math.max(1.5, Math.min(3.5, 50 / Math.max(values[0].length, values[1].length)));
    const dots = latticeOf(values).map((point: Point): VNode => {
      const [[x, y], feasible] = [project(point), holds(sides, toBox(extent, point))];
      return (
        <circle
          key={point.join()}
          class={feasible ? "feasible" : ""}
          cx={x}
          cy={y}
          r={feasible ? radius : radius / 2}
        />
      );
    });
    return <g class="lattice">{dots}</g>;
  }
  const slices = values.flatMap((axis: number[], k: number): Point[][] =>
    axis.map((value: number): Point[] =>
      boundary({ normal: [0, 0].with(k, 1), limit: (value - extent.low[k]) / extent.span[k] }, [
        ...WALLS,
        ...sides,
      ]),
    ),
  );
  return slices.length === 0 ? null : (
    <path class="slices" d={slices.map((ends: Point[]): string => toPath(ends.map(fromBox))).join("")} />
  );
}

/** The two sides of an equality are one line, with one label. */
function labelledLines(lines: readonly Line[], scene: Scene, extent: Extent): Line[] {
  const isRepeat = ({ slab }: HalfSpace, k: number): boolean =>
    slab?.lower === slab?.upper && lines[k - 1]?.side.slab === slab;
  const distinct = lines.filter(
    ({ side }: Line, k: number): boolean => isConstraint(side) && !isRepeat(side, k),
  );
  if (!isCrowded(scene)) return distinct;
  return distinct
    .filter(({ side }: Line): boolean => stateOf(side, scene, extent) !== "")
    .slice(0, MOST_NAMES);
}

function isCrowded({ geometry: { slabs, axes } }: Scene): boolean {
  return slabs.length - axes.length > MOST_NAMES;
}

interface Figures {
  readonly sides: readonly HalfSpace[];
  readonly lines: readonly Line[];
  readonly region: readonly Point[];
  readonly level?: Line;
  readonly tip?: Point;
}

/** Constraints are labelled first, and without regard to the step, so that their labels stay put. */
function annotate(scene: Scene, canvas: Canvas, { sides, lines, region, level, tip }: Figures): VNode[] {
  const { plot, project, fromBox } = canvas;
  const placer = new LabelPlacer([plot.left, plot.top], [plot.right, plot.bottom]);
  for (const { ends } of lines.slice(0, 3 * MOST_NAMES)) placer.avoid(ends[0], ends[1]);
  avoidTrails(placer, scene, project);
  if (scene.ray && tip) placer.avoid(project(scene.ray.from), project(tip), 4);
  const marks = labelledLines(lines, scene, canvas.extent).map(
    ({ side, ends, outward }: Line, k: number): VNode => {
      const text = shorten(side.slab?.name ?? "", 20);
      const edge = boundary(side, [...WALLS, ...sides]).map(fromBox);
      const place = placer.alongLine(text, ends, outward, centre(edge.length > 0 ? edge : ends));
      return (
        <Label
          key={k}
          kind={`of-constraint ${stateOf(side, scene, canvas.extent)}`}
          text={text}
          place={place}
        />
      );
    },
  );
  if (level) placer.avoid(level.ends[0], level.ends[1]);
  marks.push(
    ...pointLabels(placer, scene, project, region.length > 0 ? centre(region) : fromBox([0.5, 0.5])),
  );
  if (level === undefined || scene.here === undefined) return marks;
  const place = placer.alongLine(scene.here.level, level.ends, level.outward, centre(level.ends));
  const [from, to] = placer.offLine(level.ends, level.outward, ASCENT_ARROW_PIXELS);
  return [
    ...marks,
    <Label key="level" kind="of-level" text={scene.here.level} place={place} />,
    <Arrow key="ascent" kind="ascent" from={from} to={to} />,
  ];
}

/** A model with two variables. */
export function Plane({ scene, size }: { scene: Scene; size: Size }): VNode {
  const clipId = useId();
  const { geometry, ray } = scene;
  const canvas = createCanvas(scene, size);
  const { plot, extent, project, fromBox } = canvas;
  const sides = halfSpacesOf(geometry.slabs, extent);
  const region = geometry.shape === "empty" ? [] : clip(BEYOND_THE_EDGES, sides).map(fromBox);
  const lines = sides.flatMap((side: HalfSpace): Line[] => lineOf(side, canvas));
  const level = levelLine(scene, canvas);
  const tip = ray && rayEnd(extent, ray.from, ray.direction);

  return (
    <svg
      class={`picture plane ${isCrowded(scene) ? "crowded" : ""}`}
      {...size}
      role="img"
      aria-label={scene.description}
    >
      <clipPath id={clipId}>
        <path d={toPath(SQUARE.map(fromBox), true)} />
      </clipPath>
      <Axes
        plot={plot}
        x={ticks(canvas, 0)}
        y={ticks(canvas, 1)}
        titles={geometry.axes.map((name: string): string => shorten(name, 30))}
      />
      <g clip-path={`url(#${clipId})`}>
        {region.length > 0 && <path class="region" d={toPath(region, true)} />}
        {lines.map(
          (line: Line, k: number): VNode => (
            <g key={k} class={`constraint ${stateOf(line.side, scene, extent)}`}>
              <title>{typeset(line.side.slab?.text ?? `A bound of ${line.side.slab?.name}`)}</title>
              <path
                class="shade"
                stroke-width={SHADE}
                d={toPath(line.ends.map((end: Point): Point => add(end, line.outward, SHADE / 2)))}
              />
              <path class="line" d={toPath(line.ends)} />
            </g>
          ),
        )}
        <Lattice scene={scene} canvas={canvas} sides={sides} />
        {level && <path class="level" d={toPath(level.ends)} />}

        <Vertices points={geometry.vertices.map(project)} />
      </g>
      <Overlay scene={scene} project={project} rayEnd={tip} />
      {annotate(scene, canvas, { sides, lines, region, level, tip })}
    </svg>
  );
}
