import pLimit from "p-limit";
import { SourcemarkError } from "../../../core/errors.ts";
import type { Services } from "../../../core/ports/services.ts";
import type { IncomingFile } from "../../../engine/workflow/calls/store-inputs.ts";
import { MAX_FILE_BYTES, refuseOver } from "../../../reading/limits.ts";
import type { CallInput, FileInput } from "./wire.ts";

/** Under the 29 seconds that API Gateway allows a request. */
const FETCH_SECONDS = 20;

export const uploadKey = (uploadID: string) => `uploads/${uploadID}`;

function refuse(pointer: string, message: string): never {
  throw new SourcemarkError("invalid_input", `${pointer}: ${message}`, { details: [{ pointer, message }] });
}

/** A request's files, wherever it says that they are. `pointer` is where `input` stands in the request. */
export function receiveInputs(
  services: Services,
  { singleFile, batchFiles }: CallInput,
  pointer = "/input",
): Promise<IncomingFile[]> {
  if (singleFile && !batchFiles)
    return Promise.all([receiveFile(services, singleFile, `${pointer}/singleFile`)]);
  if (singleFile || !batchFiles) refuse(pointer, "Give exactly one of singleFile and batchFiles.");
  const limit = pLimit(8);
  return Promise.all(
    batchFiles.inputs.map((input, index) =>
      limit(receiveFile, services, input, `${pointer}/batchFiles/inputs/${index}`),
    ),
  );
}

export async function receiveFile(
  services: Services,
  input: FileInput,
  pointer: string,
): Promise<IncomingFile> {
  const { inputContent, uploadID, inputURL, fileName, itemReferenceID } = input;
  const inputType = input.inputType ?? input.mediaType;
  const described = { name: fileName, declaredType: inputType, itemReferenceID };
  if ([inputContent, uploadID, inputURL].filter((source) => source !== undefined).length !== 1) {
    refuse(pointer, "Give exactly one of inputContent, uploadID and inputURL.");
  }
  const checkSize = (size: number, field: string) => {
    if (size === 0) refuse(`${pointer}/${field}`, `${fileName ?? "The file"} is empty. Send its content.`);
    refuseOver("bytes", size);
  };
  if (uploadID !== undefined) {
    const size = await services.files.sizeOf(uploadKey(uploadID));
    if (size === undefined)
      refuse(
        `${pointer}/uploadID`,
        "Nothing was uploaded under this ID, or it has expired. PUT the file to its uploadURL first.",
      );
    checkSize(size, "uploadID");
    return { ...described, content: { key: uploadKey(uploadID) }, uploadKey: uploadKey(uploadID) };
  }
  if (inputURL !== undefined) {
    const { content, name, declaredType } = await download(services, inputURL, `${pointer}/inputURL`);
    checkSize(content.length, "inputURL");
    return { content, name: fileName ?? name, declaredType: inputType ?? declaredType, itemReferenceID };
  }
  const content =
    inputContent instanceof Uint8Array
      ? inputContent
      : decodeBase64(inputContent ?? "", `${pointer}/inputContent`);
  checkSize(content.length, "inputContent");
  return { ...described, content };
}

/** For work that is done within the request, and stores nothing. */
export async function bytesOf({ files }: Services, { content }: IncomingFile): Promise<Uint8Array> {
  return content instanceof Uint8Array ? content : ((await files.get(content.key)) ?? new Uint8Array());
}

/** Node's own decoder skips what it does not know, which would quietly damage a file. */
function decodeBase64(text: string, pointer: string): Uint8Array {
  const encoded = text
    .replace(/^data:[^,]{0,200};base64,/, "")
    .replace(/[\r\n]/g, "")
    .trim()
    .replace(/={1,2}$/, "");
  if (/[^\w+/-]/.test(encoded) || encoded.length % 4 === 1)
    refuse(pointer, "Not valid base64. Encode the file's bytes, text files included.");
  return Buffer.from(encoded, "base64");
}

async function download({ outgoing }: Services, url: string, pointer: string) {
  const problem = outgoing.problemWith(url);
  if (problem) refuse(pointer, problem);
  const response = await outgoing
    .request({ url, method: "GET", timeoutSeconds: FETCH_SECONDS, maxBytes: MAX_FILE_BYTES })
    .catch((error) => {
      if (error instanceof SourcemarkError) refuse(pointer, error.message);
      throw error;
    });
  if (response.status !== 200)
    refuse(
      pointer,
      `The address answered with status ${response.status}. Check it, or send the file itself.`,
    );
  const name = new URL(response.url).pathname.split("/").at(-1) || undefined;
  return { content: response.body, name, declaredType: response.headers["content-type"]?.slice(0, 200) };
}
