import type { Verification, Violation } from "pivotkit";
import type { VNode } from "preact";
import { LIMITS } from "../limits.js";
import { fileStem } from "../state/filing.js";
import { download } from "../state/notices.js";
import { answer, beThorough, certify, failure, solver, stale } from "../state/solving.js";
import { showCount, typeset } from "../text.js";
import { NumberSwitch, write } from "../ui/numbers.js";
import { PagedTable, Scroller } from "../ui/table.js";
import type { Answer, Column, ConflictReport, Listing, Side } from "../worker/protocol.js";

const MOST_CONFLICT_LINES = 200;

const EXPLANATIONS: Readonly<Record<string, string>> = {
  Ray: "Start at the values and add any multiple of the ray: the point stays feasible, and the objective improves without end.",
  Multiplier:
    "Add up the constraints with these multipliers, a positive one on its lower bound and a negative one on its upper. No point within the variables' bounds meets the sum.",
  "Cost from": "The basis stays optimal while one cost moves within its range.",
  Price: "A price is the change of the objective for each unit that the binding bound rises.",
  "Bound from": "It holds while that bound stays within its range.",
};

function Table({ title, listing: { names, columns } }: { title: string; listing: Listing }): VNode | null {
  if (columns.length === 0 || names.length === 0) return null;
  const headers = columns.map((column: Column): string => column.title);
  const row = (index: number): VNode => (
    <tr key={index}>
      <th scope="row">
        <var>{names[index]}</var>
      </th>
      {columns.map(
        (column: Column): VNode => (
          <td key={column.title}>{write(column.values[index])}</td>
        ),
      )}
    </tr>
  );
  return (
    <div class="card">
      <PagedTable title={title} headers={["Name", ...headers]} names={names} row={row} />
      <p class="note">{headers.flatMap((header: string): string => EXPLANATIONS[header] ?? []).join(" ")}</p>
    </div>
  );
}

function Verdict({
  verification: { valid, proves, summary, notes, violations },
}: {
  verification: Verification;
}): VNode {
  const passed = proves === "feasible" ? "Only the point is verified" : "Verified";
  const [tone, title] = !valid
    ? ["bad", "Not verified"]
    : proves === "nothing"
      ? ["plain", "Nothing to verify"]
      : ["good", passed];
  return (
    <section class={`card proof ${tone}`} aria-label="The verifier's verdict">
      <h3>{title}</h3>
      <p>{[summary, ...notes].join(" ")}</p>
      {violations.map(
        ({ message }: Violation): VNode => (
          <p key={message}>{message}</p>
        ),
      )}
      <p class="note">The verifier checks the answer against the model, without the solver.</p>
    </section>
  );
}

function Conflict({ conflict: { sides, lines, minimal } }: { conflict: ConflictReport }): VNode {
  const hasConstraints = sides.some(({ kind }: Side): boolean => kind === "constraint");
  return (
    <div class="card">
      <h3>Conflict</h3>
      <p>
        These cannot all hold. {!minimal && "Some of them may not be needed."}
        {minimal && hasConstraints && "Take away any one constraint, and the rest can."}
      </p>
      <Scroller label="Conflict">
        <ul class="conflict">
          {lines.slice(0, MOST_CONFLICT_LINES).map(
            (line: string): VNode => (
              <li key={line}>{typeset(line)}</li>
            ),
          )}
        </ul>
      </Scroller>
      {lines.length > MOST_CONFLICT_LINES && <p class="note">The JSON has all {showCount(lines.length)}.</p>}
    </div>
  );
}

function save(result: Answer, format: "json" | "csv"): void {
  download(`${fileStem()}-result.${format}`, result[format]);
}

/** Offers to prove the verdict of a search, and then to save the proof. */
function Certificate({ answer: { isProvable, certificate } }: { answer: Answer }): VNode | null {
  if (certificate !== undefined) {
    return (
      <div class="bar">
        <p class="note">The certificate is a VIPR file, which other programs can check too.</p>
        <button type="button" onClick={(): void => download(`${fileStem()}.vipr`, certificate)}>
          Download certificate
        </button>
      </div>
    );
  }
  if (!isProvable) return null;
  const isBusy = solver.activity.value !== undefined || stale.value || failure.value !== undefined;
  return (
    <div class="bar">
      <p class="note">A certificate takes a second search, in exact arithmetic, which may be far slower.</p>
      <button type="button" disabled={isBusy} onClick={certify}>
        Prove it
      </button>
    </div>
  );
}

export function ResultsPanel(): VNode | null {
  const result = answer.value;
  if (result === undefined) return null;
  return (
    <div class="results">
      <div class="bar">
        <NumberSwitch exact={result.exact} />
        <div class="buttons">
          <button type="button" onClick={(): void => save(result, "json")}>
            Download JSON
          </button>
          <button type="button" onClick={(): void => save(result, "csv")}>
            Download CSV
          </button>
        </div>
      </div>
      <Verdict verification={result.verification} />
      <Certificate answer={result} />
      <p class="note">{result.remarks.join(" ")}</p>
      {!result.thorough && (
        <div class="bar">
          <p class="note">
            With over {showCount(LIMITS.thoroughEntries)} nonzeros, ranges and conflicts are found only on
            request.
          </p>
          <button type="button" onClick={beThorough}>
            Find them
          </button>
        </div>
      )}
      {result.conflict && <Conflict conflict={result.conflict} />}
      <Table title="Variables" listing={result.variables} />
      <Table title="Constraints" listing={result.constraints} />
    </div>
  );
}
