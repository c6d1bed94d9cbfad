import type { VNode } from "preact";
import type { Plot } from "./canvas.js";
import { TICK_GAP, type Tick } from "./ticks.js";

export interface AxesProps {
  readonly plot: Plot;
  readonly x: readonly Tick[];
  readonly y: readonly Tick[];
  readonly titles: readonly string[];
}

export function Axes({ plot: { left, right, top, bottom }, x, y, titles }: AxesProps): VNode {
  const lines = [
    ...x.map(({ at }: Tick): string => `M${at} ${top}V${bottom}`),
    ...y.map(({ at }: Tick): string => `M${left} ${at}H${right}`),
  ];
  return (
    <g class="axes">
      <path class="grid" d={lines.join("")} />
      {x.map(
        ({ at, text }: Tick): VNode => (
          <text key={text} class="tick across" x={at} y={bottom + 19} text-anchor="middle">
            {text}
          </text>
        ),
      )}
      {y.map(
        ({ at, text }: Tick): VNode => (
          <text key={text} class="tick up" x={left - TICK_GAP} y={at + 4} text-anchor="end">
            {text}
          </text>
        ),
      )}
      <text class="title" x={right} y={bottom + 36} text-anchor="end">
        {titles[0]}
      </text>
      <text class="title" x={4} y={top - 16}>
        {titles[1]}
      </text>
    </g>
  );
}
