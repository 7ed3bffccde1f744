import type { Citation } from "../../shared/core/evidence.ts";
import { describePlace } from "./locate.ts";

export function Snippet({ citation }: { citation: Citation }) {
  const place = describePlace(citation);
  if (!citation.snippet && !place) return null;
  return (
    <span class="snippet">
      {citation.snippet && <q>{citation.snippet}</q>} {place && <span class="muted">{place}</span>}
    </span>
  );
}
