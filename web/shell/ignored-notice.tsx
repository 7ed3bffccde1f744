import { TriangleAlert } from "lucide-preact";
import { forgetIgnored, ignoredNames } from "../lib/ignored.ts";

/** Part of the shell, because saving goes on to another screen and the notice must outlast that. */
export function IgnoredNotice() {
  if (ignoredNames.value.length === 0) return null;
  return (
    <div class="notice warn ignored" role="alert">
      <TriangleAlert />
      <div>
        <p>The server did not understand these fields, and ignored them. Check their spelling.</p>
        {ignoredNames.value.map((name) => (
          <p key={name}>
            <code>{name}</code>
          </p>
        ))}
      </div>
      <button type="button" onClick={forgetIgnored}>
        Dismiss
      </button>
    </div>
  );
}
