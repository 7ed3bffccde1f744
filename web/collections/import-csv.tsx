import { useMemo, useState } from "preact/hooks";
import { guessKey, syncItems } from "../../shared/client/sync-items.ts";
import type { JsonObject } from "../../shared/core/json.ts";
import { count } from "../lib/format.ts";
import { api } from "../lib/session.ts";
import { useAction } from "../lib/use-action.ts";
import { refresh } from "../lib/use-query.ts";
import { announce } from "../shell/toast.tsx";
import { DataTable } from "../ui/data-table.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { DropZone } from "../ui/drop-zone.tsx";
import { Problem } from "../ui/problem.tsx";
import { itemColumns } from "./item-columns.ts";
import { readCsv } from "./read-csv.ts";

const PREVIEW_ROWS = 4;

export function ImportCsv({ collection, onClose }: { collection: string; onClose(): void }) {
  const [rows, setRows] = useState<JsonObject[]>([]);
  const [stored, setStored] = useState(0);
  const key = useMemo(() => guessKey(rows), [rows]);
  const read = useAction(async (file: File) => setRows(await readCsv(file)));
  async function store(form: FormData) {
    if (rows.length === 0) throw new Error("Choose a CSV file first.");
    const { added, updated } = await syncItems(api.send, {
      collectionName: collection,
      wanted: rows,
      key: form.has("replace") ? key : undefined,
      onProgress: setStored,
    }).finally(() => refresh("collections"));
    announce(
      `${count(added, "item")} added, ${updated} updated, ${rows.length - added - updated} unchanged.`,
    );
  }
  const preview = rows.slice(0, PREVIEW_ROWS).map((data, index) => ({ data, key: String(index) }));
  return (
    <Dialog
      title="Import CSV"
      confirm={rows.length > 0 ? `Import ${count(rows.length, "item")}` : "Import"}
      onConfirm={store}
      onClose={onClose}
    >
      {rows.length === 0 ? (
        <DropZone
          label="Drop a CSV file here, or choose one"
          hint="The first row names the columns. Each other row becomes an item."
          accept=".csv,.tsv,.txt"
          onFiles={([file]) => read.run(file)}
        />
      ) : (
        <div class="card">
          <DataTable<(typeof preview)[number]>
            rows={preview}
            keyOf={({ key }) => key}
            columns={itemColumns(preview)}
          />
        </div>
      )}
      {key && (
        <label class="row">
          <input type="checkbox" name="replace" defaultChecked />A row replaces the item that has its {key}
        </label>
      )}
      {stored > 0 && <progress aria-label="Items stored" value={stored} max={rows.length} />}
      <Problem error={read.error} />
    </Dialog>
  );
}
