import { applyFolder } from "../apply/apply-folder.ts";
import { type ConnectOptions, connect } from "../connect.ts";

export async function apply(folder: string, options: ConnectOptions & { prune?: boolean }): Promise<void> {
  await applyFolder(await connect(options), folder, {
    prune: options.prune,
    report: console.log,
    warn: console.error,
  });
}
