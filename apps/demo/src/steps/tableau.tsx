import type { TableauView, Value } from "@pivotkit/textbook";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { isZero } from "../text.js";
import { Num } from "../ui/numbers.js";
import { Scroller } from "../ui/table.js";
import { Facts, hasPrimalRatios, marks, Name, PivotButton, RestingValues } from "./cells.js";

function Inverse({ view, inverse }: { view: TableauView; inverse: readonly (readonly Value[])[] }): VNode {
  return (
    <Scroller label="Basis inverse">
      <table class="sheet">
        <thead>
          <tr>
            <td />
            {view.constraints.map(
              (name: string): VNode => (
                <th key={name} scope="col">
                  <var>{name}</var>
                </th>
              ),
            )}
          </tr>
        </thead>
        <tbody>
          {inverse.map(
            (entries: readonly Value[], position: number): VNode => (
              <tr key={position}>
                <th scope="row">
                  <Name view={view} variable={view.rows[position].variable} />
                </th>
                {entries.map(
                  (entry: Value, k: number): VNode => (
                    <td key={k}>
                      <Num value={entry} />
                    </td>
                  ),
                )}
              </tr>
            ),
          )}
        </tbody>
      </table>
    </Scroller>
  );
}

export function Tableau({ view }: { view: TableauView }): VNode {
  const { columns, objectives, rows, dualRatios, duals, basisInverse } = view;
  const [showsInverse, showInverse] = useState(false);
  const withRatios = hasPrimalRatios(view);
  const column = (k: number): string => (columns[k] === view.entering ? "enters" : "");
  const plain = (values: readonly (Value | null)[]): VNode[] =>
    values.map(
      (value: Value | null, k: number): VNode => (
        <td key={k} class={column(k)}>
          <Num value={value} />
        </td>
      ),
    );
  return (
    <>
      <Scroller label="Tableau">
        <table class="sheet tableau">
          <thead>
            <tr>
              <td />
              {columns.map(
                (variable: number, k: number): VNode => (
                  <th key={k} scope="col" class={column(k)}>
                    <PivotButton view={view} entering={variable} isEntry={k === 0}>
                      <Name view={view} variable={variable} />
                    </PivotButton>
                  </th>
                ),
              )}
              <th scope="col" class="ruled word">
                value
              </th>
              {withRatios && (
                <th scope="col" class="word">
                  ratio
                </th>
              )}
            </tr>
          </thead>
          <tbody class="objectives">
            {objectives.map(
              ({ name, coefficients, value }: TableauView["objectives"][number]): VNode => (
                <tr key={name}>
                  <th scope="row">
                    <var>{name}</var>
                  </th>
                  {plain(coefficients)}
                  <td class="ruled">
                    <Num value={value} />
                  </td>
                  {withRatios && <td />}
                </tr>
              ),
            )}
          </tbody>
          <tbody>
            {rows.map(
              (
                { variable, coefficients, value, ratio }: TableauView["rows"][number],
                position: number,
              ): VNode => (
                <tr key={position} class={marks(view, variable)}>
                  <th scope="row">
                    <PivotButton view={view} leaving={variable}>
                      <Name view={view} variable={variable} />
                    </PivotButton>
                  </th>
                  {coefficients.map(
                    (entry: Value, k: number): VNode => (
                      <td key={k} class={`${column(k)} ${isZero(entry) ? "zero" : ""}`}>
                        <PivotButton view={view} entering={columns[k]} leaving={variable}>
                          <Num value={entry} />
                        </PivotButton>
                      </td>
                    ),
                  )}
                  <td class="ruled">
                    <Num value={value} />
                  </td>
                  {withRatios && (
                    <td class="ratio">
                      <Num value={ratio} />
                    </td>
                  )}
                </tr>
              ),
            )}
          </tbody>
          {dualRatios && (
            <tfoot>
              <tr>
                <th scope="row" class="word">
                  ratio
                </th>
                {plain(dualRatios)}
                <td class="ruled" />
              </tr>
            </tfoot>
          )}
        </table>
      </Scroller>
      <RestingValues view={view} />
      <Facts
        caption="Prices"
        items={(duals ?? []).map((dual: Value, i: number): [string, Value] => [view.constraints[i], dual])}
      />
      {basisInverse !== undefined && basisInverse.length > 0 && (
        <details
          onToggle={({ currentTarget }: Event): void =>
            showInverse((currentTarget as HTMLDetailsElement).open)
          }
          open={showsInverse}
        >
          <summary>The basis inverse, B⁻¹</summary>
          {showsInverse && <Inverse view={view} inverse={basisInverse} />}
        </details>
      )}
    </>
  );
}
