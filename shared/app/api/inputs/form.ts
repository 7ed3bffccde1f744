import { z } from "zod";
import { refuseIfAny } from "../../../core/errors.ts";
import type { Json } from "../../../core/json.ts";
import { parseJson } from "../read-body.ts";
import type { FormFields } from "../route.ts";

const binary = z.string().meta({ format: "binary" });

export const formFiles = {
  file: binary.optional(),
  files: z.array(binary).optional(),
  inputType: z.string().optional(),
};

/** The `input` of the JSON request that says the same as a form's `file` or `files`. */
export async function inputInForm(form: FormFields): Promise<object> {
  const parts = ["file", "files", "files[]"].flatMap((field) =>
    form.getAll(field).map((value) => ({ field, value })),
  );
  if (parts.length === 0)
    refuseIfAny([
      { pointer: "/file", message: "Required. Attach the document as `file`, or several as `files`." },
    ]);
  const inputs = await Promise.all(
    parts.map(async ({ field, value }) => {
      if (typeof value !== "string") {
        return {
          inputContent: new Uint8Array(await value.arrayBuffer()),
          fileName: value.name,
          inputType: textInForm(form, "inputType"),
        };
      }
      return refuseIfAny([
        { pointer: `/${field}`, message: `Must be a file, not text. With curl, write -F ${field}=@path.` },
      ]);
    }),
  );
  return parts[0]?.field === "file" && inputs.length === 1
    ? { singleFile: inputs[0] }
    : { batchFiles: { inputs } };
}

export function textInForm(form: FormFields, field: string): unknown {
  return form.get(field) || undefined;
}

export async function jsonInForm(form: FormFields, field: string): Promise<Json | undefined> {
  const value = form.get(field);
  return value
    ? parseJson(typeof value === "string" ? value : await value.text(), `The form field ${field}`)
    : undefined;
}
