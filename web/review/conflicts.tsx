import type { FieldEvidence } from "../../shared/core/evidence.ts";
import { citedText } from "../lib/format.ts";
import { Snippet } from "../viewer/snippet.tsx";
import type { Slot } from "./fields.ts";
import { useForm } from "./form-context.ts";

/** Each source's value with its citation. Choosing one puts it in the field and shows its place. */
export function Conflicts({ slot, evidence }: { slot: Slot; evidence: FieldEvidence }) {
  const { draft, fill } = useForm();
  const { path } = slot;
  const { conflicts = [], ...own } = evidence;
  const sides = [
    { text: draft.original(path), citation: own },
    ...conflicts.map(({ value, ...citation }) => ({ text: citedText(value, citation.snippet), citation })),
  ];
  return (
    <div class="conflicts">
      {sides.map(({ text, citation }, index) => (
        <button
          key={index}
          type="button"
          aria-pressed={text === draft.text(path)}
          onClick={() => fill(slot, index === 0 ? undefined : { text, citation })}
        >
          <strong>{text}</strong>
          <Snippet citation={citation} />
        </button>
      ))}
    </div>
  );
}
