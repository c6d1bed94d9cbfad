import type { Value } from "@pivotkit/textbook";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { LIMITS } from "../limits.js";
import { Chart, type Series } from "../pictures/chart.js";
import { Region } from "../pictures/region.js";
import type { Mark, Scene } from "../pictures/scene.js";
import { isRuleless } from "../settings.js";
import { position } from "../state/solving.js";
import { goTo, stop, views } from "../state/stepping.js";
import { shorten } from "../text.js";
import type { Answer, Geometry, Outline, Stop, Walk } from "../worker/protocol.js";

function markHere({ objectiveName }: Outline, isDual: boolean): Mark | undefined {
  const [at, view] = [stop.value, views.value?.revised];
  if (at === undefined) return undefined;
  return {
    point: at.point,
    isAuxiliary: isDual && at.phase === 1,
    exact: view && at.point.map((_: number, j: number): Value => view.variables[j].value),
    objective: { name: objectiveName, value: view?.objective.value ?? at.objective },
  };
}

function describeRegion({ shape, isRelaxed, axes }: Geometry): string {
  const region = isRelaxed ? "The region of the relaxation" : "The feasible region";
  return `${shape === "empty" ? "The constraints, which no point meets" : region}, over ${axes.join(" and ")}.`;
}

/** The ray is the walk's own. That of an integer model's answer starts at a whole point, off the path. */
function sceneOf(
  geometry: Geometry,
  outline: Outline,
  answer: Answer | undefined,
  walk: Walk | undefined,
): Scene {
  const isDual = walk?.method === "dual";
  const atEnd = position.value >= (walk?.stops.length ?? 0) - 1;
  const { point, conflict, status } = answer ?? {};
  return {
    geometry,
    here: markHere(outline, isDual),
    trails: walk ? [{ stops: walk.stops, reached: position.value, method: walk.method }] : [],
    ray: atEnd ? walk?.ray : undefined,
    bestWhole: geometry.isRelaxed && status === "optimal" && point ? { point } : undefined,
    conflict,
    description: describeRegion(geometry),
  };
}

function byPhase(stops: readonly Stop[], field: "objective" | "infeasibility"): Series[] {
  return [1, 2].map(
    (phase: number): Series => ({
      kind: `phase-${phase}`,
      points: stops
        .filter((at: Stop): boolean => at.phase === phase)
        .map((at: Stop): number[] => [at.iteration, at[field]]),
    }),
  );
}

function Progress({ outline, walk: { stops, method } }: { outline: Outline; walk: Walk }): VNode {
  const series = useMemo(
    (): Record<"objective" | "infeasibility", Series[]> => ({
      objective: byPhase(stops, "objective"),
      infeasibility: byPhase(stops, "infeasibility"),
    }),
    [stops],
  );
  const pick = (iteration: number): void =>
    goTo(stops.findLastIndex((at: Stop): boolean => at.iteration <= iteration));
  const chart = (field: keyof typeof series, title: string): VNode => (
    <Chart
      height="half"
      series={series[field]}
      titles={["pivots made", title]}
      description={`The ${field} by iteration`}
      marker={stop.value && [stop.value.iteration, stop.value[field]]}
      onPick={pick}
    />
  );
  const lacksRegion = outline.variables === 2 || outline.variables === 3;
  return (
    <figure class="figure">
      {chart("objective", shorten(outline.objectiveName, 30))}
      {chart("infeasibility", "infeasibility")}
      <figcaption class="legend">
        {stops[0].phase === 1 && <span class="key key-phase-1">Phase I</span>}
        {stops.at(-1)?.phase === 2 && (
          <span class="key key-phase-2">{isRuleless(method) ? "Path" : "Phase II"}</span>
        )}
        {lacksRegion && (
          <span>
            The region is drawn for up to {LIMITS.drawnConstraints} constraints whose numbers fit doubles.
          </span>
        )}
      </figcaption>
    </figure>
  );
}

export function Picture({
  outline,
  answer,
  walk,
}: {
  outline: Outline;
  answer?: Answer;
  walk?: Walk;
}): VNode | null {
  if (outline.geometry) return <Region scene={sceneOf(outline.geometry, outline, answer, walk)} />;
  return walk ? <Progress outline={outline} walk={walk} /> : null;
}
