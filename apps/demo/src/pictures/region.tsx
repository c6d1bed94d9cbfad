import type { VNode } from "preact";
import { type Size, Sized } from "../ui/sized.js";
import type { Stop } from "../worker/protocol.js";
import { Plane } from "./plane.js";
import type { Scene, Trail } from "./scene.js";
import { Turntable } from "./turntable.js";

const SHAPES = {
  bounded: "Feasible region",
  unbounded: "Feasible region, unbounded",
  line: "Feasible region, with no vertex",
  empty: "No feasible point",
};

function legendOf({
  geometry,
  trails,
  here,
  ray,
  bestWhole,
  conflict,
}: Scene): [kind: string, text: string][] {
  const own = trails
    .filter(({ series }: Trail): boolean => series === undefined)
    .flatMap(({ stops }: Trail): Stop[] => stops.slice(0, -1));
  const entries: [string, string, unknown][] = [
    [geometry.shape === "empty" ? "none" : "region", SHAPES[geometry.shape], true],
    ["phase-1", "Phase I", own.some(({ phase }: Stop): boolean => phase === 1)],
    ["phase-2", "Phase II", own.some(({ phase }: Stop): boolean => phase === 2)],
    ["level", "Level line", here && geometry.axes.length === 2],
    ["ray", "Ray", ray],
    ["conflict", "Conflict", conflict],
    ["best", "Best whole point", bestWhole],
    ["none", "Drag to turn", geometry.axes.length === 3],
  ];
  return entries
    .filter(([, , shown]: [string, string, unknown]): unknown => shown)
    .map(([kind, text]: [string, string, unknown]): [string, string] => [kind, text]);
}

/** The feasible region of a model with two or three variables, with its legend. */
export function Region({ scene }: { scene: Scene }): VNode {
  const Drawing = scene.geometry.axes.length === 2 ? Plane : Turntable;
  return (
    <figure class="figure">
      <Sized kind="tall">{(size: Size): VNode => <Drawing scene={scene} size={size} />}</Sized>
      <figcaption class="legend">
        {legendOf(scene).map(
          ([kind, text]: [kind: string, text: string]): VNode => (
            <span key={text} class={`key key-${kind}`}>
              {text}
            </span>
          ),
        )}
      </figcaption>
    </figure>
  );
}
