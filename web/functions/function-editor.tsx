import { useState } from "preact/hooks";
import { hasTrait } from "../../shared/engine/functions/type-traits.ts";
import { at } from "../lib/client.ts";
import { go } from "../lib/route.ts";
import { api } from "../lib/session.ts";
import { useAction } from "../lib/use-action.ts";
import { refresh } from "../lib/use-query.ts";
import type { WireFunction } from "../lib/wire.ts";
import { SchemaEditor } from "../schema/schema-editor.tsx";
import { announce } from "../shell/toast.tsx";
import { Card } from "../ui/card.tsx";
import { Labelled } from "../ui/labelled.tsx";
import { Page } from "../ui/page.tsx";
import { Problem } from "../ui/problem.tsx";
import { Select } from "../ui/select.tsx";
import { configOf } from "./config.ts";
import { JsonEditor } from "./json-editor.tsx";
import { PolicyEditor } from "./policy-editor.tsx";
import { APPEARANCES, appearanceOf } from "./types.ts";

export function FunctionEditor({ from }: { from?: WireFunction }) {
  const [type, setType] = useState(from?.type ?? "extract");
  const { template, purpose } = appearanceOf(type);
  const [config, setConfig] = useState(from ? configOf(from) : template);
  const back = from ? at`#/functions/${from.functionName}` : "#/functions";
  const save = useAction(async (form: FormData) => {
    const functionName = from?.functionName ?? String(form.get("name"));
    const body = { ...config, functionName, type, displayName: form.get("displayName"), tags: from?.tags };
    const saved = await api[from ? "put" : "post"]<{ function: WireFunction }>("v3/functions", body);
    await refresh("functions");
    announce(`${functionName} is at version ${saved.function.versionNum}.`);
    go(at`#/functions/${functionName}`);
  });

  const actions = (
    <>
      <a class="button" href={back}>
        Cancel
      </a>
      <button type="submit" form="function" class="primary" disabled={save.isBusy}>
        {from ? "Save as a new version" : "Create"}
      </button>
    </>
  );
  return (
    <Page
      title={from ? `Edit ${from.functionName}` : "New function"}
      parent={{ label: "Functions", href: "#/functions" }}
      actions={actions}
    >
      <Problem error={save.error} />
      <form
        id="function"
        class="stack"
        onSubmit={(event) => {
          event.preventDefault();
          save.run(new FormData(event.currentTarget));
        }}
      >
        <div class="card card-body">
          <div class="columns">
            {!from && (
              <>
                <Labelled label="Name">
                  <input name="name" required autocomplete="off" placeholder="invoice-reader" />
                </Labelled>
                <Labelled label="Type" hint={purpose}>
                  <Select
                    label="Type"
                    value={type}
                    options={Object.entries(APPEARANCES).map(([name, { label }]) => [name, label])}
                    onChange={(name) => {
                      setType(name);
                      setConfig(appearanceOf(name).template);
                    }}
                  />
                </Labelled>
              </>
            )}
            <Labelled label="Description">
              <input name="displayName" autocomplete="off" defaultValue={from?.displayName} />
            </Labelled>
          </div>
          {hasTrait(type, "takesReview") && <PolicyEditor config={config} onChange={setConfig} />}
        </div>
        {template.outputSchema ? (
          <SchemaEditor config={config} onChange={setConfig} />
        ) : (
          <Card title="Settings">
            <JsonEditor label="Settings" value={config} onChange={setConfig} />
          </Card>
        )}
      </form>
    </Page>
  );
}
