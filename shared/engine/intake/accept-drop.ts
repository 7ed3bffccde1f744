import { SourcemarkError } from "../../core/errors.ts";
import type { Services } from "../../core/ports/services.ts";
import { refuseOver } from "../../reading/limits.ts";
import type { CallRecord } from "../../store/calls.ts";
import { workflows } from "../../store/workflows.ts";
import { takeIn } from "./take-in.ts";

export interface Drop {
  /** `<workflowName>/…`, decoded. It becomes the call's reference. */
  path: string;
  /** The same for a repeated notice, and different when the path is written again. */
  identity: string;
  size: number;
  /** Undefined when the file is no longer there. */
  read(): Promise<Uint8Array | undefined>;
}

/** Starts the workflow that a dropped file's first folder names, once. A folder marker starts nothing. */
export async function acceptDrop(
  services: Services,
  { path, identity, size, read }: Drop,
): Promise<CallRecord | undefined> {
  if (path.endsWith("/") && size === 0) return undefined;
  const [folder = "", ...rest] = path.split("/");
  return takeIn(services, {
    once: { key: JSON.stringify(["drop", path, identity]) },
    callReferenceID: path,
    async findWorkflow() {
      if (rest.length > 0) return workflows.requireByName(services.table, folder);
      throw new SourcemarkError(
        "drop_misplaced",
        `"${path}" is in no folder. Drop it at <workflowName>/${path}.`,
      );
    },
    async receive() {
      refuseOver("bytes", size);
      const content = await read();
      if (!content)
        throw new SourcemarkError(
          "file_missing",
          `"${path}" was removed or replaced before it could be read. Drop it again.`,
        );
      if (content.length === 0)
        throw new SourcemarkError("empty_file", `"${path}" is empty. Drop it again with its content.`);
      return { content, name: rest.at(-1) };
    },
  });
}
