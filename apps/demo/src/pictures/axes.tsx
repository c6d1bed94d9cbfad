import type { VNode } from "preact";

export interface Tick {
  /** In pixels. */
  readonly at: number;
  readonly text: string;
}

export interface Plot {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** Short enough for a margin: 2.5, 40k, 1e-6. */
export function tickText(value: number): string {
  const size = Math.abs(value);
  const extreme = size !== 0 && (size < 1e-3 || size >= 1e12);
  const compact = new Intl.NumberFormat("en-US", {
    notation: size >= 1e4 ? "compact" : "standard",
    maximumSignificantDigits: 6,
    useGrouping: false,
  });
  return (extreme ? Number(value.toPrecision(4)).toExponential() : compact.format(value + 0)).replace(
    /^-/,
    "−",
  );
}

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
          <text key={at} x={at} y={bottom + 16} text-anchor="middle">
            {text}
          </text>
        ),
      )}
      {y.map(
        ({ at, text }: Tick): VNode => (
          <text key={at} x={left - 7} y={at + 4} text-anchor="end">
            {text}
          </text>
        ),
      )}
      <text class="title" x={right} y={bottom + 33} text-anchor="end">
        {titles[0]}
      </text>
      <text class="title" x={4} y={top - 10}>
        {titles[1]}
      </text>
    </g>
  );
}
