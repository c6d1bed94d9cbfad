import type { FunctionComponent, VNode } from "preact";
import { useEffect, useErrorBoundary, useState } from "preact/hooks";
import { ResultsPanel } from "../results/panel.js";
import { openings } from "../state/session.js";
import { outline, stale } from "../state/solving.js";
import { TABS, type Tab, tab } from "../state/tabs.js";
import { StepsPanel } from "../steps/panel.js";
import { messageOf } from "../text.js";

/** Only an integer model has a tree, but the open tab stays while the reader edits. */
function offeredTabs(): Tab[] {
  const hasTree = (outline.value?.integers ?? 0) > 0 || tab.value === "tree";
  return (Object.keys(TABS) as Tab[]).filter((key: Tab): boolean => key !== "tree" || hasTree);
}

function showTab(key: Tab): void {
  tab.value = key;
}

function moveAmongTabs(event: KeyboardEvent): void {
  const order = offeredTabs();
  const stride = event.key === "ArrowRight" ? 1 : event.key === "ArrowLeft" ? order.length - 1 : 0;
  if (stride === 0 || event.altKey) return;
  event.preventDefault();
  showTab(order[(order.indexOf(tab.peek()) + stride) % order.length]);
  document.getElementById(`tab-${tab.peek()}`)?.focus();
}

export function Tabs(): VNode {
  return (
    <div class="tabs" role="tablist" aria-label="Views">
      {offeredTabs().map(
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

/** The JavaScript editor and the tree are fetched only for those who open them. */
const LAZY_PANELS = {
  rule: async (): Promise<FunctionComponent> => (await import("../race/panel.js")).RulePanel,
  tree: async (): Promise<FunctionComponent> => (await import("../tree/panel.js")).TreePanel,
} as const;

function LazyPanel({ name }: { name: keyof typeof LAZY_PANELS }): VNode {
  const [loaded, setLoaded] = useState<{ Loaded: FunctionComponent } | string>("Loading…");
  useEffect((): void => {
    LAZY_PANELS[name]().then(
      (Loaded: FunctionComponent): void => setLoaded({ Loaded }),
      (): void => setLoaded("This part of the page did not load. Reload to try again."),
    );
  }, []);
  return typeof loaded === "string" ? <p class="note">{loaded}</p> : <loaded.Loaded />;
}

/** A view that cannot be drawn must not take the editor, and the reader's text, with it. */
export function Panel(): VNode {
  const [error, retry] = useErrorBoundary();
  useEffect((): void => (error ? retry() : undefined), [stale.value, tab.value, openings.value]);
  if (error) return <p class="notice error">This view could not be drawn: {messageOf(error)}</p>;
  if (tab.value === "rule") return <LazyPanel name="rule" />;
  return (
    <div class="answer" inert={stale.value}>
      {tab.value === "steps" && <StepsPanel />}
      {tab.value === "tree" && <LazyPanel name="tree" />}
      {tab.value === "results" && <ResultsPanel />}
    </div>
  );
}
