import { PluginError } from "@pivotkit/core";
import type { Reason } from "../search/deductions.js";
import type { Workspace } from "../search/workspace.js";
import type { IntegerProblem, Row } from "../types.js";
import type { Account } from "./ledger.js";
import type { RelaxationView } from "./types.js";

/** What the views of all kinds of plug-in have in common, and the keeping of their budgets. */
export class View implements RelaxationView {
  readonly problem: IntegerProblem;
  readonly rows: readonly Row[];
  readonly values: Float64Array;
  /** Of the plug-in that is running. */
  protected account: Account | undefined;
  private lastWork = 0;
  /** By column, the number of the latest row checked that has it. */
  private readonly lastChecked: Float64Array;
  private checks = 0;

  constructor(protected readonly workspace: Workspace) {
    this.problem = workspace.problem;
    this.rows = workspace.stage.rows;
    this.values = workspace.lp.relaxation.values;
    this.lastChecked = new Float64Array(this.values.length);
  }

  get depth(): number {
    return this.workspace.depth;
  }

  get cutoff(): number {
    return this.workspace.objective.cutoff();
  }

  get objective(): number {
    return this.workspace.lp.relaxation.objective;
  }

  get workLeft(): number {
    return this.lastWork - this.workspace.session.control.work;
  }

  spend(work: number): void {
    if (!(work >= 0 && work < Infinity)) this.refuse(`spent ${work}, which is not an amount of work`);
    this.workspace.session.control.spend(work);
  }

  name(column: number): string {
    const { session, stage } = this.workspace;
    return (session.options.nameOf ?? String)(stage.origin[column]);
  }

  lower(column: number): number {
    return this.workspace.domain.lower(column);
  }

  upper(column: number): number {
    return this.workspace.domain.upper(column);
  }

  random(): number {
    return this.workspace.session.random();
  }

  candidates(): readonly number[] {
    return this.workspace.lp.fractional();
  }

  /** Runs a plug-in with a budget, and books the call and its work. */
  call(account: Account, budget: number, action: () => void): void {
    const { control } = this.workspace.session;
    const before = control.work;
    this.account = account;
    this.lastWork = before + budget;
    account.calls++;
    try {
      action();
    } finally {
      account.work += control.work - before;
    }
  }

  protected refuse(fault: string): never {
    throw new PluginError(`${this.account?.kind ?? "plug-in"} "${this.account?.name ?? ""}" ${fault}`);
  }

  protected checkColumn(column: number): void {
    if (this.values[column] === undefined || typeof column !== "number")
      this.refuse(`named ${column}, which is not a column`);
  }

  protected checkRow({ index, value, lower, upper }: Row): void {
    const { lastChecked } = this;
    const check = ++this.checks;
    if (value.length !== index.length || !(lower < Infinity && upper > -Infinity)) {
      this.refuse("gave a row that lacks a coefficient for each column, or a lower and an upper bound");
    }
    for (let k = 0; k < index.length; k++) {
      const column = index[k];
      if (!(Number.isInteger(column) && lastChecked[column] < check)) {
        this.checkColumn(column);
        this.refuse("gave a row that has a column twice");
      }
      if (!Number.isFinite(value[k])) this.refuse(`gave a row with the coefficient ${value[k]}`);
      lastChecked[column] = check;
    }
  }

  /** Narrows a column's bounds, to whole ones if it is an integer. */
  protected narrow(column: number, lower: number, upper: number, reason: Reason): void {
    const { domain } = this.workspace;
    this.checkColumn(column);
    if (!(lower < Infinity && upper > -Infinity))
      this.refuse(`gave "${this.name(column)}" the bounds ${lower} and ${upper}`);
    const isInteger = domain.integer[column] === 1;
    domain.tighten(2 * column, isInteger ? Math.ceil(lower) : lower, reason);
    domain.tighten(2 * column + 1, isInteger ? Math.ceil(-upper) : -upper, reason);
  }
}
