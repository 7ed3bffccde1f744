import { hasTrait } from "../../shared/engine/functions/type-traits.ts";
import { at, withQuery } from "../lib/client.ts";
import { workflowsQuery } from "../lib/lists.ts";
import { go, route } from "../lib/route.ts";
import { may } from "../lib/session.ts";
import { useAction } from "../lib/use-action.ts";
import { useQuery } from "../lib/use-query.ts";
import { DropZone } from "../ui/drop-zone.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Page } from "../ui/page.tsx";
import { Problem } from "../ui/problem.tsx";
import { Select } from "../ui/select.tsx";
import { Spinner } from "../ui/spinner.tsx";
import { ExampleCard } from "./example-card.tsx";
import { examplesQuery, install } from "./examples.ts";
import { callWorkflow } from "./submit.ts";

export function TryScreen() {
  const workflows = useQuery(workflowsQuery);
  const examples = useQuery(examplesQuery).data ?? [];
  const installed = workflows.data?.map(({ name }) => name) ?? [];
  const offered = (may() ? examples : []).flatMap((example) =>
    example.definitions
      .filter(({ kind, name }) => kind === "workflow" && !installed.includes(name))
      .map(({ name, body }) => ({ name, example, label: `${body.displayName ?? name} (example)` })),
  );
  const options = [
    ...(workflows.data ?? []).map(({ name, displayName }) => ({ name, label: displayName || name })),
    ...offered,
  ];
  const chosen = (options.find(({ name }) => name === route.value.query.get("workflow")) ?? options[0])?.name;
  const isSending = workflows.data
    ?.find(({ name }) => name === chosen)
    ?.nodes.some(({ type }) => hasTrait(type, "delivers"));
  const send = useAction(async (workflow: string, files: File[]) => {
    const example = offered.find(({ name }) => name === workflow)?.example;
    if (example) await install(example);
    go(at`#/try/${await callWorkflow(workflow, files)}`);
  });

  return (
    <Page title="Try it">
      <div class="stack narrow">
        <div>
          <h2 class="lead">See where every value comes from</h2>
          <p class="muted">
            Send a document through a workflow. Each value comes back marked on the page, or flagged.
          </p>
        </div>
        <Loaded query={workflows}>
          {() => (
            <>
              {chosen ? (
                <div class="card card-body">
                  <div class="row">
                    <strong>Workflow</strong>
                    <Select
                      label="Workflow"
                      value={chosen}
                      options={options.map(({ name, label }) => [name, label])}
                      onChange={(workflow) => go(withQuery("#/try", { workflow }), { replace: true })}
                    />
                    {isSending && (
                      <span class="muted">This is a real call: its send nodes will deliver.</span>
                    )}
                  </div>
                  {send.isBusy ? (
                    <div class="drop-zone">
                      <Spinner label="Sending" />
                    </div>
                  ) : (
                    <DropZone
                      multiple
                      label="Drop a file here, or choose one"
                      hint="PDF, scan, photo, spreadsheet, email, Word or text. Several files go as one batch."
                      onFiles={(files) => send.run(chosen, files)}
                    />
                  )}
                  <Problem error={send.error} />
                </div>
              ) : (
                <p class="notice">There is no workflow yet. An admin can install the examples here.</p>
              )}
              {chosen && examples.length > 0 && <h2>Or start from an example</h2>}
              <div class="tiles">
                {examples.map((example) => (
                  <ExampleCard key={example.name} example={example} installed={installed} />
                ))}
              </div>
            </>
          )}
        </Loaded>
      </div>
    </Page>
  );
}
