import { appearanceOf } from "./types.ts";

export function FunctionType({ type }: { type: string }) {
  const { icon: Icon, label } = appearanceOf(type);
  return (
    <span class="row muted function-type">
      <Icon /> {label}
    </span>
  );
}
