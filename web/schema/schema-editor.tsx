import { WandSparkles } from "lucide-preact";
import { useState } from "preact/hooks";
import { isObject, type JsonObject } from "../../shared/core/json.ts";
import { withKeys } from "../functions/config.ts";
import { JsonEditor } from "../functions/json-editor.tsx";
import { api } from "../lib/session.ts";
import { useAction } from "../lib/use-action.ts";
import { useSettled } from "../lib/use-settled.ts";
import { fileInputOf } from "../try/submit.ts";
import { Card } from "../ui/card.tsx";
import { DialogButton } from "../ui/dialog-button.tsx";
import { DropZone } from "../ui/drop-zone.tsx";
import { Labelled } from "../ui/labelled.tsx";
import { Problem } from "../ui/problem.tsx";
import { Tabs } from "../ui/tabs.tsx";
import { Advice } from "./advice.tsx";
import { propertiesOf, shapeOf } from "./edit-schema.ts";
import { LiveResult, type Sample } from "./live-result.tsx";
import { PropertyList } from "./property-list.tsx";

const PAUSE_MS = 700;

/** A function's schema as a list of fields, or all its settings as JSON, beside the result on a sample. */
export function SchemaEditor({
  config,
  onChange,
}: {
  config: JsonObject;
  onChange(config: JsonObject): void;
}) {
  const schema = isObject(config.outputSchema) ? config.outputSchema : {};
  const [tab, setTab] = useState("fields");
  const [sample, setSample] = useState<Sample>();
  const [settled, setSettled] = useState(config);
  useSettled(JSON.stringify(config), PAUSE_MS, () => setSettled(config));
  const choose = useAction(async (file: File) =>
    setSample({ id: Date.now(), singleFile: await fileInputOf(file) }),
  );
  const setSchema = (outputSchema: JsonObject) => onChange(withKeys(config, { outputSchema }));
  const settledSchema = isObject(settled.outputSchema) ? settled.outputSchema : {};
  const isBlank = shapeOf(settledSchema) === "Group" && propertiesOf(settledSchema).length === 0;

  async function draft(form: FormData) {
    const request = {
      input: sample && { singleFile: sample.singleFile },
      prompt: form.get("prompt") || undefined,
    };
    setSchema(
      (await api.post<{ analysis: { schema: JsonObject } }>("v3/infer-schema", request)).analysis.schema,
    );
  }

  const actions = (
    <>
      <DialogButton
        label={
          <>
            <WandSparkles /> Draft fields
          </>
        }
        title="Draft the fields"
        confirm={isBlank ? "Draft" : "Replace the fields"}
        onConfirm={draft}
      >
        <Labelled
          label="What do you want from the document?"
          hint={
            sample
              ? `Leave it empty to take what ${sample.singleFile.fileName} shows.`
              : "Or add a sample first, and draft from that."
          }
        >
          <textarea
            name="prompt"
            rows={3}
            required={!sample}
            placeholder="Invoice number, due date, total, and line items with description and quantity"
          />
        </Labelled>
      </DialogButton>
      <Tabs names={["fields", "JSON"]} value={tab} onChange={setTab} />
    </>
  );
  const change = sample && (
    <button type="button" onClick={() => setSample(undefined)}>
      Change
    </button>
  );

  return (
    <div class="schema-editor">
      <Card title="Schema" actions={actions}>
        {tab === "JSON" ? (
          <JsonEditor label="Settings" value={config} onChange={onChange} />
        ) : shapeOf(schema) === "Group" ? (
          <PropertyList holder={schema} onChange={setSchema} />
        ) : (
          <p class="muted">This schema is not a plain list of properties. Edit it as JSON.</p>
        )}
        {!isBlank && <Advice schema={settledSchema} />}
      </Card>
      <Card title="Live result" hint={sample?.singleFile.fileName} actions={change} flush>
        {!sample ? (
          <div class="card-body">
            <DropZone
              label="Drop a sample here, or choose one"
              hint="It is read again whenever you change the schema."
              onFiles={([file]) => choose.run(file)}
            />
            <Problem error={choose.error} />
          </div>
        ) : isBlank ? (
          <p class="card-body muted">Add a field, or draft the fields from this sample.</p>
        ) : (
          <>
            {config.learned && (
              <p class="card-body muted">
                Calls also use what this function has learned. This result does not.
              </p>
            )}
            <LiveResult sample={sample} config={settled} />
          </>
        )}
      </Card>
    </div>
  );
}
