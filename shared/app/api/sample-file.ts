import { z } from "zod";
import type { SourceFile } from "../../core/document.ts";
import type { Services } from "../../core/ports/services.ts";
import { bytesOf, receiveFile } from "./inputs/receive.ts";
import { fileInput } from "./inputs/wire.ts";

/** The `input` of a route that reads one file within the request, and stores nothing. */
export const sample = z.object({ singleFile: fileInput });

export async function sampleFile(services: Services, input: z.output<typeof sample>): Promise<SourceFile> {
  const received = await receiveFile(services, input.singleFile, "/input/singleFile");
  return {
    bytes: await bytesOf(services, received),
    name: received.name,
    declaredType: received.declaredType,
  };
}
