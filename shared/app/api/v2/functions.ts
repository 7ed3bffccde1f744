import { z } from "zod";
import type { Table } from "../../../core/ports/table.ts";
import { functions } from "../../../store/functions.ts";
import { functionRoutes } from "../functions/routes.ts";
import type { WireFunction } from "../functions/wire.ts";
import type { Route } from "../route.ts";
import { change } from "../versions.ts";
import { asV2 } from "./alias.ts";

/** In v2, a classify function that was created as a `route` keeps that type, and its classifications are `routes`. */
async function withV2Names(table: Table, shown: WireFunction): Promise<WireFunction> {
  if (shown.type !== "classify") return shown;
  const { legacyType } = await functions.version(table, {
    id: shown.functionID,
    versionNum: shown.versionNum,
  });
  const { classifications: routes, ...rest } = shown;
  return legacyType === "route" ? { ...rest, type: "route", routes } : shown;
}

/** What a v2 answer has beside the function's fields, and so what a client may send back with them. */
const envelope = z.object({ function: z.unknown(), change });

type Answer = { function?: WireFunction } & Partial<Record<"functions" | "versions", WireFunction[]>>;

/** v2 gives a function without an envelope. Its fields are repeated at the top, so both kinds of client find them. */
export const v2FunctionRoutes = functionRoutes.map(
  (v3): Route => ({
    ...asV2(v3),
    async alsoKnown(request) {
      return v3.alsoKnown ? [...(await v3.alsoKnown(request)), envelope] : [];
    },
    async handle(request) {
      const answer = (await v3.handle(request)) as Answer | undefined;
      const translate = (shown: WireFunction) => withV2Names(request.services.table, shown);
      if (answer?.function) {
        const shown = await translate(answer.function);
        return { ...shown, ...answer, function: shown };
      }
      const list = answer?.versions ? "versions" : "functions";
      return answer?.[list] ? { ...answer, [list]: await Promise.all(answer[list].map(translate)) } : answer;
    },
  }),
);
