import type { ComponentChildren, TargetedEvent, VNode } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { showCount } from "../text.js";
import { IconButton } from "./icon.js";

const PAGE_ROWS = 25;

/** The sides on which a box hides some of what it holds. */
function hiddenSides({
  scrollLeft,
  scrollTop,
  scrollWidth,
  scrollHeight,
  clientWidth,
  clientHeight,
}: Element): string {
  const hidden = {
    "←": scrollLeft,
    "↑": scrollTop,
    "↓": scrollHeight - clientHeight - scrollTop,
    "→": scrollWidth - clientWidth - scrollLeft,
  };
  return Object.entries(hidden)
    .flatMap(([arrow, pixels]: [string, number]): string[] => (pixels > 2 ? [arrow] : []))
    .join(" ");
}

/** Lets what is too wide or too long scroll, also by keyboard. Many systems hide scroll bars, so it says when it does. */
export function Scroller({ label, children }: { label: string; children: ComponentChildren }): VNode {
  const box = useRef<HTMLElement>(null);
  const [more, setMore] = useState("");
  const measure = (): void => setMore(box.current ? hiddenSides(box.current) : "");
  useEffect((): (() => void) => {
    const observer = new ResizeObserver(measure);
    for (const element of [box.current as Element, ...(box.current as Element).children])
      observer.observe(element);
    return (): void => observer.disconnect();
  }, []);
  return (
    <div class="scrolling">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: only what has the focus can be scrolled by keyboard */}
      <section ref={box} class="scroller" aria-label={label} tabIndex={0} onScroll={measure}>
        {children}
      </section>
      {more && (
        <p class="note more" aria-hidden="true">
          Scroll for more {more}
        </p>
      )}
    </div>
  );
}

export interface PagedTableProps {
  readonly title: string;
  readonly headers: readonly string[];
  /** One for each row, to search in. */
  readonly names: readonly string[];
  /** The row whose page is shown first. */
  readonly marked?: number;
  row(index: number, placeOnPage: number): VNode;
}

/** A table of any length. Only one page of it is in the document. */
export function PagedTable({ title, headers, names, marked = 0, row }: PagedTableProps): VNode {
  const [search, setSearch] = useState("");
  const [chosenPage, setPage] = useState<number | undefined>(undefined);
  const isLong = names.length > PAGE_ROWS;
  const wanted = isLong ? search.toLowerCase() : "";
  const found = useMemo(
    (): number[] =>
      [...names.keys()].filter(
        (k: number): boolean => wanted === "" || names[k].toLowerCase().includes(wanted),
      ),
    [names, wanted],
  );
  const lastPage = Math.max(0, Math.ceil(found.length / PAGE_ROWS) - 1);
  const page = Math.min(lastPage, chosenPage ?? Math.floor(Math.max(0, marked) / PAGE_ROWS));
  const shown = found.slice(page * PAGE_ROWS, (page + 1) * PAGE_ROWS);
  const find = (text: string): void => {
    setSearch(text);
    setPage(0);
  };
  return (
    <div class="paged">
      <div class="bar">
        <h3>{title}</h3>
        {isLong && (
          <div class="pager">
            <input
              type="search"
              placeholder="Find a name"
              aria-label={`Find in ${title}`}
              value={search}
              onInput={(event: TargetedEvent<HTMLInputElement>): void => find(event.currentTarget.value)}
            />
            <span>
              {found.length === 0
                ? "None"
                : `${showCount(page * PAGE_ROWS + 1)}–${showCount(page * PAGE_ROWS + shown.length)} of ${showCount(found.length)}`}
            </span>
            <IconButton
              icon="back"
              label={`Previous page of ${title}`}
              idle={page === 0}
              onClick={(): void => setPage(page - 1)}
            />
            <IconButton
              icon="forward"
              label={`Next page of ${title}`}
              idle={page === lastPage}
              onClick={(): void => setPage(page + 1)}
            />
          </div>
        )}
      </div>
      <Scroller label={title}>
        <table class="listing">
          <thead>
            <tr>
              {headers.map(
                (header: string): VNode => (
                  <th key={header} scope="col">
                    {header}
                  </th>
                ),
              )}
            </tr>
          </thead>
          <tbody>{shown.map(row)}</tbody>
        </table>
      </Scroller>
    </div>
  );
}
