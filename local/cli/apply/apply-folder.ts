import type { SourcemarkClient } from "../../../shared/client/client.ts";
import { SourcemarkError } from "../../../shared/core/errors.ts";
import { printable } from "../terminal.ts";
import { type Definition, findDefinitions } from "./find-definitions.ts";
import { ignoredInCollection, syncCollection } from "./sync-collection.ts";

export interface ApplyOptions {
  prune?: boolean;
  report?(line: string): void;
  /** Is told of each field in a definition that is not understood, and so has no effect. */
  warn?(line: string): void;
}

/** Every file is read before anything is sent. It stops at the first refusal, and can simply be run again. */
export async function applyFolder(
  client: SourcemarkClient,
  folder: string,
  options: ApplyOptions = {},
): Promise<void> {
  for (const definition of await findDefinitions(folder)) {
    const { path, kind, name, body } = definition;
    const warnOf = (fields: string[]) => {
      for (const field of fields)
        options.warn?.(
          printable(`${path}: ${kind} ${name}: ignored ${field}. Check its spelling, or remove it.`),
        );
    };
    if (kind === "collection") warnOf(ignoredInCollection(body));
    const watched = client.withOptions({ onIgnored: ({ names }) => warnOf(names) });
    const outcome = await applyOne(watched, definition, options).catch((error) => {
      const isOfFile =
        error instanceof SourcemarkError && !["server_unreachable", "unauthorized"].includes(error.code);
      throw isOfFile ? new SourcemarkError(error.code, `${path}: ${error.message}`) : error;
    });
    options.report?.(`${kind} ${name}: ${outcome}`);
  }
}

async function applyOne(
  client: SourcemarkClient,
  { kind, body }: Definition,
  options: ApplyOptions,
): Promise<string> {
  if (kind === "collection") return syncCollection(client, body, options);
  const answer = await client.request<{ change: string } & Record<typeof kind, { versionNum: number }>>(
    "PUT",
    `/v3/${kind}s`,
    body,
  );
  return `${answer.change} (version ${answer[kind].versionNum})`;
}
