import type { VNode } from "preact";
import { useId } from "preact/hooks";
import type { Settings } from "../settings.js";
import { shorten, typeset } from "../text.js";
import type { Size } from "../ui/sized.js";
import type { Point } from "../worker/protocol.js";
import { Axes } from "./axes.js";
import { type Canvas, closestZoom, edgesOf, findDetail, layOutPlane, type Zoom } from "./canvas.js";
import { add, boundary, centre, type HalfSpace, halfSpacesOf, isConstraint, wallsOf } from "./clip.js";
import { type Figures, figuresOf, type Line } from "./figures.js";
import { LabelPlacer } from "./labels.js";
import { PlaneLattice } from "./lattice.js";
import {
  Arrow,
  avoidTrails,
  describeScene,
  Forbidden,
  Label,
  type Lens,
  markLabel,
  Overlay,
  toPath,
  Vertices,
} from "./marks.js";
import { type Scene, stateOf } from "./scene.js";
import { Viewport } from "./viewport.js";
import { levelLabel, notationFor, sideLabel } from "./wording.js";

export interface DrawingProps {
  readonly scene: Scene;
  readonly size: Size;
  readonly numbers: Settings["numbers"];
}

const ASCENT_ARROW_PIXELS = 28;
/** With more constraints than this, lines are faint, and only those that are tight or in conflict are named. */
const MOST_NAMES = 12;
/** The pixels of shading on the side that a constraint forbids. */
const SHADE = 7;

function isCrowded({ geometry: { slabs, axes } }: Scene): boolean {
  return slabs.length - axes.length > MOST_NAMES;
}

/** A bound of 0 is an axis, and needs a label only in a conflict. The two sides of an equality share one. */
function labelledLines(lines: readonly Line[], scene: Scene): Line[] {
  const needsLabel = ({ side }: Line, k: number): boolean => {
    const { slab } = side;
    if (slab === undefined || side.side === undefined) return false;
    if (slab.lower === slab.upper && lines[k - 1]?.side.slab === slab) return false;
    const state = stateOf(side, scene);
    if (state === "in-conflict") return true;
    return (isConstraint(side) || slab[side.side] !== 0) && (state === "tight" || !isCrowded(scene));
  };
  return lines.filter(needsLabel).slice(0, 2 * MOST_NAMES);
}

/** Constraints are labelled first, and without regard to the step, so that their labels stay put. */
function annotate(scene: Scene, canvas: Canvas, lens: Lens, figures: Figures): VNode[] {
  const { plot, extent, fromBox } = canvas;
  const { lines, dividers, pieces, region, level, ray } = figures;
  const placer = new LabelPlacer([plot.left, plot.top], [plot.right, plot.bottom]);
  for (const { ends } of [...lines.slice(0, 3 * MOST_NAMES), ...dividers]) placer.avoid(ends[0], ends[1]);
  avoidTrails(placer, scene, lens);
  if (ray.length > 0) placer.avoid(ray[0], ray[1], 4);

  const middle = region.length > 0 ? centre(region) : fromBox([0.5, 0.5]);
  const marks = markLabel(placer, scene, "bestWhole", lens, middle);
  const write = (kind: string, text: string, place: string): unknown =>
    marks.push(<Label key={marks.length} kind={kind} text={text} place={place} />);
  const cutters: HalfSpace[] = [...wallsOf(2), ...halfSpacesOf(scene.geometry.slabs, extent)];
  const writeAlong = (kind: string, text: string, { side, ends, outward }: Line): void => {
    const edge = boundary(side, cutters).map(fromBox);
    write(kind, text, placer.alongLine(text, ends, outward, centre(edge.length > 0 ? edge : ends)));
  };
  for (const line of labelledLines(lines, scene))
    writeAlong(`of-constraint ${stateOf(line.side, scene)}`, sideLabel(line.side), line);
  for (const line of dividers) writeAlong(`of-${line.kind}`, shorten(line.side.slab?.name ?? "", 28), line);
  for (const { label, kind, corners } of pieces)
    if (label && corners.length > 0) write(`of-piece ${kind}`, label, placer.onPoint(label, centre(corners)));

  if (level) placer.avoid(level.ends[0], level.ends[1]);
  marks.push(...markLabel(placer, scene, "here", lens, middle));
  if (level === undefined) return marks;
  const [from, to] = placer.offLine(level.ends, level.outward, ASCENT_ARROW_PIXELS);
  if (scene.here?.objective) {
    const text = levelLabel(scene.here.objective, lens.notation);
    write("of-level", text, placer.alongLine(text, level.ends, level.outward, centre(level.ends)));
  }
  return [...marks, <Arrow key="ascent" kind="ascent" from={from} to={to} />];
}

