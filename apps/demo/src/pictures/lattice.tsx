// The whole points of an integer model.
import type { VNode } from "preact";
import type { Geometry, Point } from "../worker/protocol.js";
import type { Canvas, Project } from "./canvas.js";
import { boundary, type Extent, halfSpacesOf, holds, toBox, wallsOf } from "./clip.js";
import { latticeOf, wholeValues } from "./extent.js";
import { toPath } from "./marks.js";

function TooMany({ at: [x, y], advice = "" }: { at: Point; advice?: string }): VNode {
  return (
    <text class="remark" x={x} y={y}>
      Too many whole points to draw{advice}
    </text>
  );
}

/** Dots if both variables are integer, and lines if one is. */
export function PlaneLattice({ geometry, canvas }: { geometry: Geometry; canvas: Canvas }): VNode | null {
  const { extent, project, fromBox, plot } = canvas;
  const sides = halfSpacesOf(geometry.slabs, extent);
  const values = wholeValues(geometry, extent);
  if (values === undefined) return <TooMany at={[plot.right - 6, plot.top + 16]} advice=": zoom in" />;
  if (geometry.integer.every(Boolean)) {
    const radius = Math.max(1.5, Math.min(3.5, 50 / Math.max(values[0].length, values[1].length)));
    const dots = latticeOf(values).map((point: Point): VNode => {
      const [[x, y], feasible] = [project(point), holds(sides, toBox(extent, point))];
      return (
        <circle
          key={point.join()}
          class={feasible ? "feasible" : ""}
          cx={x}
          cy={y}
          r={feasible ? radius : 0.65 * radius}
        />
      );
    });
    return <g class="lattice">{dots}</g>;
  }
  const cutters = [...wallsOf(2), ...sides];
  const slices = values.flatMap((axis: number[], k: number): Point[][] =>
    axis.map((value: number): Point[] =>
      boundary({ normal: [0, 0].with(k, 1), limit: (value - extent.low[k]) / extent.span[k] }, cutters),
    ),
  );
  return slices.length === 0 ? null : (
    <path class="slices" d={slices.map((ends: Point[]): string => toPath(ends.map(fromBox))).join("")} />
  );
}

export interface SpaceLatticeProps {
  readonly geometry: Geometry;
  readonly extent: Extent;
  readonly project: Project;
  /** Where to say that there are too many. */
  readonly corner: Point;
}

/** Only the feasible points, and only if all three variables are integer. */
export function SpaceLattice({ geometry, extent, project, corner }: SpaceLatticeProps): VNode | null {
  if (!geometry.integer.every(Boolean)) return null;
  const values = wholeValues(geometry, extent);
  if (values === undefined) return <TooMany at={corner} />;
  const sides = halfSpacesOf(geometry.slabs, extent);
  const feasible = latticeOf(values).filter((point: Point): boolean => holds(sides, toBox(extent, point)));
  return (
    <g class="lattice">
      {feasible.map(project).map(
        ([x, y]: Point, k: number): VNode => (
          <circle key={k} class="feasible" cx={x} cy={y} r={2.5} />
        ),
      )}
    </g>
  );
}
