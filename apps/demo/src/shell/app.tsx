import type { TargetedEvent, VNode } from "preact";
import { dismiss, type Notice, notices } from "../state/notices.js";
import { presenting, tab } from "../state/tabs.js";
import { IconButton } from "../ui/icon.js";
import { Header } from "./header.js";
import { ModelPanel } from "./model-panel.js";
import { Panel, Tabs } from "./tabs.js";
import { RuleWarning, Verdict } from "./verdict.js";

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
