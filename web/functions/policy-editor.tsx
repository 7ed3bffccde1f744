import { isObject, type JsonObject } from "../../shared/core/json.ts";
import { withKeys } from "./config.ts";

export function PolicyEditor({
  config,
  onChange,
}: {
  config: JsonObject;
  onChange(config: JsonObject): void;
}) {
  const policy = isObject(config.reviewPolicy) ? config.reviewPolicy : undefined;
  const set = (reviewPolicy?: JsonObject) => onChange(withKeys(config, { reviewPolicy }));
  return (
    <div class="row wrap">
      <label class="row">
        <input
          type="checkbox"
          checked={!!policy}
          onChange={() => set(policy ? undefined : { minConfidence: 0.9 })}
        />
        Hold doubtful results for review
      </label>
      {policy && (
        <label class="row">
          <span class="muted">and any value under</span>
          <input
            type="number"
            class="short"
            min={0}
            max={100}
            step="any"
            defaultValue={Number((Number(policy.minConfidence ?? 0) * 100).toFixed(2))}
            onInput={(event) => set({ ...policy, minConfidence: Number(event.currentTarget.value) / 100 })}
          />
          <span class="muted">% confidence</span>
        </label>
      )}
    </div>
  );
}
