import type { FunctionComponent, TargetedEvent, VNode } from "preact";
import { useEffect, useErrorBoundary, useState } from "preact/hooks";
import { ResultsPanel } from "../results/panel.js";
import { dismiss, type Notice, notices } from "../state/notices.js";
import { openings, presenting, type Tab, tab } from "../state/session.js";
import { stale } from "../state/solving.js";
import { StepsPanel } from "../steps/panel.js";
import { messageOf } from "../text.js";
import { IconButton } from "../ui/icon.js";
import { Header } from "./header.js";
import { ModelPanel } from "./model-panel.js";
import { RuleWarning, Verdict } from "./verdict.js";

const TABS: Readonly<Record<Tab, string>> = { steps: "Steps", results: "Results", rule: "Your rule" };
const TAB_ORDER = Object.keys(TABS) as Tab[];

function Notices(): VNode {
  return (
    <div class="notices" aria-live="polite">
      {notices.value.map(
        ({ topic, tone, text, action, copyable }: Notice): VNode => (
          <div key={topic} class={`notice ${tone}`}>
            <p>{text}</p>
            {copyable !== undefined && (
              <textarea
                readOnly
                aria-label="Text to copy"
                value={copyable}
                onFocus={(event: TargetedEvent<HTMLTextAreaElement>): void => event.currentTarget.select()}
              />
            )}
            {action && (
              <button type="button" onClick={action.run}>
                {action.label}
              </button>
            )}
            <IconButton icon="close" label="Dismiss" onClick={(): void => dismiss(topic)} />
          </div>
        ),
      )}
    </div>
  );
}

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

function Tabs(): VNode {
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
function Panel(): VNode {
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

export function App(): VNode {
  return (
    <>
      <Header />
      <main class={presenting.value ? "presenting" : ""}>
        <ModelPanel />
        <section class="work" aria-labelledby="work-title">
          <h2 id="work-title" class="unseen">
            Solution
          </h2>
          <div class="bar top">
            <Verdict />
            <Tabs />
          </div>
          <RuleWarning />
          <div id="panel" role="tabpanel" aria-labelledby={`tab-${tab.value}`}>
            <Panel />
          </div>
        </section>
        <Notices />
      </main>
    </>
  );
}
