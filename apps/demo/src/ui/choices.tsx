import type { TargetedEvent, VNode } from "preact";
import { useId } from "preact/hooks";

export interface ChoiceProps<Key extends string> {
  readonly label: string;
  readonly options: { readonly [Option in Key]?: string };
  readonly value: Key;
  /** Shown in place of the options, where there is nothing to choose. */
  readonly fixed?: string;
  onChange(value: Key): void;
}

function entriesOf<Key extends string>(options: ChoiceProps<Key>["options"]): [Key, string][] {
  return Object.entries(options) as [Key, string][];
}

export function Select<Key extends string>({
  label,
  options,
  value,
  fixed,
  onChange,
}: ChoiceProps<Key>): VNode {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select
        id={id}
        value={value}
        disabled={fixed !== undefined}
        onChange={(event: TargetedEvent<HTMLSelectElement>): void =>
          onChange(event.currentTarget.value as Key)
        }
      >
        {(fixed === undefined ? entriesOf(options) : [[value, fixed] as [Key, string]]).map(
          ([key, text]: [Key, string]): VNode => (
            <option key={key} value={key}>
              {text}
            </option>
          ),
        )}
      </select>
    </div>
  );
}

/** Radio buttons that look like one switch. */
export function Switch<Key extends string>({ label, options, value, onChange }: ChoiceProps<Key>): VNode {
  const name = useId();
  return (
    <div class="switch" role="radiogroup" aria-label={label}>
      {entriesOf(options).map(
        ([key, text]: [Key, string]): VNode => (
          <label key={key}>
            <input type="radio" name={name} checked={key === value} onChange={(): void => onChange(key)} />
            <span>{text}</span>
          </label>
        ),
      )}
    </div>
  );
}
