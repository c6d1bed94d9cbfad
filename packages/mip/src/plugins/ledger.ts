import type { PluginStatistics } from "../types.js";

/** One plug-in's statistics, while they are counted. */
export type Account = { -readonly [Key in keyof PluginStatistics]: PluginStatistics[Key] };

/** The statistics of a solve's plug-ins. They outlive a tree, so a restart remembers what has paid. */
export class Ledger {
  private readonly accounts = new Map<object, Account>();

  accountOf(kind: Account["kind"], plugin: { readonly name: string }): Account {
    const account = this.accounts.get(plugin) ?? { kind, name: plugin.name, calls: 0, work: 0, found: 0 };
    this.accounts.set(plugin, account);
    return account;
  }

  statistics(): PluginStatistics[] {
    return [...this.accounts.values()]
      .filter(({ calls }: Account): boolean => calls > 0)
      .map((account: Account): PluginStatistics => ({ ...account, work: Math.round(account.work) }));
  }
}
