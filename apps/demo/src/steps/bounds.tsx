// The bounds and shifts that a view's ratios are worked from.
import { type NamedBounds, unusualBounds, type View, type ViewShift } from "@pivotkit/textbook";
import type { VNode } from "preact";
import { Num } from "../ui/numbers.js";

/** A longer list is cut. */
const MOST_ITEMS = 12;

const SHIFTED = {
  cost: "Shifted costs",
  lower: "Shifted lower bounds",
  upper: "Shifted upper bounds",
} as const;

function Line({ caption, items }: { caption: string; items: readonly VNode[] }): VNode | null {
  if (items.length === 0) return null;
  return (
    <p class="facts">
      <span class="caption">{caption}</span>
      {items.slice(0, MOST_ITEMS)}
      {items.length > MOST_ITEMS && <span class="caption">and {items.length - MOST_ITEMS} more</span>}
    </p>
  );
}

function writeBounds({ name, lower, upper }: NamedBounds): VNode {
  const isRange = lower !== null && upper !== null && lower !== upper;
  const relation = lower === upper ? "=" : upper === null ? "≥" : "≤";
  const limit = upper ?? lower;
  return (
    <span key={name} class="fact">
      {isRange && (
        <>
          <Num value={lower} /> ≤{" "}
        </>
      )}
      <var>{name}</var>{" "}
      {limit === null ? (
        "free"
      ) : (
        <>
          {relation} <Num value={limit} />
        </>
      )}
    </span>
  );
}

export function BoundsAndShifts({ view }: { view: View }): VNode {
  const writeShift = ({ variable, from, to }: ViewShift): VNode => (
    <span key={variable} class="fact">
      <var>{view.variables[variable].name}</var>: <Num value={from} /> → <Num value={to} />
    </span>
  );
  return (
    <>
      <Line caption="Bounds" items={unusualBounds(view).map(writeBounds)} />
      {Object.entries(SHIFTED).map(
        ([kind, caption]: [string, string]): VNode => (
          <Line
            key={kind}
            caption={caption}
            items={(view.shifts ?? []).filter(({ of }: ViewShift): boolean => of === kind).map(writeShift)}
          />
        ),
      )}
    </>
  );
}
