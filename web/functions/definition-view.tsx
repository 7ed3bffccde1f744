import { isObject } from "../../shared/core/json.ts";
import { at } from "../lib/client.ts";
import { count, formatTime } from "../lib/format.ts";
import type { WireFunction } from "../lib/wire.ts";
import { Card } from "../ui/card.tsx";
import { Facts } from "../ui/facts.tsx";
import { JsonView } from "../ui/json-view.tsx";
import { configOf } from "./config.ts";
import { FunctionType } from "./function-type.tsx";
import { SchemaTable } from "./schema-table.tsx";

export function DefinitionView({ version }: { version: WireFunction }) {
  const { outputSchema, learned, ...settings } = configOf(version);
  const users = version.usedInWorkflows.map(({ workflowName }) => (
    <a key={workflowName} class="file" href={at`#/workflows/${workflowName}`}>
      {workflowName}
    </a>
  ));
  return (
    <>
      <div class="card card-body">
        <Facts
          facts={{
            Type: <FunctionType type={version.type} />,
            Description: version.displayName,
            Saved: formatTime(version.createdAt),
            Tags: version.tags?.join(", "),
            "Learned from": isObject(learned) && count(Number(learned.examples), "corrected document"),
            "Used in": users.length > 0 ? users : "No workflow",
          }}
        />
      </div>
      {outputSchema && (
        <Card title="Fields" flush>
          <SchemaTable schema={outputSchema} />
        </Card>
      )}
      <Card title="Settings">
        <JsonView value={settings} />
      </Card>
    </>
  );
}
