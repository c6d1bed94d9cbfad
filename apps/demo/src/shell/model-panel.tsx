import type { Warning } from "@pivotkit/model";
import { computed } from "@preact/signals";
import type { VNode } from "preact";
import { Editor, type Remark } from "../editor/editor.js";
import { modelLanguage } from "../editor/model-language.js";
import { LIMITS } from "../limits.js";
import { CHOICES, isRuleless, type Method, type Settings } from "../settings.js";
import { approveRule, choose, draft, edit, openings, settings } from "../state/session.js";
import { answer, failure, outline, stale } from "../state/solving.js";
import { tab } from "../state/tabs.js";
import { counted, showCount } from "../text.js";
import { Select } from "../ui/choices.js";
import { Notices } from "../ui/notices.js";
import type { Outline } from "../worker/protocol.js";
import { ModelBar } from "./model-bar.js";

const PREVIEW_CHARACTERS = 50_000;
/** The others are only marked in the text. */
const MOST_WARNINGS = 5;

const remarks = computed((): Remark[] => {
  if (failure.value?.source === "model") return [{ ...failure.value, severity: "error" }];
  const warnings = stale.value ? [] : (answer.value?.warnings ?? outline.value?.warnings ?? []);
  return warnings.map((warning: Warning): Remark => ({ ...warning, severity: "warning" }));
});

function describeSize({ variables, integers, constraints, entries }: Outline): string {
  const whole = integers > 0 ? ` (${showCount(integers)} integer)` : "";
  return `${counted(variables, "variable")}${whole}, ${counted(constraints, "constraint")}, ${counted(entries, "nonzero")}`;
}

/** Choosing one's own rule asks for it to run. One that came by link is shown first. */
function chooseRule(rule: Settings["rule"]): void {
  if (rule === "own" && draft.peek().ruleIsForeign) tab.value = "rule";
  else if (rule === "own") approveRule();
  choose({ rule });
}

/** What a method has in place of the primal method's choice of Phase I. */
const OWN_PHASE_1: Partial<Record<Method, string>> = { dual: "Dual Phase I", geometric: "Auxiliary" };

function SolverChoices(): VNode {
  const { rule, method, phase1, antiCycling } = settings.value;
  const unused = isRuleless(method) ? "Not used" : undefined;
  return (
    <div class="settings">
      <Select label="Rule" options={CHOICES.rule} value={rule} fixed={unused} onChange={chooseRule} />
      <Select
        label="Method"
        options={CHOICES.method}
        value={method}
        onChange={(value: Method): void => choose({ method: value })}
      />
      <Select
        label="Phase I"
        options={CHOICES.phase1}
        value={phase1}
        fixed={unused ?? OWN_PHASE_1[method]}
        onChange={(value: Settings["phase1"]): void => choose({ phase1: value })}
      />
      <Select
        label="Cure for cycling"
        options={CHOICES.antiCycling}
        value={antiCycling}
        fixed={unused}
        onChange={(value: Settings["antiCycling"]): void => choose({ antiCycling: value })}
      />
    </div>
  );
}

export function ModelPanel(): VNode {
  const { text } = draft.value;
  const tooLong = text.length > LIMITS.editedCharacters;
  const unlisted = remarks.value.length - MOST_WARNINGS;
  return (
    <section class="model" aria-label="Model">
      <ModelBar />
      <Editor
        key={openings.value}
        label="Model text"
        initial={tooLong ? text.slice(0, PREVIEW_CHARACTERS) : text}
        readOnly={tooLong}
        language={modelLanguage}
        remarks={remarks.value}
        onChange={(changed: string): void => edit({ text: changed })}
      />
      <p class="note size">{outline.value ? describeSize(outline.value) : "LP, MPS or JSON"}</p>
      <Notices topics={["storage"]} />
      {tooLong && (
        <p class="note">
          This model is too long to edit here. Its beginning is shown, and all of it is solved.
        </p>
      )}
      <div class="remarks" aria-live="polite">
        {remarks.value.slice(0, MOST_WARNINGS).map(
          ({ severity, message, line }: Remark): VNode => (
            <p key={`${line} ${message}`} class={severity}>
              {severity === "warning" && line ? `line ${line}: ${message}` : message}
            </p>
          ),
        )}
        {unlisted > 0 && <p class="warning">and {counted(unlisted, "more warning")}</p>}
      </div>
      <SolverChoices />
    </section>
  );
}
