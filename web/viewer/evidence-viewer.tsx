import { useEffect, useMemo, useState } from "preact/hooks";
import type { FieldEvidence } from "../../shared/core/evidence.ts";
import { type Json, valueAt } from "../../shared/core/json.ts";
import { useQuery } from "../lib/use-query.ts";
import { JsonView } from "../ui/json-view.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Tabs } from "../ui/tabs.tsx";
import { Warnings } from "../ui/warnings.tsx";
import { isDoubtful } from "./confidence.tsx";
import { DocumentView } from "./document-view.tsx";
import type { Highlight } from "./locate.ts";
import { evidenceQuery, type Subject } from "./queries.ts";
import { ValueList } from "./value-list.tsx";

interface Props {
  subject: Subject;
  /** The JSON Pointer of the value to show. */
  field?: string;
  onSelect?(selection: { path: string; value?: Json; evidence?: FieldEvidence }): void;
}

/** A result beside its document. Choosing a value shows its place, and choosing a place shows its value. */
export function EvidenceViewer({ subject, field, onSelect }: Props) {
  const query = useQuery(evidenceQuery(subject));
  const [selected, setSelected] = useState(field);
  const [tab, setTab] = useState<"values" | "JSON">("values");
  useEffect(() => setSelected(field), [field]);
  const highlights = useMemo(
    () =>
      Object.entries(query.data?.fieldEvidence ?? {}).flatMap(([path, citation]): Highlight[] => [
        { path, citation, tone: isDoubtful(citation) ? "doubtful" : "proved" },
        ...(citation.conflicts ?? []).map(
          (other): Highlight => ({ path, citation: other, tone: "conflict" }),
        ),
      ]),
    [query.data],
  );

  return (
    <Loaded query={query}>
      {(evidence) => {
        const select = (path: string) => {
          if (path === selected) return;
          setSelected(path);
          onSelect?.({
            path,
            value: valueAt(evidence.content, path),
            evidence: evidence.fieldEvidence[path],
          });
        };
        return (
          <div class="split">
            <DocumentView
              subject={subject}
              sources={evidence.sources}
              highlights={highlights}
              active={highlights.find(({ path }) => path === selected)}
              onSelect={select}
            />
            <div class="panel">
              <div class="document-bar">
                <Tabs names={["values", "JSON"] as const} value={tab} onChange={setTab} />
              </div>
              <div class="panel-body">
                <Warnings messages={evidence.warnings.map(({ message }) => message)} />
                {tab === "values" ? (
                  <ValueList evidence={evidence} selected={selected} onSelect={select} />
                ) : (
                  <JsonView value={evidence.content} />
                )}
              </div>
            </div>
          </div>
        );
      }}
    </Loaded>
  );
}
