// The parts that every view of a basis shares.
import type { Value, View, ViewVariable } from "@pivotkit/textbook";
import { type ComponentChildren, type Context, createContext, type VNode } from "preact";
import { useContext } from "preact/hooks";
import { isZero } from "../text.js";
import { Num } from "../ui/numbers.js";
import type { Move } from "../worker/protocol.js";

export type OnPivot = (choice: Omit<Move, "iteration">) => void;

/** What a click on a cell does. Without it, a view is only there to be read. */
export const PivotContext: Context<OnPivot | undefined> = createContext<OnPivot | undefined>(undefined);

const STRIDES: Readonly<Record<string, readonly [rows: number, columns: number]>> = {
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
};

/** A table is one stop for the Tab key, and the arrow keys move between its buttons. */
function moveFocus(event: KeyboardEvent): void {
  if (!Object.hasOwn(STRIDES, event.key) || event.altKey || event.metaKey) return;
  event.preventDefault();
  const [down, across] = STRIDES[event.key];
  const cell = (event.currentTarget as Element).closest("td, th") as HTMLTableCellElement;
  const { rows } = cell.closest("table") as HTMLTableElement;
  let [row, column] = [(cell.parentElement as HTMLTableRowElement).rowIndex + down, cell.cellIndex + across];
  for (; rows[row]?.cells[column] !== undefined; row += down, column += across) {
    const button = rows[row].cells[column].querySelector("button");
    if (button === null) continue;
    button.focus();
    return;
  }
}

export interface PivotButtonProps {
  readonly view: View;
  readonly entering?: number;
  readonly leaving?: number;
  /** Whether the Tab key stops here. */
  readonly isEntry?: boolean;
  readonly children: ComponentChildren;
}

export function PivotButton({ view, entering, leaving, isEntry, children }: PivotButtonProps): VNode {
  const side = (variable: number | undefined, verb: string): string[] =>
    variable === undefined ? [] : [`${view.variables[variable].name} ${verb}`];
  const isPivot = view.pivot !== undefined && entering === view.entering && leaving === view.leaving;
  const onPivot = useContext(PivotContext);
  if (onPivot === undefined) return <span class={`cell ${isPivot ? "pivot" : ""}`}>{children}</span>;
  return (
    <button
      type="button"
      class={`cell ${isPivot ? "pivot" : ""}`}
      title={`Pivot: ${[...side(entering, "enters"), ...side(leaving, "leaves")].join(", ")}`}
      tabIndex={isEntry ? 0 : -1}
      onKeyDown={moveFocus}
      onClick={(): void => onPivot({ entering, leaving })}
    >
      {children}
    </button>
  );
}

export function Name({ view, variable }: { view: View; variable: number }): VNode {
  const { name, kind } = view.variables[variable];
  return (
    <var class={kind} title={kind === "variable" ? undefined : `${name}: ${kind}`}>
      {name}
    </var>
  );
}

/** The classes that light up the entering column and the leaving row. */
export function marks(view: View, variable: number): string {
  return variable === view.entering ? "enters" : variable === view.leaving ? "leaves" : "";
}

export function hasPrimalRatios({ entering, pivot }: View): boolean {
  return entering !== undefined && pivot?.method !== "dual" && !pivot?.withoutRatios;
}

/** Named numbers in a line, after a caption. A long list is cut. */
export function Facts({
  caption,
  items,
}: {
  caption: string;
  items: readonly (readonly [string, Value])[];
}): VNode | null {
  const most = items.length <= 12 ? 12 : 6;
  if (items.length === 0) return null;
  return (
    <p class="facts">
      <span class="caption">{caption}</span>
      {items.slice(0, most).map(
        ([name, value]: readonly [string, Value]): VNode => (
          <span key={name} class="fact">
            <var>{name}</var> = <Num value={value} />
          </span>
        ),
      )}
      {items.length > most && <span class="caption">and {items.length - most} more</span>}
    </p>
  );
}

/** Unlike in standard form, a nonbasic variable may rest on a bound that is not zero. */
export function RestingValues({ view }: { view: View }): VNode {
  const resting = view.variables.filter(
    ({ status, value }: ViewVariable): boolean => status !== "basic" && !isZero(value),
  );
  return (
    <Facts
      caption="Nonbasic, but not at zero"
      items={resting.map(({ name, value }: ViewVariable): [string, Value] => [name, value])}
    />
  );
}
