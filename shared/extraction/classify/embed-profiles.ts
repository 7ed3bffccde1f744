import { memoByObject } from "../../core/memo.ts";
import type { Embedder } from "../../core/ports/embedder.ts";
import { similarityOf } from "../../core/vectors.ts";
import type { ClassProfile } from "./class-profile.ts";
import { describeKinds } from "./document-kinds.ts";

export interface EmbeddedProfile extends ClassProfile {
  vector: Float32Array;
}

const LEAST_SIMILARITY = 0.45;
/** Kinds this close to the closest are meant too: "shipping papers" are several. */
const SPREAD = 0.1;
const IMPLIED_KIND = 0.7;

const kindVectors = memoByObject((): { vectors?: Float32Array[] } => ({}));

/** A class that names no kind gets those that it describes: "requests for payment" are invoices, in any language. */
export async function embedProfiles(
  profiles: ClassProfile[],
  embedder: Embedder,
): Promise<EmbeddedProfile[] | undefined> {
  const vectors = await embedder.embed(
    profiles.map(({ text }) => text),
    "query",
  );
  if (!vectors) return undefined;
  const described = describeKinds();
  const known = kindVectors(embedder);
  if (profiles.some(({ kinds }) => kinds.size === 0))
    known.vectors ??= await embedder.embed(
      described.map(({ text }) => text),
      "item",
    );
  const named = new Set(profiles.flatMap(({ kinds }) => [...kinds.keys()]));

  return profiles.map((profile, index) => {
    const vector = vectors[index] ?? new Float32Array();
    if (profile.kinds.size > 0) return { ...profile, vector };
    const similarities = known.vectors?.map((kind) => similarityOf(kind, vector)) ?? [];
    const least = Math.max(LEAST_SIMILARITY, Math.max(...similarities) - SPREAD);
    const implied = described.filter(({ kind }, at) => !named.has(kind) && (similarities[at] ?? 0) >= least);
    return { ...profile, vector, kinds: new Map(implied.map(({ kind }) => [kind, IMPLIED_KIND])) };
  });
}
