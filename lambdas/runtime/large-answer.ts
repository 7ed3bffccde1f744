import type { APIGatewayProxyStructuredResultV2 as Answer } from "aws-lambda";
import { FOLDERS } from "../../shared/adapters/aws/names.ts";
import { newID } from "../../shared/core/ids.ts";
import { IGNORED_HEADER } from "../../shared/core/ignored-header.ts";
import type { Files } from "../../shared/core/ports/files.ts";

/** Lambda's limit is 6 MiB, counted on the answer as JSON. */
const MOST_BYTES = 6_200_000;
const LINK_SECONDS = 300;

const fits = (answer: Answer) => Buffer.byteLength(JSON.stringify(answer)) <= MOST_BYTES;

/** An answer that Lambda can return: as it is, else compressed, else as a redirect to a file. */
export async function withinLambdaLimit(
  answer: Answer,
  { files, acceptEncoding = "" }: { files: Files; acceptEncoding?: string },
): Promise<Answer> {
  if (fits(answer)) return answer;
  const bytes = Buffer.from(answer.body ?? "", answer.isBase64Encoded ? "base64" : "utf8");
  const { "content-length": _, ...headers } = answer.headers ?? {};
  if (/\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))/i.test(acceptEncoding)) {
    const { gzipSync } = await import("node:zlib");
    const compressed: Answer = {
      ...answer,
      headers: { ...headers, "content-encoding": "gzip", vary: "accept-encoding" },
      body: gzipSync(bytes).toString("base64"),
      isBase64Encoded: true,
    };
    if (fits(compressed)) return compressed;
  }
  const key = FOLDERS.scratch + newID("answer");
  await files.put(key, bytes);
  const mediaType = headers["content-type"]?.toString();
  const location = await files.downloadUrl(key, { expiresInSeconds: LINK_SECONDS, mediaType });
  const ignored = headers[IGNORED_HEADER];
  // Unlike a 307, a 303 is followed with GET, so a call is never sent twice.
  return {
    statusCode: 303,
    headers: { location, "cache-control": "no-store", ...(ignored && { [IGNORED_HEADER]: ignored }) },
    body: "",
  };
}
