import { useState } from "preact/hooks";
import type { JsonObject } from "../../shared/core/json.ts";
import { parseObject } from "../lib/parse-object.ts";
import { Problem } from "../ui/problem.tsx";

/** While the text is not JSON, `onChange` is not called and the form around it cannot be sent. */
export function JsonEditor({
  label,
  value,
  onChange,
}: {
  label: string;
  value: JsonObject;
  onChange(value: JsonObject): void;
}) {
  const [typed, setTyped] = useState<{ text: string; stands: JsonObject; error?: unknown }>();
  const current = typed?.stands === value ? typed : undefined;
  function onInput(input: HTMLTextAreaElement) {
    const text = input.value;
    try {
      const parsed = parseObject(text);
      setTyped({ text, stands: parsed });
      onChange(parsed);
    } catch (error) {
      setTyped({ text, stands: value, error });
    }
  }
  return (
    <>
      <textarea
        ref={(input) => input?.setCustomValidity(current?.error ? "Correct the JSON first." : "")}
        class="code"
        aria-label={label}
        rows={18}
        spellcheck={false}
        value={current?.text ?? JSON.stringify(value, null, 2)}
        onInput={(event) => onInput(event.currentTarget)}
      />
      <Problem error={current?.error} />
    </>
  );
}
