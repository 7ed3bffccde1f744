import { Files, FileText } from "lucide-preact";
import { hasTrait } from "../../shared/engine/functions/type-traits.ts";
import { at } from "../lib/client.ts";
import { humanise } from "../lib/format.ts";
import { go } from "../lib/route.ts";
import { may } from "../lib/session.ts";
import { useAction } from "../lib/use-action.ts";
import { Badge } from "../ui/badge.tsx";
import { Problem } from "../ui/problem.tsx";
import { Spinner } from "../ui/spinner.tsx";
import { type Example, install, loadSample } from "./examples.ts";
import { callWorkflow } from "./submit.ts";

export function ExampleCard({ example, installed }: { example: Example; installed: string[] }) {
  const { definitions, samples } = example;
  const workflow = definitions.find(({ kind }) => kind === "workflow");
  const functions = definitions.filter(({ kind }) => kind === "function");
  const isInstalled = installed.includes(workflow?.name ?? "");
  const action = useAction(async (chosen: Example["samples"]) => {
    if (!isInstalled) await install(example);
    if (workflow && chosen.length > 0)
      go(at`#/try/${await callWorkflow(workflow.name, await Promise.all(chosen.map(loadSample)))}`);
  });
  if (!workflow || (!isInstalled && !may())) return null;
  const isBatch =
    samples.length > 1 && functions.some(({ body }) => hasTrait(String(body.type), "waitsForAllPaths"));

  return (
    <article class="card card-body example">
      <div class="row">
        <h3>{String(workflow.body.displayName ?? humanise(example.name))}</h3>
        <div class="row end">
          {isInstalled ? (
            <Badge status="ready" label="Installed" />
          ) : (
            <button type="button" class="quiet" disabled={action.isBusy} onClick={() => action.run([])}>
              Install
            </button>
          )}
        </div>
      </div>
      <p class="muted">{functions.map(({ name, body }) => String(body.displayName ?? name)).join(" · ")}</p>
      {action.isBusy ? (
        <Spinner label="Starting" />
      ) : (
        <div class="row wrap">
          {isBatch && (
            <button type="button" onClick={() => action.run(samples)}>
              <Files /> Run all {samples.length} files together
            </button>
          )}
          {samples.map((sample) => (
            <button key={sample.file} type="button" onClick={() => action.run([sample])}>
              <FileText /> Run {sample.name}
            </button>
          ))}
        </div>
      )}
      <Problem error={action.error} />
    </article>
  );
}
