import type { Field } from "../../shared/core/field.ts";
import type { Json } from "../../shared/core/json.ts";
import { fieldsOf } from "../review/fields.ts";
import { DataTable } from "../ui/data-table.tsx";

const under = (field: Field): Field[] =>
  (field.items ?? field).properties.flatMap((child) => [child, ...under(child)]);

export function SchemaTable({ schema }: { schema: Json }) {
  const fields = under(fieldsOf(schema, null));
  if (fields.length === 0) return <p class="card-body muted">The schema lists no properties.</p>;
  return (
    <DataTable
      rows={fields}
      keyOf={({ path }) => path}
      columns={[
        { title: "Field", cell: ({ path }) => <code>{path}</code> },
        {
          title: "Type",
          cell: (field) => (field.enum ? `one of ${field.enum.length}` : (field.format ?? field.type)),
        },
        { title: "Required", cell: ({ required }) => (required ? "Yes" : "") },
        { title: "Description", kind: "wide", cell: ({ description }) => description },
      ]}
    />
  );
}
