import { useState } from "preact/hooks";
import type { Json } from "../../shared/core/json.ts";
import { formatTime, humanise, labelOf, textOf } from "../lib/format.ts";
import type { Review } from "../lib/wire.ts";
import { Badge } from "../ui/badge.tsx";
import { DataTable } from "../ui/data-table.tsx";
import { Tabs } from "../ui/tabs.tsx";
import { EvidenceViewer } from "../viewer/evidence-viewer.tsx";
import { reviewSubject } from "./queries.ts";

export function DecidedReview({ review }: { review: Review }) {
  const [tab, setTab] = useState<"result" | "history">("result");
  const { status, decidedBy, decidedAt, notes } = review;
  return (
    <>
      <div class="strip">
        <Tabs names={["result", "history"] as const} value={tab} onChange={setTab} />
        <span class="muted cut">
          {humanise(status)} {decidedBy && decidedBy !== "system" && `by ${decidedBy}`}{" "}
          {decidedAt && `on ${formatTime(decidedAt)}`}
          {notes && `: ${notes}`}
        </span>
      </div>
      {tab === "result" ? (
        <EvidenceViewer subject={reviewSubject(review.reviewID)} />
      ) : (
        <div class="page-body">
          <div class="card">
            <DataTable
              rows={review.history}
              keyOf={({ id }) => id}
              columns={[
                { title: "When", cell: ({ at }) => formatTime(at) },
                { title: "Who", cell: ({ actor }) => actor },
                { title: "Action", cell: ({ action }) => <Badge status={action} /> },
                { title: "Field", cell: ({ path }) => path && labelOf(path) },
                { title: "Before", cell: ({ path, before }) => path && textOf(before as Json) },
                { title: "After", cell: ({ path, after }) => path && textOf(after as Json) },
                { title: "Note", kind: "wide", cell: ({ notes }) => notes },
              ]}
            />
          </div>
        </div>
      )}
    </>
  );
}
