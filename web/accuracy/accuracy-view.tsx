import { Target } from "lucide-preact";
import { hasTrait } from "../../shared/engine/functions/type-traits.ts";
import { at } from "../lib/client.ts";
import { count, formatShare } from "../lib/format.ts";
import { api, may } from "../lib/session.ts";
import { useQuery } from "../lib/use-query.ts";
import type { WireFunction } from "../lib/wire.ts";
import { Chart } from "../metrics/chart.tsx";
import { Card } from "../ui/card.tsx";
import { type Column, DataTable } from "../ui/data-table.tsx";
import { Empty } from "../ui/empty.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Learn } from "./learn.tsx";
import { type Accuracy, ScoreCell } from "./score-cell.tsx";
import { ScoreVersion } from "./score-version.tsx";

const MOST_COLUMNS = 6;
const MEASURES = [
  ["f1Score", "F1"],
  ["precision", "Precision"],
  ["recall", "Recall"],
] as const;

export function AccuracyView({ version: { functionName, versionNum, type } }: { version: WireFunction }) {
  const canLearn = hasTrait(type, "learns");
  const query = useQuery({
    queryKey: ["accuracy", functionName],
    queryFn: () => api.get<Accuracy>(at`v3/functions/${functionName}/accuracy`),
  });
  return (
    <Loaded query={query}>
      {({ versions, goldenExamples }) => {
        if (versions.length === 0) {
          return (
            <div class="card">
              <Empty icon={Target} title="Nothing to measure against yet">
                Approved reviews and feedback become this function's golden set. Its accuracy then shows here,
                by version and field.
              </Empty>
            </div>
          );
        }
        const shown = versions.slice(-MOST_COLUMNS);
        const regressed = new Set(
          shown.flatMap(({ fields }) =>
            fields.filter((field) => field.regressed).map(({ fieldPath }) => fieldPath),
          ),
        );
        const paths = [
          ...new Set([
            ...regressed,
            ...shown.flatMap(({ fields }) => fields.map(({ fieldPath }) => fieldPath)),
          ]),
        ];
        const score = may() && (
          <ScoreVersion key={versionNum} functionName={functionName} versionNum={versionNum} />
        );
        return (
          <>
            {canLearn && may() && <Learn functionName={functionName} />}
            <Card
              title="By version"
              hint={`Measured against ${count(goldenExamples, "corrected document")}.`}
              actions={score}
              flush
            >
              <div class="columns">
                <DataTable
                  rows={versions.toReversed()}
                  keyOf={(version) => String(version.versionNum)}
                  columns={[
                    { title: "Version", cell: (version) => version.versionNum },
                    {
                      title: "Measured by",
                      cell: ({ basis }) => (basis === "score_run" ? "A score run" : "Corrections"),
                    },
                    { title: "Documents", kind: "number", cell: ({ documents }) => documents },
                    { title: "F1", kind: "number", cell: (version) => <ScoreCell score={version} /> },
                  ]}
                />
                <div class="card-body">
                  <Chart
                    label="F1, precision and recall by version"
                    type="line"
                    max={1}
                    format={formatShare}
                    labels={versions.map((version) => `Version ${version.versionNum}`)}
                    series={MEASURES.map(([key, label]) => ({
                      label,
                      data: versions.map(({ metrics }) => metrics[key] ?? null),
                    }))}
                  />
                </div>
              </div>
            </Card>
            <Card
              title="F1 by field"
              hint="Fields that regressed come first. Changes are in percentage points."
              flush
            >
              <DataTable
                rows={paths}
                keyOf={(path) => path}
                columns={[
                  { title: "Field", kind: "wide", cell: (path) => <code>{path}</code> },
                  ...shown.map(
                    ({ versionNum, fields }): Column<string> => ({
                      title: `Version ${versionNum}`,
                      kind: "number",
                      cell: (path) => (
                        <ScoreCell score={fields.find(({ fieldPath }) => fieldPath === path)} />
                      ),
                    }),
                  ),
                ]}
              />
            </Card>
          </>
        );
      }}
    </Loaded>
  );
}
