import { refuseIfAny } from "../../../core/errors.ts";
import { inputInForm } from "../inputs/form.ts";
import type { FormFields } from "../route.ts";

const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t" };
/** A path, or how Python prints an object such as an open file. */
const NOT_CONTENT = /^(?:<[\w.]+ (?:name=|object at )[^\n]*>|[^\s<{]*)$/;

/**
 * The `input` for a form's `file`, if it has one. bem's Python SDK attaches no file here: it sends the argument
 * as text, so bytes arrive as a Python literal, and a pair of name and bytes as two `file[]` fields.
 */
export async function sampleInForm(form: FormFields): Promise<object | undefined> {
  const parts = [...form.getAll("file"), ...form.getAll("file[]")];
  if (parts.length === 0) return undefined;
  if (!parts.every((part) => typeof part === "string")) return inputInForm(form);
  const [first = "", second] = parts;
  return { singleFile: { inputContent: contentOf(second ?? first), fileName: second && first } };
}

function contentOf(text: string): Uint8Array | string {
  if (/^b['"]/.test(text) && text.at(-1) === text[1]) {
    const decoded = text
      .slice(2, -1)
      .replace(/\\(?:x([\da-f]{2})|(.))/g, (_all, hex?: string, character = "") =>
        hex ? String.fromCharCode(Number.parseInt(hex, 16)) : (ESCAPES[character] ?? character),
      );
    return Buffer.from(decoded, "latin1");
  }
  if (/^data:[^,]{0,200};base64,/.test(text)) return text;
  if (NOT_CONTENT.test(text)) {
    const message =
      "This is a file's name, not its content. With curl, write -F file=@path. In Python, pass its bytes.";
    refuseIfAny([{ pointer: "/file", message }]);
  }
  return Buffer.from(text);
}
