import { javascriptLanguage } from "@codemirror/lang-javascript";
import { batch, computed, signal } from "@preact/signals";
import type { VNode } from "preact";
import { Editor, type Remark } from "../editor/editor.js";
import { STARTER_RULE } from "../gallery.js";
import { isRuleless, RIVALS } from "../settings.js";
import type { Draft } from "../state/drafts.js";
import { dismiss, notify } from "../state/notices.js";
import { family, race, racer, rivals, startRace, stopRace } from "../state/racing.js";
import { approveRule, choose, draft, edit, openings, settings } from "../state/session.js";
import { failure } from "../state/solving.js";
import { tab } from "../state/tabs.js";
import { Select } from "../ui/choices.js";
import { Notices } from "../ui/notices.js";
import type { Failure, Runner } from "../worker/protocol.js";
import { FAMILY_NAMES } from "./families.js";
import { Standings } from "./standings.js";

const REFERENCE = {
  "candidates()": "the variables that may enter",
  "gains.value[j]": "j's rate of improvement",
  "stepLength(j)": "how far j could move",
  "column(j), row(p)": "parts of the tableau",
  "value(j), reducedCost(j)": "j's state",
  "iteration, phase": "where the solve stands",
  "exact.reducedCost(j), …": "the same in fractions, in a small model",
  "random()": "a seeded number in [0, 1)",
};

/** Browsers give no line for a module's syntax error, but the editor's parser does. */
function lineOfSyntaxError(code: string): number | undefined {
  const cursor = javascriptLanguage.parser.parse(code).cursor();
  while (cursor.next()) if (cursor.type.isError) return code.slice(0, cursor.from).split("\n").length;
  return undefined;
}

const raceFailure = computed((): Failure | undefined => race.value?.failure);
const remarks = computed((): Remark[] => {
  const trouble = [raceFailure.value, failure.value].find(
    (candidate: Failure | undefined): boolean => candidate?.source === "rule",
  );
  return trouble
    ? [
        {
          severity: "error",
          message: trouble.message,
          line: trouble.line ?? lineOfSyntaxError(draft.peek().ruleCode),
        },
      ]
    : [];
});

function stepThrough(): void {
  batch((): void => {
    approveRule();
    const { method } = settings.peek();
    choose({ rule: "own", method: isRuleless(method) ? "primal" : method });
    tab.value = "steps";
  });
}

/** Rises each time the code in the editor is replaced from outside it. */
const replacements = signal(0);

function replaceRule(rule: Pick<Draft, "ruleCode" | "ruleIsForeign">): void {
  batch((): void => {
    dismiss("rule");
    edit(rule);
    replacements.value++;
  });
}

function restoreStarter(): void {
  const { ruleCode, ruleIsForeign } = draft.peek();
  replaceRule({ ruleCode: STARTER_RULE, ruleIsForeign: false });
  const action = { label: "Undo", run: (): void => replaceRule({ ruleCode, ruleIsForeign }) };
  notify({ topic: "rule", tone: "info", text: "The starter rule is back.", action });
}

/** After an edit, the notice's way back would overwrite it. */
function editRule(ruleCode: string): void {
  dismiss("rule");
  edit({ ruleCode });
}

function toggleRival(rival: Runner): void {
  const chosen = rivals.peek();
  rivals.value = (Object.keys(RIVALS) as Runner[]).filter(
    (rule: Runner): boolean => chosen.includes(rule) !== (rule === rival),
  );
}

function chooseFamily(value: keyof typeof FAMILY_NAMES): void {
  family.value = value;
}

function Entry(): VNode {
  const activity = racer.activity.value;
  const halted = race.value?.stoppedAt;
  return (
    <div class="card entry">
      <fieldset>
        <legend>Race against</legend>
        {(Object.entries(RIVALS) as [Runner, string][]).map(
          ([rule, name]: [Runner, string]): VNode => (
            <label key={rule}>
              <input
                type="checkbox"
                checked={rivals.value.includes(rule)}
                onChange={(): void => toggleRival(rule)}
              />
              {name}
            </label>
          ),
        )}
      </fieldset>
      <Select
        label="On this model, and then on"
        options={FAMILY_NAMES}
        value={family.value}
        onChange={chooseFamily}
      />
      <div class="buttons">
        <button type="button" class="primary" onClick={startRace}>
          Run the race
        </button>
        <button type="button" onClick={stepThrough}>
          Step through my rule
        </button>
        {activity !== undefined && (
          <button type="button" onClick={stopRace}>
            Stop the race
          </button>
        )}
      </div>
      <p class="note race-state">{activity ?? (halted && `Stopped at: ${halted}`)}</p>
    </div>
  );
}

export function RulePanel(): VNode {
  const { ruleCode, ruleIsForeign } = draft.value;
  const trouble = raceFailure.value;
  return (
    <div class="answer">
      {ruleIsForeign && (
        <div class="notice caution" role="alert">
          <p>
            <strong>This rule came with a link, and has not run.</strong> It is JavaScript, and can do
            whatever this page can. Read it before you run it.
          </p>
        </div>
      )}
      <div class="workbench">
        <div class="code">
          <Editor
            key={`${openings.value} ${replacements.value}`}
            label="Rule code"
            initial={ruleCode}
            language={javascriptLanguage}
            remarks={remarks.value}
            onChange={editRule}
          />
          <div class="remarks" aria-live="polite">
            {trouble && (
              <p class="error">
                {trouble.source === "model" ? `The model: ${trouble.message}` : trouble.message}
              </p>
            )}
          </div>
          <Notices topics={["rule"]} />
          <div class="bar under-code">
            <details>
              <summary>What the view offers</summary>
              <dl class="reference">
                {Object.entries(REFERENCE).map(
                  ([member, meaning]: [string, string]): VNode => (
                    <div key={member}>
                      <dt>{member}</dt>
                      <dd>{meaning}</dd>
                    </div>
                  ),
                )}
              </dl>
              <p class="note">
                Saved as a file, the same code runs with <code>pivotkit solve --rule</code>.
              </p>
            </details>
            {ruleCode !== STARTER_RULE && (
              <button type="button" onClick={restoreStarter}>
                Restore the starter rule
              </button>
            )}
          </div>
        </div>
        <Entry />
      </div>
      {race.value && <Standings race={race.value} />}
    </div>
  );
}
