// The reader's choices, each with its labels. Links and stored drafts hold these keys, so never rename one.
import type { MethodName, RuleName } from "pivotkit";

/** Listed here so that the page need not load the rules themselves. The type keeps the list whole. */
export const BUILT_IN_RULES: Readonly<Record<RuleName, string>> = {
  bland: "Bland",
  dantzig: "Dantzig",
  "largest-decrement": "Largest decrement",
  random: "Random",
  lexicographic: "Lexicographic",
  devex: "Devex",
  "steepest-edge": "Steepest edge",
  zadeh: "Zadeh",
  cunningham: "Cunningham",
  "shadow-vertex": "Shadow vertex",
  "random-facet": "Random facet",
  "positive-edge": "Positive edge",
};

/** The methods that choose their own pivots, and so have no rule, no Phase I and no cure for cycling. */
export const RULELESS_METHODS: Readonly<Record<MethodName, string>> = {
  "criss-cross": "Criss-cross",
  "self-dual": "Self-dual",
};

export function isRuleless(method: string): method is MethodName {
  return Object.hasOwn(RULELESS_METHODS, method);
}

/** Who can run in a race against the reader's rule. */
export const RIVALS = { ...BUILT_IN_RULES, ...RULELESS_METHODS } as const;
export const RUNNERS = { own: "Your rule", ...RIVALS } as const;

export const CHOICES = {
  rule: { auto: "Automatic", ...BUILT_IN_RULES, own: "Your rule" },
  method: { primal: "Primal", dual: "Dual", geometric: "Geometric", ...RULELESS_METHODS },
  phase1: { artificial: "Artificial", auxiliary: "Auxiliary", composite: "Composite" },
  antiCycling: { bland: "Bland", lexicographic: "Lexicographic", perturbation: "Perturbation", none: "None" },
  view: { tableau: "Tableau", dictionary: "Dictionary", revised: "Revised", geometric: "Row basis" },
  numbers: { fractions: "Fractions", decimals: "Decimals" },
} as const;

export type Settings = { readonly [Key in keyof typeof CHOICES]: keyof (typeof CHOICES)[Key] };

export type Method = Settings["method"];

/** The settings that change which pivots are made. */
export type SolverSettings = Omit<Settings, "view" | "numbers">;

export const DEFAULT_SETTINGS: Settings = {
  rule: "auto",
  method: "primal",
  phase1: "artificial",
  antiCycling: "bland",
  view: "tableau",
  numbers: "fractions",
};

/** Settings from a link or from storage. A missing one takes its default, and an unknown value is an error. */
export function readSettings(stored: unknown): Settings {
  if (typeof stored !== "object" || stored === null) throw new Error("its settings are missing");
  const settings: Record<string, unknown> = { ...DEFAULT_SETTINGS };
  for (const [key, value] of Object.entries(stored)) {
    if (!Object.hasOwn(CHOICES, key)) continue;
    if (typeof value !== "string" || !Object.hasOwn(CHOICES[key as keyof Settings], value)) {
      throw new Error(`its setting "${key}" has a value that this page does not know`);
    }
    settings[key] = value;
  }
  return settings as Settings;
}
