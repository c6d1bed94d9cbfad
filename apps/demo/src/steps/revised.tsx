// The two views that are lists of variables, and so work at any size.
import type { GeometricView, RevisedView, Value, View, ViewVariable } from "@pivotkit/textbook";
import type { VNode } from "preact";
import { Num } from "../ui/numbers.js";
import { PagedTable } from "../ui/table.js";
import { Facts, marks, Name, PivotButton, RestingValues } from "./cells.js";

type Nonbasic = RevisedView["nonbasic"][number];
type Basic = RevisedView["basis"][number];
type Tight = GeometricView["tight"][number];
type Loose = GeometricView["loose"][number];

interface ListProps<Row> {
  readonly view: View;
  readonly title: string;
  /** What a click on a name asks for. */
  readonly side: "entering" | "leaving";
  readonly rows: readonly Row[];
  /** A field with no number in any row is left out. */
  readonly fields: Readonly<Record<string, (row: Row) => Value | null>>;
}

function List<Row extends { readonly variable: number }>({
  view,
  title,
  side,
  rows,
  fields,
}: ListProps<Row>): VNode {
  const used = Object.keys(fields).filter((field: string): boolean =>
    rows.some((row: Row): boolean => fields[field](row) !== null),
  );
  // The second half of a pivot goes with the first half that is shown.
  const isSecondHalf = (view.pivot?.method === "dual") === (side === "entering");
  const given = isSecondHalf ? { entering: view.entering, leaving: view.leaving } : {};
  const row = (index: number, placeOnPage: number): VNode => {
    const { variable } = rows[index];
    return (
      <tr key={index} class={marks(view, variable)}>
        <th scope="row">
          <PivotButton view={view} {...{ ...given, [side]: variable }} isEntry={placeOnPage === 0}>
            <Name view={view} variable={variable} />
          </PivotButton>
        </th>
        {used.map(
          (field: string): VNode => (
            <td key={field}>
              <Num value={fields[field](rows[index])} />
            </td>
          ),
        )}
      </tr>
    );
  };
  const names = rows.map(({ variable }: Row): string => view.variables[variable].name);
  return (
    <PagedTable
      title={title}
      headers={["Name", ...used]}
      names={names}
      marked={rows.findIndex(({ variable }: Row): boolean => variable === view[side])}
      row={row}
    />
  );
}

function StepLength({ view }: { view: View }): VNode {
  return <Facts caption="Step length" items={view.pivot ? [["t", view.pivot.step]] : []} />;
}

export function Revised({ view }: { view: RevisedView }): VNode {
  return (
    <>
      <Facts
        caption="Prices y"
        items={view.prices.map((price: Value, i: number): [string, Value] => [view.constraints[i], price])}
      />
      <div class="pair">
        <List
          view={view}
          title="Nonbasic"
          side="entering"
          rows={view.nonbasic}
          fields={{
            "Reduced cost": (row: Nonbasic): Value => row.reducedCost,
            "Leaving row": (row: Nonbasic): Value | null => row.rowEntry,
            Ratio: (row: Nonbasic): Value | null => row.ratio,
          }}
        />
        <List
          view={view}
          title="Basic"
          side="leaving"
          rows={view.basis}
          fields={{
            Value: (row: Basic): Value => view.variables[row.variable].value,
            u: (row: Basic): Value | null => row.columnEntry,
            Ratio: (row: Basic): Value | null => row.ratio,
          }}
        />
      </div>
      <StepLength view={view} />
      <RestingValues view={view} />
    </>
  );
}

export function RowBasis({ view }: { view: GeometricView }): VNode {
  const coordinates = (read: (j: number) => Value | undefined): [string, Value][] =>
    view.variables.flatMap(({ name, kind }: ViewVariable, j: number): [string, Value][] => {
      const value = kind === "variable" || (kind === "artificial" && view.phase === 1) ? read(j) : undefined;
      return value === undefined ? [] : [[name, value]];
    });
  return (
    <>
      <Facts caption="Vertex v" items={coordinates((j: number): Value => view.variables[j].value)} />
      <div class="pair">
        <List
          view={view}
          title="Row basis"
          side="entering"
          rows={view.tight}
          fields={{ u: (row: Tight): Value => row.multiplier }}
        />
        <List
          view={view}
          title="Other rows"
          side="leaving"
          rows={view.loose}
          fields={{
            Slack: (row: Loose): Value => view.variables[row.variable].value,
            Rate: (row: Loose): Value | null => row.rate,
            Ratio: (row: Loose): Value | null => row.ratio,
          }}
        />
      </div>
      <Facts caption="Edge d" items={coordinates((j: number): Value | undefined => view.direction?.[j])} />
      <StepLength view={view} />
    </>
  );
}