function Boundary({ line: { side, ends, outward }, kind }: { line: Line; kind: string }): VNode {
  return (
    <g class={kind}>
      <title>{typeset(side.slab?.text ?? sideLabel(side))}</title>
      <path
        class="shade"
        stroke-width={SHADE}
        d={toPath(ends.map((end: Point): Point => add(end, outward, SHADE / 2)))}
      />
      <path class="line" d={toPath(ends)} />
    </g>
  );
}

function Drawing({ scene, size, numbers, zoom }: DrawingProps & { zoom: Zoom }): VNode {
  const clipId = useId();
  const { geometry } = scene;
  const canvas = layOutPlane(scene, size, zoom);
  const { plot, extent, ticks, project } = canvas;
  const lens = { project, edges: edgesOf(plot), notation: notationFor(extent, numbers) };
  const figures = figuresOf(scene, canvas);
  const { region, pieces, lines, dividers, level, ray } = figures;
  return (
    <svg
      class={`picture plane ${isCrowded(scene) ? "crowded" : ""} ${pieces.length > 0 ? "divided" : ""}`}
      {...size}
      role="img"
      aria-label={describeScene(scene, lens.notation)}
    >
      <clipPath id={clipId}>
        <rect x={plot.left} y={plot.top} width={plot.right - plot.left} height={plot.bottom - plot.top} />
      </clipPath>
      <Axes plot={plot} {...ticks} titles={geometry.axes.map((name: string): string => shorten(name, 20))} />
      <g clip-path={`url(#${clipId})`}>
        <Forbidden scene={scene} plot={plot} />
        {region.length > 0 && <path class="region" d={toPath(region, true)} />}
        {pieces.map(
          ({ kind, corners }: Figures["pieces"][number], k: number): VNode => (
            <path key={k} class={`piece ${kind}`} d={toPath(corners, true)} />
          ),
        )}
        {lines.map(
          (line: Line, k: number): VNode => (
            <Boundary key={k} line={line} kind={`constraint ${stateOf(line.side, scene)}`} />
          ),
        )}
        {dividers.map(
          (line: Figures["dividers"][number], k: number): VNode => (
            <Boundary key={k} line={line} kind={`divider ${line.kind}`} />
          ),
        )}
        <PlaneLattice geometry={geometry} canvas={canvas} />
        {level && <path class="level" d={toPath(level.ends)} />}
        <Vertices points={geometry.vertices.map(project)} />
        {/* A new key keeps the current point from gliding after the picture when that moves. */}
        <Overlay key={[zoom.k, zoom.x, zoom.y].join()} scene={scene} lens={lens} ray={ray} />
      </g>
      {annotate(scene, canvas, lens, figures)}
    </svg>
  );
}

/** A model with two variables. */
export function Plane(props: DrawingProps): VNode {
  const first = layOutPlane(props.scene, props.size);
  return (
    <Viewport
      label="The region in the plane"
      closest={closestZoom(first.extent)}
      detail={findDetail(props.scene, first)}
    >
      {(zoom: Zoom): VNode => <Drawing {...props} zoom={zoom} />}
    </Viewport>
  );
}
