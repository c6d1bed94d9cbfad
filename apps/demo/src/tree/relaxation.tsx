import type { TreeBound, TreeCut, TreeNode, TreeView, Value } from "@pivotkit/textbook";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Facts } from "../steps/cells.js";
import { Sheet } from "../steps/sheet.js";
import { typeset } from "../text.js";
import { IconButton } from "../ui/icon.js";
import { NumberSwitch } from "../ui/numbers.js";
import { writeBound } from "./scene.js";
import { tableaus } from "./state.js";

/** The nodes from the root down to this one. */
function pathTo(view: TreeView, node: TreeNode): TreeNode[] {
  return node.parent === undefined ? [node] : [...pathTo(view, view.nodes[node.parent]), node];
}

function Additions({ view, node }: { view: TreeView; node: TreeNode }): VNode {
  const path = pathTo(view, node);
  const labelOf = (cut: TreeCut): string =>
    path.find(({ cuts }: TreeNode): boolean => cuts.at(-1)?.name === cut.name)?.label ?? "";
  return (
    <>
      {node.bounds.length > 0 && (
        <p class="facts">
          <span class="caption">Branches</span>
          {node.bounds.map(
            (bound: TreeBound, k: number): VNode => (
              <span key={k} class="fact">
                {writeBound(view, bound)}
              </span>
            ),
          )}
        </p>
      )}
      {node.cuts.map(
        (cut: TreeCut): VNode => (
          <p key={cut.name} class="facts">
            <span class="caption">Cut</span>
            <span>{typeset(labelOf(cut))}</span>
            <span class="caption">read off the tableau as</span>
            <span>{typeset(` ${cut.inTableau}`)}</span>
          </p>
        ),
      )}
    </>
  );
}

/** A node's relaxation with its last tableau. The reader can step back to the basis that its solve began with. */
export function Relaxation({ view, node }: { view: TreeView; node: TreeNode }): VNode {
  const [stepped, setStepped] = useState({ node, back: 0 });
  const back = stepped.node === node ? stepped.back : 0;
  const count = tableaus.value.length;
  const shown = tableaus.value[count - 1 - back] ?? node.tableau;
  const point = (node.relaxation.values ?? []).map((value: Value, j: number): [string, Value] => [
    view.variables[j],
    value,
  ]);
  return (
    <section class="card basis" aria-labelledby="relaxation-title">
      <div class="bar">
        <h3 id="relaxation-title">The relaxation of node {node.id}</h3>
        <div class="buttons">
          <IconButton
            icon="back"
            label="Earlier tableau"
            idle={back >= count - 1}
            onClick={(): void => setStepped({ node, back: back + 1 })}
          />
          <span class="note">{count > 0 && `Tableau ${count - back} of ${count}`}</span>
          <IconButton
            icon="forward"
            label="Later tableau"
            idle={back === 0}
            onClick={(): void => setStepped({ node, back: back - 1 })}
          />
          <NumberSwitch exact={true} />
        </div>
      </div>
      <Additions view={view} node={node} />
      <Facts caption={node.relaxation.status === "optimal" ? "Optimum" : "Vertex"} items={point} />
      <p>{shown?.reason ?? "Two bounds cross, so there is no tableau."}</p>
      <Sheet view={shown} source={node} />
    </section>
  );
}
