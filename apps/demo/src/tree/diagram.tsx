import type { TreeNode, TreeView } from "@pivotkit/textbook";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { typeset } from "../text.js";
import { write } from "../ui/numbers.js";
import { BOX, type Layout, layOut, neighbour, type Place } from "./layout.js";
import { select, selected } from "./state.js";

const SELECTED = '.tree-node[aria-current="true"]';

export function focusSelectedNode(): void {
  document.querySelector<HTMLElement>(SELECTED)?.focus({ preventScroll: true });
}

/** Scrolls the diagram alone, since the page should stay where the reader has put it. */
function bringIntoView(frame: HTMLElement): void {
  const outer = frame.getBoundingClientRect();
  const inner = (frame.querySelector(SELECTED) as HTMLElement).getBoundingClientRect();
  if (inner.left < outer.left || inner.right > outer.right) {
    frame.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
  }
  if (inner.top < outer.top || inner.bottom > outer.bottom) {
    frame.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
  }
}

function writeOptimum({ relaxation: { status, objective } }: TreeNode): string {
  if (objective !== undefined) return write(objective, 5);
  return status === "unbounded" ? "unbounded" : "no point";
}

function Box({ view, layout, place }: { view: TreeView; layout: Layout; place: Place }): VNode {
  const { node, x, y } = place;
  const isSelected = node.id === selected.value;
  const state = node.id === view.best?.node ? "best" : node.state;
  const afterCut = node.parent !== undefined && view.nodes[node.parent].state === "cut";
  const title = afterCut ? node.cuts[node.cuts.length - 1].name : typeset(node.label) || "relaxation";
  const under = node.parent === undefined ? "" : `, under node ${node.parent}`;
  const summary = `Node ${node.id}, ${state}: ${title}, ${writeOptimum(node)}${under}`;
  const move = (event: KeyboardEvent): void => {
    if (!event.key.startsWith("Arrow") || event.altKey || event.metaKey) return;
    event.preventDefault();
    const next = neighbour(layout, node.id, event.key);
    if (next !== undefined) select(next);
  };
  return (
    <button
      type="button"
      class={`tree-node is-${state}`}
      style={{
        left: `${x - BOX.width / 2}rem`,
        top: `${y}rem`,
        width: `${BOX.width}rem`,
        height: `${BOX.height}rem`,
      }}
      title={summary}
      aria-label={summary}
      aria-current={isSelected}
      tabIndex={isSelected ? 0 : -1}
      onClick={(): void => select(node.id)}
      onKeyDown={move}
    >
      <small>
        {node.id} · {state}
      </small>{" "}
      <span>{title}</span> <strong>{writeOptimum(node)}</strong>
    </button>
  );
}

function edgePath({ places }: Layout): string {
  const edge = ({ node, x, y }: Place): string => {
    const parent = places[node.parent ?? 0];
    const top = parent.y + BOX.height;
    return `M${parent.x} ${top}V${(top + y) / 2}H${x}V${y}`;
  };
  return places.slice(1).map(edge).join("");
}

/** The tree. It is one stop for the Tab key, and the arrow keys move between its nodes. */
export function Diagram({ view }: { view: TreeView }): VNode {
  const layout = useMemo((): Layout => layOut(view.nodes), [view]);
  const frame = useRef<HTMLElement>(null);
  const hadFocus = frame.current?.contains(document.activeElement);
  useLayoutEffect((): void => {
    bringIntoView(frame.current as HTMLElement);
    if (hadFocus) focusSelectedNode();
  }, [view, selected.value]);
  const { width, height, places } = layout;
  return (
    <section class="tree-frame" aria-label="The tree. The arrow keys move between its nodes" ref={frame}>
      <div class="tree-sheet" style={{ width: `${width}rem`, height: `${height}rem` }}>
        <svg viewBox={`0 0 ${width} ${height}`} aria-hidden="true">
          <path d={edgePath(layout)} />
        </svg>
        {places.map(
          (place: Place): VNode => (
            <Box key={place.node.id} view={view} layout={layout} place={place} />
          ),
        )}
      </div>
    </section>
  );
}
