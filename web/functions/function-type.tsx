import { functionKindOf } from "./types.ts";

export function FunctionType({ type }: { type: string }) {
  const kind = functionKindOf(type);
  return (
    <span class="row muted function-type">
      <kind.icon /> {kind.label}
    </span>
  );
}
