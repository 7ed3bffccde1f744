import { syncItems } from "../../shared/client/sync-items.ts";
import { isObject, type JsonObject } from "../../shared/core/json.ts";
import { hasTrait } from "../../shared/engine/functions/type-traits.ts";
import { at, orNull } from "../lib/client.ts";
import { api } from "../lib/session.ts";
import { type QueryOptions, refresh } from "../lib/use-query.ts";

/** One folder of `examples/`, as the build packs it. */
export interface Example {
  name: string;
  definitions: { kind: "collection" | "function" | "workflow"; name: string; body: JsonObject }[];
  samples: { name: string; file: string }[];
}

const sendsIn = ({ definitions }: Example) =>
  definitions.filter(({ body }) => hasTrait(String(body.type), "delivers")).length;

export const examplesQuery: QueryOptions<Example[]> = {
  queryKey: ["examples"],
  // Those that send nothing anywhere come first, so a first upload goes to one of them.
  queryFn: async () =>
    (await api.get<Example[]>("console/examples.json")).sort((a, b) => sendsIn(a) - sendsIn(b)),
  staleTime: Number.POSITIVE_INFINITY,
};

/** Adds what is missing, and leaves alone what somebody may have changed. */
export async function install({ definitions }: Example): Promise<void> {
  for (const { kind, name, body } of definitions) {
    if (kind !== "collection") {
      if (!(await orNull(api.get(at`v3/${kind}s/${name}`)))) await api.post(`v3/${kind}s`, body);
      continue;
    }
    const stored = await orNull(
      api.get<{ totalCount: number }>("v3/collections/items", { collectionName: name, limit: 1 }),
    );
    if (!stored) await api.post("v3/collections", { collectionName: name });
    if (!Array.isArray(body.items) || stored?.totalCount) continue;
    const wanted = body.items.map((item) => (isObject(item) && "data" in item ? (item.data ?? null) : item));
    await syncItems(api.send, { collectionName: name, wanted });
  }
  await refresh("workflows");
}

export async function loadSample({ name, file }: Example["samples"][number]): Promise<File> {
  return new File([await api.blob(`console/${file}`)], name);
}
