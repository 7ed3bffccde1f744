import type { ErrorDetail } from "../../shared/core/errors.ts";
import type { JsonObject } from "../../shared/core/json.ts";
import { ApiError } from "../lib/client.ts";
import { count } from "../lib/format.ts";
import { api } from "../lib/session.ts";
import { useQuery } from "../lib/use-query.ts";
import { Problem } from "../ui/problem.tsx";

interface Verdict {
  errors: ErrorDetail[];
  advice: { path: string; message: string }[];
}

export function Advice({ schema }: { schema: JsonObject }) {
  const { data } = useQuery<Verdict>({
    queryKey: ["advice", JSON.stringify(schema)],
    queryFn: () => api.post("v3/schemas/validate", { schema }),
    placeholderData: (previous) => previous,
  });
  if (data?.errors.length)
    return <Problem error={new ApiError("The schema cannot be used yet.", 400, data.errors)} />;
  if (!data?.advice.length) return null;
  return (
    <details class="advice">
      <summary>{count(data.advice.length, "suggestion")}</summary>
      {data.advice.map(({ path, message }) => (
        <p key={path + message}>
          <code>{path}</code> {message}
        </p>
      ))}
    </details>
  );
}
