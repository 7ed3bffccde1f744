import { ChartColumn } from "lucide-preact";
import { useState } from "preact/hooks";
import type { metricsOf } from "../../shared/engine/review/metrics.ts";
import { formatSeconds, formatShare, humanise } from "../lib/format.ts";
import { api } from "../lib/session.ts";
import { useQuery } from "../lib/use-query.ts";
import { Card } from "../ui/card.tsx";
import { Empty } from "../ui/empty.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Page } from "../ui/page.tsx";
import { Select } from "../ui/select.tsx";
import { Warnings } from "../ui/warnings.tsx";
import { WorkflowFilter } from "../workflows/workflow-filter.tsx";
import { Chart } from "./chart.tsx";

type Figures = ReturnType<typeof metricsOf>;
type Metrics = { metrics: Figures; daily: (Figures & { date: string })[]; isTruncated: boolean };

const OUTCOMES = ["approved", "rejected", "expired", "pending"] as const;
const share = (value: number | null) => formatShare(value, 1).replace(".0", "");
const MEASURES = [
  {
    key: "timeToVerifySeconds",
    title: "Time to verify",
    hint: "Median time spent on one field",
    format: formatSeconds,
  },
  {
    key: "resolutionSeconds",
    title: "Resolution time",
    hint: "Median time from hold to decision",
    format: formatSeconds,
  },
  { key: "overrideRate", title: "Override rate", hint: "Values that reviewers changed", format: share },
  { key: "escalationRate", title: "Escalation rate", hint: "Reviews rejected or flagged", format: share },
  { key: "proofCoverage", title: "Proof coverage", hint: "Approved values with a citation", format: share },
] as const;
const day = new Intl.DateTimeFormat(undefined, { month: "short", day: "numeric", timeZone: "UTC" });

export function MetricsScreen() {
  const [days, setDays] = useState("30");
  const [workflowNames, setWorkflow] = useState("");
  const query = useQuery({
    queryKey: ["metrics", days, workflowNames],
    queryFn: () => api.get<Metrics>("v3/reviews/metrics", { days, workflowNames }),
  });
  return (
    <Page title="Metrics">
      <div class="row">
        <Select
          label="Period"
          value={days}
          options={["7", "30", "90", "365"].map((each) => [each, `Last ${each} days`])}
          onChange={setDays}
        />
        <WorkflowFilter value={workflowNames} onChange={setWorkflow} />
      </div>
      <Loaded query={query}>
        {({ metrics, daily, isTruncated }) => {
          const labels = daily.map(({ date }) => day.format(new Date(date)));
          const seriesOf = (key: keyof Figures, label: string) => ({
            label,
            data: daily.map((figures) => figures[key]),
          });
          const total = OUTCOMES.reduce((sum, outcome) => sum + metrics[outcome], 0);
          if (total === 0) {
            return (
              <div class="card">
                <Empty icon={ChartColumn} title="No reviews in this period">
                  Once documents are reviewed, this shows how long it takes and how much gets corrected.
                </Empty>
              </div>
            );
          }
          return (
            <>
              <Warnings
                messages={
                  isTruncated ? ["Only the newest reviews were counted. Choose a shorter period."] : []
                }
              />
              <div class="tiles">
                <Card
                  title="Reviews"
                  hint="By the day on which they were held"
                  actions={<span class="figure">{total.toLocaleString()}</span>}
                >
                  <Chart
                    label="Reviews by day"
                    type="bar"
                    labels={labels}
                    series={OUTCOMES.map((outcome) => seriesOf(outcome, humanise(outcome)))}
                    format={String}
                  />
                </Card>
                {MEASURES.map(({ key, title, hint, format }) => (
                  <Card
                    key={key}
                    title={title}
                    hint={hint}
                    actions={<span class="figure">{format(metrics[key])}</span>}
                  >
                    <Chart
                      label={`${title} by day`}
                      type="line"
                      labels={labels}
                      series={[seriesOf(key, title)]}
                      format={format}
                      max={key === "proofCoverage" ? 1 : undefined}
                    />
                  </Card>
                ))}
              </div>
            </>
          );
        }}
      </Loaded>
    </Page>
  );
}
