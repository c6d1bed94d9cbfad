// What the pictures in two and in three dimensions have in common. All points here are in pixels.
import type { VNode } from "preact";
import type { Point, Stop } from "../worker/protocol.js";
import { add, between, distance, unit } from "./clip.js";
import type { LabelPlacer } from "./labels.js";
import type { Scene, Trail } from "./scene.js";

export type Project = (point: Point) => Point;

/** In pixels. Rival paths run side by side, since they often share an edge. */
const LANE_WIDTH = 4.5;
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

function TrailMarks({ trail, project, lanes }: { trail: Trail; project: Project; lanes: number }): VNode {
  const { stops, reached, series } = trail;
  const shift = series === undefined ? 0 : (series - (lanes - 1) / 2) * LANE_WIDTH;
  const points = stops.map(({ point }: Stop): Point => project(point));
  const legs = points.slice(1).flatMap((end: Point, k: number): VNode[] => {
    if (distance(points[k], end) < 0.5) return [];
    const direction = unit(add(end, points[k], -1));
    const [from, to] = [points[k], end].map(
      (point: Point): Point => add(point, [-direction[1], direction[0]], shift),
    );
    const share = series === undefined ? 0.5 : 0.3 + (0.45 * series) / lanes;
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
  readonly project: Project;
  /** Where the ray leaves the picture. */
  readonly rayEnd?: Point;
}

/** The paths, the ray and the marked points. */
export function Overlay({ scene: { trails, here, ray, bestWhole }, project, rayEnd }: OverlayProps): VNode {
  const translate = (point: Point): string => `translate(${project(point).join("px, ")}px)`;
  return (
    <g>
      {trails.map(
        (trail: Trail): VNode => (
          <TrailMarks key={trail.series} trail={trail} project={project} lanes={trails.length} />
        ),
      )}
      {ray && rayEnd && <Arrow kind="ray" from={project(ray.from)} to={project(rayEnd)} />}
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

export function avoidTrails(placer: LabelPlacer, { trails }: Scene, project: Project): void {
  for (const { stops } of trails) {
    const points = stops.slice(0, 100).map(({ point }: Stop): Point => project(point));
    for (const [k, point] of points.entries()) placer.avoid(points[k - 1] ?? point, point, 4);
  }
}

/** The labels of the marked points, away from the middle of the region. */
export function pointLabels(
  placer: LabelPlacer,
  { here, bestWhole }: Scene,
  project: Project,
  middle: Point,
): VNode[] {
  return Object.entries({ "of-best": bestWhole, "of-point": here }).flatMap(
    ([kind, mark]: [string, Scene["bestWhole"]]): VNode[] => {
      if (mark === undefined) return [];
      const at = project(mark.point);
      return [
        <Label
          key={kind}
          kind={kind}
          text={mark.label}
          place={placer.besidePoint(mark.label, at, add(at, middle, -1))}
        />,
      ];
    },
  );
}
