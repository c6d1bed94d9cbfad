import type { TargetedEvent, VNode } from "preact";
import { dismiss, type Notice, notices } from "../state/notices.js";
import { IconButton } from "./icon.js";

/** The notices on some topics. They take room of their own beside what they are about, and so cover nothing. */
export function Notices({ topics }: { topics: readonly Notice["topic"][] }): VNode {
  const shown = notices.value.filter(({ topic }: Notice): boolean => topics.includes(topic));
  return (
    <div class="notices" aria-live="polite">
      {shown.map(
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
