import type { View } from "@pivotkit/textbook";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { numbers } from "../state/session.js";
import { presenting } from "../state/tabs.js";
import { BoundsAndShifts } from "./bounds.js";
import { type OnPivot, PivotContext } from "./cells.js";
import { Dictionary } from "./dictionary.js";
import { fitView, resetFit } from "./fit.js";
import { Revised, RowBasis } from "./revised.js";
import { Tableau } from "./tableau.js";

export interface SheetProps {
  readonly view?: View;
  /** Makes the cells buttons. */
  readonly onPivot?: OnPivot;
  /** The views of one source share a type size, which is found anew when this changes. */
  readonly source?: unknown;
}

function Tables({ view }: { view: View }): VNode {
  if (view.kind === "tableau") return <Tableau view={view} />;
  if (view.kind === "dictionary") return <Dictionary view={view} />;
  return view.kind === "revised" ? <Revised view={view} /> : <RowBasis view={view} />;
}

/** Any view of a basis, fitted to its width. */
export function Sheet({ view, onPivot, source }: SheetProps): VNode {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect((): void => resetFit(box.current as HTMLElement), [source, view?.kind, presenting.value]);
  useLayoutEffect((): void => fitView(box.current as HTMLElement), [view, numbers.value, presenting.value]);
  return (
    <div class="view" ref={box}>
      <PivotContext.Provider value={onPivot}>{view && <Tables view={view} />}</PivotContext.Provider>
      {view && <BoundsAndShifts view={view} />}
    </div>
  );
}
