import type { DictionaryView, Value } from "@pivotkit/textbook";
import type { VNode } from "preact";
import { isZero } from "../text.js";
import { Num } from "../ui/numbers.js";
import { Scroller } from "../ui/table.js";
import { hasPrimalRatios, marks, Name, PivotButton, RestingValues } from "./cells.js";

function Term({
  view,
  coefficient,
  variable,
}: {
  view: DictionaryView;
  coefficient: Value;
  variable: number;
}): VNode {
  const negative = String(coefficient).startsWith("-");
  const size = typeof coefficient === "number" ? Math.abs(coefficient) : coefficient.replace("-", "");
  return (
    <span class="term">
      <span class="sign">{negative ? "−" : "+"}</span>
      {String(size) !== "1" && <Num value={size} />}
      <Name view={view} variable={variable} />
    </span>
  );
}

export function Dictionary({ view }: { view: DictionaryView }): VNode {
  const { columns, objectives, rows } = view;
  const withRatios = hasPrimalRatios(view);
  const terms = (coefficients: readonly Value[], leaving?: number): VNode[] => {
    const first = coefficients.findIndex((coefficient: Value): boolean => !isZero(coefficient));
    return coefficients.map(
      (coefficient: Value, k: number): VNode => (
        <td key={k} class={columns[k] === view.entering ? "enters" : ""}>
          {!isZero(coefficient) && (
            <PivotButton view={view} entering={columns[k]} leaving={leaving} isEntry={k === first}>
              <Term view={view} coefficient={coefficient} variable={columns[k]} />
            </PivotButton>
          )}
        </td>
      ),
    );
  };
  return (
    <>
      <Scroller label="Dictionary">
        <table class="sheet dictionary">
          <tbody>
            {rows.map(
              (
                { variable, constant, coefficients, ratio }: DictionaryView["rows"][number],
                position: number,
              ): VNode => (
                <tr key={position} class={marks(view, variable)}>
                  <th scope="row">
                    <Name view={view} variable={variable} />
                  </th>
                  <td>=</td>
                  <td>
                    <Num value={constant} />
                  </td>
                  {terms(coefficients, variable)}
                  {withRatios && (
                    <td class="ratio">
                      {ratio !== null && (
                        <>
                          <span class="word">ratio </span>
                          <Num value={ratio} />
                        </>
                      )}
                    </td>
                  )}
                </tr>
              ),
            )}
          </tbody>
          <tbody class="objectives">
            {objectives.map(
              ({ name, constant, coefficients }: DictionaryView["objectives"][number]): VNode => (
                <tr key={name}>
                  <th scope="row">
                    <var>{name}</var>
                  </th>
                  <td>=</td>
                  <td>
                    <Num value={constant} />
                  </td>
                  {terms(coefficients)}
                  {withRatios && <td />}
                </tr>
              ),
            )}
          </tbody>
        </table>
      </Scroller>
      <RestingValues view={view} />
    </>
  );
}
