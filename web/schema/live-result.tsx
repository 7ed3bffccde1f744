import { useState } from "preact/hooks";
import type { Extraction } from "../../shared/core/evidence.ts";
import type { JsonObject } from "../../shared/core/json.ts";
import { api } from "../lib/session.ts";
import { useQuery } from "../lib/use-query.ts";
import { Loaded } from "../ui/loaded.tsx";
import { Warnings } from "../ui/warnings.tsx";
import { ValueList } from "../viewer/value-list.tsx";

export interface Sample {
  /** Tells one choice of a file from the next, whatever their names. */
  id: number;
  singleFile: { fileName: string };
}

/** What the unsaved settings make of a sample. */
export function LiveResult({
  sample,
  config: { outputSchema, instructions, contentSelector },
}: {
  sample: Sample;
  config: JsonObject;
}) {
  const [selected, setSelected] = useState<string>();
  const request = { outputSchema, instructions, contentSelector };
  const query = useQuery<Extraction>({
    queryKey: ["preview", sample.id, JSON.stringify(request)],
    queryFn: () => api.post("v3/schemas/preview", { input: { singleFile: sample.singleFile }, ...request }),
    placeholderData: (previous) => previous,
    staleTime: Number.POSITIVE_INFINITY,
  });
  return (
    <div class="panel-body live" aria-busy={query.isFetching}>
      <Loaded query={query}>
        {(result) => (
          <>
            <Warnings messages={result.warnings.map(({ message }) => message)} />
            <ValueList
              evidence={{ ...result, content: result.transformedContent, sources: [] }}
              selected={selected}
              onSelect={setSelected}
            />
          </>
        )}
      </Loaded>
    </div>
  );
}
