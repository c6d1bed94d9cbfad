import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { isRuleless } from "../settings.js";
import { numbers } from "../state/session.js";
import { typeset } from "../text.js";
import { type Size, Sized } from "../ui/sized.js";
import type { Geometry, Stop } from "../worker/protocol.js";
import { inAxisOrder } from "./axis-order.js";
import { Plane } from "./plane.js";
import { type Divider, hasLevelLine, type Piece, type Scene, type Trail } from "./scene.js";
import { Solid } from "./solid.js";

type Key = readonly [kind: string, text: string];

const SHAPES = { bounded: "", unbounded: ", unbounded", line: ", with no vertex" } as const;
const PARTS = {
  current: "This node",
  open: "Open",
  closed: "Closed",
  removed: "Cut off",
  branch: "Branch",
  cut: "Cut",
} as const;

function regionKey({ shape, isRelaxed }: Geometry): Key {
  if (shape === "empty") return ["none", "No feasible point"];
  return ["region", `${isRelaxed ? "Relaxation" : "Feasible region"}${SHAPES[shape]}`];
}

function legendOf(scene: Scene): Key[] {
  const { geometry, trails, ray, bestWhole, pieces = [], dividers = [] } = scene;
  const phases = trails
    .filter(({ series }: Trail): boolean => series === undefined)
    .flatMap(({ stops }: Trail): number[] => stops.slice(0, -1).map(({ phase }: Stop): number => phase));
  const parts = new Set(
    [...pieces, ...dividers].map(({ kind }: Piece | Divider): keyof typeof PARTS => kind),
  );
  const best = geometry.integer.includes(true) ? "Best whole point" : "Best point";
  const method = trails[0]?.method ?? "primal";
  const when = (shown: unknown, ...key: Key): Key[] => (shown ? [key] : []);
  return [
    regionKey(geometry),
    ...[...parts].map((kind: keyof typeof PARTS): Key => [kind, PARTS[kind]]),
    ...when(
      phases.includes(1),
      "phase-1",
      method === "dual" ? "Phase I: points of an auxiliary problem" : "Phase I",
    ),
    ...when(phases.includes(2), "phase-2", isRuleless(method) ? "Path" : "Phase II"),
    ...when(hasLevelLine(scene), "level", "Level line"),
    ...when(ray, "ray", "Ray"),
    ...when(bestWhole, "best", pieces.length > 0 ? "Best point so far" : best),
    ...when(geometry.axes.length === 3, "none", "Drag to turn"),
  ];
}

/** The feasible region of a model with two or three variables, with its legend. */
export function Region({ scene }: { scene: Scene }): VNode {
  const Drawing = scene.geometry.axes.length === 2 ? Plane : Solid;
  const arranged = useMemo((): Scene => inAxisOrder(scene), [scene]);
  // Another model starts from its own first view.
  const key = useMemo((): string => JSON.stringify(scene.geometry.slabs), [scene.geometry]);
  const form = numbers.value;
  return (
    <figure class="figure">
      <Sized kind="tall">
        {(size: Size): VNode => <Drawing key={key} scene={arranged} size={size} numbers={form} />}
      </Sized>
      <figcaption class="legend">
        {legendOf(scene).map(
          ([kind, text]: Key): VNode => (
            <span key={text} class={`key key-${kind}`}>
              {text}
            </span>
          ),
        )}
        {scene.conflict && (
          <p class="clash">
            <span class="key key-conflict">These cannot all hold:</span>
            {scene.conflict.lines.map(
              (line: string): VNode => (
                <code key={line}>{typeset(line)}</code>
              ),
            )}
          </p>
        )}
      </figcaption>
    </figure>
  );
}
