import type { TreeNode, TreeView } from "@pivotkit/textbook";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { Region } from "../pictures/region.js";
import type { Scene } from "../pictures/scene.js";
import { draft } from "../state/session.js";
import { outline, stale } from "../state/solving.js";
import type { Geometry } from "../worker/protocol.js";
import { Controls } from "./controls.js";
import { Diagram } from "./diagram.js";
import { Moves } from "./moves.js";
import { Relaxation } from "./relaxation.js";
import { sceneOf } from "./scene.js";
import { openTree, refusal, selected, tree, unanswered } from "./state.js";
import "./tree.css";

function Picture({ geometry, view, node }: { geometry: Geometry; view: TreeView; node: TreeNode }): VNode {
  const scene = useMemo((): Scene => sceneOf(geometry, view, node), [geometry, view, node]);
  return (
    <div class="card tree-picture">
      <Region scene={scene} />
    </div>
  );
}

function Search({ view, geometry }: { view: TreeView; geometry: Geometry | undefined }): VNode {
  const node = view.nodes[selected.value];
  const { reason, outcome } = view.steps[view.steps.length - 1];
  return (
    <div class="answer tree" data-busy={unanswered.value > 0}>
      <Controls view={view} />
      <p class="reason" aria-live="polite">
        {reason} {outcome} <strong>{view.reason}</strong>
      </p>
      <div class="stage">
        {geometry?.axes.length === view.variables.length && (
          <Picture geometry={geometry} view={view} node={node} />
        )}
        <div class="card tree-card">
          <Diagram view={view} />
          <Moves view={view} node={node} />
        </div>
      </div>
      <Relaxation view={view} node={node} />
    </div>
  );
}

export function TreePanel(): VNode | null {
  const { text } = draft.value;
  const isInteger = (outline.value?.integers ?? 0) > 0;
  const isCurrent = isInteger && !stale.value;
  useLayoutEffect((): void => (isCurrent ? openTree(text) : undefined), [isCurrent, text]);
  if (outline.value === undefined) return null;
  if (!isInteger)
    return <p class="card empty">No variable of this model has to be whole, so it needs no tree.</p>;
  if (tree.value !== undefined) return <Search view={tree.value} geometry={outline.value.geometry} />;
  return (
    <p class="card empty">{refusal.value === undefined ? "Solving the relaxation…" : `${refusal.value}.`}</p>
  );
}
