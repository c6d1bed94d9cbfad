// What the pictures in two and in three dimensions have in common. All points here are in pixels.
import type { VNode } from "preact";
import { shorten } from "../text.js";
import type { Point, Stop } from "../worker/protocol.js";
import type { Plot, Project } from "./canvas.js";
import { add, between, clipSegment, distance, type HalfSpace, holds, unit } from "./clip.js";
import type { LabelPlacer } from "./labels.js";
import { hopelessIn, type Scene, type Trail } from "./scene.js";
import { levelLabel, type Notation, pointLabel } from "./wording.js";

/** How a picture shows the model's points, and which of them it has in view. */
export interface Lens {
  readonly project: Project;
  /** The picture's edges. */
  readonly edges: readonly HalfSpace[];
  readonly notation: Notation;
}

/** In pixels. Rival paths run side by side, since they often share an edge. */
const LANES = { each: 4.5, together: 18 } as const;
const SHORTEST_ARROW = 22;

export function toPath(points: readonly Point[], closed: boolean = false): string {
  const moves = points.map(
    ([x, y]: Point, k: number): string => `${k === 0 ? "M" : "L"}${x.toFixed(1)} ${y.toFixed(1)}`,
  );
  return moves.join("") + (closed && points.length > 0 ? "Z" : "");
}

/** An arrowhead with its tip at a point. */
function head(tip: Point, direction: Point, size: number): string {
  const along = unit(direction);
  const [base, across] = [add(tip, along, -size), [-along[1], along[0]]];
  return toPath([tip, add(base, across, size * 0.45), add(base, across, -size * 0.45)], true);
}

export function Arrow({ from, to, kind }: { from: Point; to: Point; kind: string }): VNode {
  const direction = add(to, from, -1);
  return (
    <g class={`arrow ${kind}`}>
      <path class="shaft" d={toPath([from, add(to, unit(direction), -8)])} />
      <path class="head" d={head(to, direction, 12)} />
    </g>
  );
}

export function Label({ text, place, kind }: { text: string; place: string; kind: string }): VNode {
  return (
    <text class={`label ${kind}`} transform={place}>
      {text}
    </text>
  );
}

/** Shades the whole picture, if a constraint forbids all of it. */
export function Forbidden({
  scene,
  plot: { left, right, top, bottom },
}: {
  scene: Scene;
  plot: Plot;
}): VNode | null {
  const slab = hopelessIn(scene);
  if (slab === undefined) return null;
  return (
    <g class="constraint in-conflict">
      <rect class="forbidden" x={left} y={top} width={right - left} height={bottom - top} />
      <Label
        kind="in-conflict"
        text={`${shorten(slab.name, 12)} holds nowhere`}
        place={`translate(${(left + right) / 2} ${top + 40})`}
      />
    </g>
  );
}

export function Vertices({ points }: { points: readonly Point[] }): VNode {
  return (
    <g>
      {points.map(
        ([x, y]: Point, k: number): VNode => (
          <circle key={k} class="vertex" cx={x} cy={y} r={3} />
        ),
      )}
    </g>
  );
}

function TrailMarks({
  trail,
  lens: { project, edges },
  lane,
  lanes,
}: {
  trail: Trail;
  lens: Lens;
  lane: number;
  lanes: number;
}): VNode {
  const { stops, reached, series } = trail;
  const shift =
    series === undefined ? 0 : (lane - (lanes - 1) / 2) * Math.min(LANES.each, LANES.together / lanes);
  const points = stops.map(({ point }: Stop): Point => project(point));
  const legs = points.slice(1).flatMap((end: Point, k: number): VNode[] => {
    // Between two phases the point may change with no pivot.
    if (stops[k].endsPhase) return [];
    const seen = clipSegment(points[k], end, edges);
    if (seen.length === 0 || distance(seen[0], seen[1]) < 0.5) return [];
    const direction = unit(add(end, points[k], -1));
    const [from, to] = seen.map((point: Point): Point => add(point, [-direction[1], direction[0]], shift));
    const share = series === undefined ? 0.5 : 0.3 + (0.45 * lane) / lanes;
    return [
      <g
        key={k}
        class={`leg phase-${stops[k].phase} ${k < reached ? "walked" : k === reached ? "next" : "ahead"}`}
      >
        <path class="shaft" d={toPath([from, to])} />
        {distance(from, to) > SHORTEST_ARROW && (
          <path class="head" d={head(add(between(from, to, share), direction, 6), direction, 13)} />
        )}
      </g>,
    ];
  });
  const visited = series === undefined ? points.slice(0, reached + 1) : [];
  return (
    <g class={series === undefined ? "trail" : `trail rival series-${series}`}>
      {legs}
      {visited.map(
        ([x, y]: Point, k: number): VNode => (
          <circle key={k} class={`visited phase-${stops[k].phase}`} cx={x} cy={y} r={4.5} />
        ),
      )}
    </g>
  );
}

export interface OverlayProps {
  readonly scene: Scene;
  readonly lens: Lens;
  /** The ray's ends, as far as it is in view. */
  readonly ray?: readonly Point[];
}

/** The paths, the ray and the marked points. */
export function Overlay({ scene: { trails, here, bestWhole }, lens, ray = [] }: OverlayProps): VNode {
  const translate = (point: Point): string => `translate(${lens.project(point).join("px, ")}px)`;
  return (
    <g>
      {trails.map(
        (trail: Trail, lane: number): VNode => (
          <TrailMarks key={trail.series} trail={trail} lens={lens} lane={lane} lanes={trails.length} />
        ),
      )}
      {ray.length > 0 && <Arrow kind="ray" from={ray[0]} to={ray[1]} />}
      {bestWhole && (
        <path
          class="best-whole"
          d="M0-10 10 0 0 10-10 0Z"
          style={{ transform: translate(bestWhole.point) }}
        />
      )}
      {here && (
        <g class="here" style={{ transform: translate(here.point) }}>
          <circle class="halo" r={14} />
          <circle class="dot" r={7} />
        </g>
      )}
    </g>
  );
}

export function avoidTrails(placer: LabelPlacer, { trails }: Scene, { project, edges }: Lens): void {
  for (const { stops } of trails) {
    const points = stops.slice(0, 100).map(({ point }: Stop): Point => project(point));
    for (const [k, point] of points.entries()) {
      const [from, to] = clipSegment(points[k - 1] ?? point, point, edges);
      if (from !== undefined) placer.avoid(from, to, 4);
    }
  }
}

/** The label of a marked point that is in view, away from the middle of the region. */
export function markLabel(
  placer: LabelPlacer,
  scene: Scene,
  which: "here" | "bestWhole",
  lens: Lens,
  middle: Point,
): VNode[] {
  const mark = scene[which];
  if (mark === undefined || !holds(lens.edges, lens.project(mark.point))) return [];
  if (which === "here" && scene.bestWhole && distance(mark.point, scene.bestWhole.point) === 0) return [];
  const [text, at] = [pointLabel(mark, lens.notation), lens.project(mark.point)];
  const place = placer.besidePoint(text, at, add(at, middle, -1));
  return [<Label key={which} kind={which === "here" ? "of-point" : "of-best"} text={text} place={place} />];
}

/** The picture in words. */
export function describeScene({ description, here, bestWhole }: Scene, notation: Notation): string {
  const level = here?.objective ? `, where ${levelLabel(here.objective, notation)}` : "";
  return [
    description,
    here ? ` The current point is ${pointLabel(here, notation)}${level}.` : "",
    bestWhole ? ` The best point is ${pointLabel(bestWhole, notation)}.` : "",
  ].join("");
}
