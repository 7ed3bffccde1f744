import { z } from "zod";
import { MAX_BATCH_FILES } from "../../../core/task-protocol.ts";

// biome-ignore format: one list reads better than a column
const INPUT_TYPES = [
  "csv", "docx", "email", "heic", "heif", "html", "jfif", "jpeg", "jpg", "json", "m4a", "mov", "mp3", "mp4",
  "pdf", "png", "pptx", "text", "tiff", "tsv", "wav", "webp", "xls", "xlsx", "xml",
] as const;

export const referenceID = z.string().max(512);

/** A form's file arrives as bytes, which no JSON request can hold. */
const content = z
  .custom<string | Uint8Array>(
    (value) => typeof value === "string" || value instanceof Uint8Array,
    "Must be a base64 string.",
  )
  .meta({ type: "string", contentEncoding: "base64" });

export const fileInput = z
  .object({
    inputType: z.enum(INPUT_TYPES).optional().describe("A hint. The file's bytes decide."),
    mediaType: z
      .string()
      .max(200)
      .optional()
      .describe("A hint too, in place of inputType. It may name a charset."),
    inputContent: content.optional(),
    uploadID: z
      .string()
      .regex(/^up_\w{26}$/, "Give an uploadID from POST /v3/uploads.")
      .optional(),
    inputURL: z.string().max(8192).optional(),
    fileName: z.string().max(1024).optional(),
    itemReferenceID: referenceID.optional(),
  })
  .describe("Give exactly one of inputContent, uploadID and inputURL.");

export type FileInput = z.output<typeof fileInput>;

export const callInput = z
  .object({
    singleFile: fileInput.optional(),
    batchFiles: z.object({ inputs: z.array(fileInput).min(1).max(MAX_BATCH_FILES) }).optional(),
  })
  .describe("Give exactly one of singleFile and batchFiles.");

export type CallInput = z.output<typeof callInput>;
