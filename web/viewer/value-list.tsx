import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { type Json, leavesOf, valueAt } from "../../shared/core/json.ts";
import { citedText, count, labelOf, NONE, textOf } from "../lib/format.ts";
import type { Evidence } from "../lib/wire.ts";
import { Badge } from "../ui/badge.tsx";
import { Confidence } from "./confidence.tsx";
import { Snippet } from "./snippet.tsx";

const AT_ONCE = 300;

const parentOf = (path = "") => path.slice(0, path.lastIndexOf("/"));

/** The values, with the invalid ones that are no leaves, grouped by what holds them. The top level comes first. */
function leavesIn(content: Json, invalid: string[]): (readonly [string, Json | undefined])[] {
  const all = new Map<string, Json | undefined>(content === null ? [] : leavesOf(content));
  for (const path of invalid)
    if (!all.has(path)) all.set(path, valueAt(content, path) === undefined ? null : undefined);
  const groups = new Map<string, [string, Json | undefined][]>([["", []]]);
  for (const leaf of all)
    if (!groups.get(parentOf(leaf[0]))?.push(leaf)) groups.set(parentOf(leaf[0]), [leaf]);
  return [...groups.values()].flat();
}

/** Every value with its confidence, under the name of the object or row that holds it. */
export function ValueList({
  evidence,
  selected,
  onSelect,
}: {
  evidence: Evidence;
  selected?: string;
  onSelect(path: string): void;
}) {
  const { content, fieldEvidence, invalidProperties } = evidence;
  const leaves = useMemo(() => leavesIn(content, invalidProperties), [content]);
  const [limit, setLimit] = useState(AT_ONCE);
  const shown = leaves.slice(0, Math.max(limit, leaves.findIndex(([path]) => path === selected) + 1));
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const row = list.current?.querySelector<HTMLElement>('[aria-pressed="true"]');
    const panel = list.current?.parentElement;
    if (!row || !panel) return;
    const isInView =
      row.offsetTop >= panel.scrollTop &&
      row.offsetTop + row.offsetHeight <= panel.scrollTop + panel.clientHeight;
    if (!isInView) panel.scrollTop = row.offsetTop - panel.clientHeight / 3;
  }, [selected]);

  return (
    <div ref={list}>
      {shown.map(([path, value], index) => {
        const proof = fieldEvidence[path];
        const parent = parentOf(path);
        const isSelected = path === selected;
        return (
          <div key={path}>
            {parent !== parentOf(shown[index - 1]?.[0]) && <p class="group">{labelOf(parent)}</p>}
            <button
              type="button"
              class="value"
              aria-pressed={isSelected}
              onClick={() => onSelect(path)}
              onKeyUp={() => onSelect(path)}
            >
              <span class="muted">{labelOf(path.slice(parent.length))}</span>
              <span>{citedText(value, proof?.snippet) || NONE}</span>
              {invalidProperties.includes(path) ? (
                <Badge status="invalid" label={value === null ? "Missing" : "Invalid"} />
              ) : (
                proof && <Confidence evidence={proof} />
              )}
              {isSelected && proof && (
                <span class="proof">
                  <Snippet citation={proof} />
                  {proof.doubts?.map((doubt) => (
                    <span key={doubt} class="reason">
                      {doubt}
                    </span>
                  ))}
                  {proof.conflicts?.map((conflict, position) => (
                    <span key={position} class="reason">
                      Another source says {textOf(conflict.value)}: <Snippet citation={conflict} />
                    </span>
                  ))}
                </span>
              )}
            </button>
          </div>
        );
      })}
      {shown.length < leaves.length && (
        <button type="button" class="more" onClick={() => setLimit(shown.length + AT_ONCE)}>
          Show more of {count(leaves.length, "value")}
        </button>
      )}
    </div>
  );
}
