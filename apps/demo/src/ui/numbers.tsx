import type { Value } from "@pivotkit/textbook";
import type { VNode } from "preact";
import { CHOICES, type Settings } from "../settings.js";
import { choose, numbers } from "../state/session.js";
import { showValue } from "../text.js";
import { Switch } from "./choices.js";

/** A longer fraction cannot be read, so its decimal stands in. The downloads hold it in full. */
const LONGEST_FRACTION = 40;

/** A number as text, in the form that the reader chose. A double is never passed off as a fraction. */
export function write(value: Value, digits?: number): string {
  const text = showValue(value, typeof value === "number" ? "decimals" : numbers.value, digits);
  return text.length > LONGEST_FRACTION ? `≈${showValue(value, "decimals", digits)}` : text;
}

/** The same with a fraction stacked, as in a book. It still reads and copies as "3/2". */
export function Num({ value }: { value: Value | null }): VNode {
  const text = value === null ? "" : write(value);
  const [, sign, top, bottom] = /^(−?)(\d+)\/(\d+)$/.exec(text) ?? [];
  if (top === undefined) return <span class="num">{text}</span>;
  return (
    <span class="num">
      {sign}
      <span class="fraction">
        <span class="top">{top}</span>
        <span class="slash">/</span>
        <span>{bottom}</span>
      </span>
    </span>
  );
}

export function NumberSwitch({ exact }: { exact: boolean }): VNode {
  if (!exact) return <span class="note">In double precision</span>;
  return (
    <Switch
      label="Numbers"
      options={CHOICES.numbers}
      value={numbers.value}
      onChange={(value: Settings["numbers"]): void => choose({ numbers: value })}
    />
  );
}
