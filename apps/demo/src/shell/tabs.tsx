import type { FunctionComponent, VNode } from "preact";
import { useEffect, useErrorBoundary, useState } from "preact/hooks";
import { ResultsPanel } from "../results/panel.js";
import { openings } from "../state/session.js";
import { stale } from "../state/solving.js";
import { TABS, type Tab, tab } from "../state/tabs.js";
import { StepsPanel } from "../steps/panel.js";
import { messageOf } from "../text.js";

const TAB_ORDER = Object.keys(TABS) as Tab[];

function showTab(key: Tab): void {
  tab.value = key;
}

function moveAmongTabs(event: KeyboardEvent): void {
  const stride = event.key === "ArrowRight" ? 1 : event.key === "ArrowLeft" ? TAB_ORDER.length - 1 : 0;
  if (stride === 0 || event.altKey) return;
  event.preventDefault();
  showTab(TAB_ORDER[(TAB_ORDER.indexOf(tab.peek()) + stride) % TAB_ORDER.length]);
  document.getElementById(`tab-${tab.peek()}`)?.focus();
}

export function Tabs(): VNode {
  return (
    <div class="tabs" role="tablist" aria-label="Views">
      {TAB_ORDER.map(
        (key: Tab): VNode => (
          <button
            key={key}
            type="button"
            role="tab"
            id={`tab-${key}`}
            aria-selected={key === tab.value}
            aria-controls="panel"
            tabIndex={key === tab.value ? 0 : -1}
            onClick={(): void => showTab(key)}
            onKeyDown={moveAmongTabs}
          >
            {TABS[key]}
          </button>
        ),
      )}
    </div>
  );
}

/** The JavaScript editor is fetched only for those who open it. */
function LazyRulePanel(): VNode {
  const [loaded, setLoaded] = useState<{ RulePanel: FunctionComponent } | string>("Loading…");
  useEffect((): void => {
    import("../race/panel.js").then(setLoaded, (): void =>
      setLoaded("This part of the page did not load. Reload to try again."),
    );
  }, []);
  return typeof loaded === "string" ? <p class="note">{loaded}</p> : <loaded.RulePanel />;
}

/** A view that cannot be drawn must not take the editor, and the reader's text, with it. */
export function Panel(): VNode {
  const [error, retry] = useErrorBoundary();
  useEffect((): void => (error ? retry() : undefined), [stale.value, tab.value, openings.value]);
  if (error) return <p class="notice error">This view could not be drawn: {messageOf(error)}</p>;
  if (tab.value === "rule") return <LazyRulePanel />;
  return (
    <div class="answer" inert={stale.value}>
      {tab.value === "steps" ? <StepsPanel /> : <ResultsPanel />}
    </div>
  );
}
