import { Trash2 } from "lucide-preact";
import { isObject, type JsonObject } from "../../shared/core/json.ts";
import { withKeys } from "../functions/config.ts";
import { CommitInput } from "../ui/commit-input.tsx";
import { Select } from "../ui/select.tsx";
import { type Property, SHAPES, type Shape, shapeOf, withShape } from "./edit-schema.ts";

interface Props {
  property: Property;
  taken: string[];
  onChange(change: Partial<Property>): void;
  onRemove(): void;
}

export function PropertyRow({ property: { name, node, isRequired }, taken, onChange, onRemove }: Props) {
  const shape = shapeOf(node);
  const keywords: JsonObject = isObject(node) ? node : typeof node === "string" ? { type: node } : {};
  const setKeywords = (change: Partial<JsonObject>) => void onChange({ node: withKeys(keywords, change) });
  function rename(text: string) {
    if (!text) return "Give the field a name.";
    return taken.includes(text) ? "Another field has this name." : void onChange({ name: text });
  }
  return (
    <div class="property">
      <CommitInput label={`Name of ${name}`} value={name} onCommit={rename} />
      <Select
        label={`Type of ${name}`}
        value={shape ?? ""}
        options={[
          ...Object.keys(SHAPES).map((each) => [each, each] as const),
          ...(shape ? [] : [["", "As in the JSON"] as const]),
        ]}
        onChange={(chosen) => onChange({ node: withShape(node, chosen as Shape) })}
      />
      <input
        aria-label={`Description of ${name}`}
        placeholder="What it is, as the document would say it"
        value={String(keywords.description ?? "")}
        onInput={(event) => setKeywords({ description: event.currentTarget.value || undefined })}
      />
      <label class="row muted">
        <input
          type="checkbox"
          aria-label={`${name} is required`}
          checked={isRequired}
          onChange={() => onChange({ isRequired: !isRequired })}
        />
        Required
      </label>
      <button type="button" class="quiet" aria-label={`Remove ${name}`} onClick={onRemove}>
        <Trash2 />
      </button>
      {shape === "Choice" && Array.isArray(keywords.enum) && (
        <CommitInput
          label={`Options of ${name}`}
          placeholder="Options, with commas between them"
          value={keywords.enum.join(", ")}
          onCommit={(text) => setKeywords({ enum: [...new Set(text.split(/\s*,\s*/).filter(Boolean))] })}
        />
      )}
    </div>
  );
}
