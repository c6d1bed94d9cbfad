import type { Value } from "@pivotkit/textbook";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { LIMITS } from "../limits.js";
import { Chart, type Series } from "../pictures/chart.js";
import { Region } from "../pictures/region.js";
import type { Scene } from "../pictures/scene.js";
import { position } from "../state/solving.js";
import { goTo, stop, views } from "../state/stepping.js";
import { shorten, showValue } from "../text.js";
import { write } from "../ui/numbers.js";
import type { Answer, Geometry, Outline, Stop, Walk } from "../worker/protocol.js";

const LONGEST_COORDINATE = 8;

function short(value: Value): string {
  const text = write(value, 4);
  return text.length > LONGEST_COORDINATE ? showValue(value, "decimals", 4) : text;
}

function coordinates(values: readonly Value[]): string {
  return `(${values.map(short).join(", ")})`;
}

function markHere(outline: Outline): Scene["here"] {
  const [at, view] = [stop.value, views.value?.revised];
  if (at === undefined) return undefined;
  const label = coordinates(
    at.point.map((value: number, j: number): Value => view?.variables[j].value ?? value),
  );
  return {
    point: at.point,
    label,
    level: `${shorten(outline.objectiveName, 16)} = ${short(view?.objective.value ?? at.objective)}`,
  };
}

function sceneOf(
  geometry: Geometry,
  outline: Outline,
  answer: Answer | undefined,
  walk: Walk | undefined,
): Scene {
  const here = markHere(outline);
  const atEnd = position.value >= (walk?.stops.length ?? 0) - 1;
  const { point, ray, conflict, status } = answer ?? {};
  const region = geometry.shape === "empty" ? "The constraints, which no point meets" : "The feasible region";
  return {
    geometry,
    here,
    trails: walk ? [{ stops: walk.stops, reached: position.value }] : [],
    ray: atEnd && point && ray ? { from: point, direction: ray } : undefined,
    bestWhole:
      outline.integers > 0 && status === "optimal" && point
        ? { point, label: coordinates(point) }
        : undefined,
    conflict: conflict?.names,
    description: `${region}, over ${geometry.axes.join(" and ")}.${here ? ` The walk is at ${here.label}, where ${here.level}.` : ""}`,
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

function Progress({ outline, walk: { stops } }: { outline: Outline; walk: Walk }): VNode {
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
      titles={["iteration", title]}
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
        {stops.at(-1)?.phase === 2 && <span class="key key-phase-2">Phase II</span>}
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
