import PostalMime from "postal-mime";
import type { Page, SourceFile } from "../../core/document.ts";
import { SourcemarkError } from "../../core/errors.ts";
import { detectType } from "../../reading/detect.ts";
import { readArchive } from "../../reading/email/read-archive.ts";
import { readEmail } from "../../reading/email/read-email.ts";
import { refuseOver } from "../../reading/limits.ts";
import type { ReadOptions } from "../../reading/reader.ts";

/** A file inside an email. Its label is the one that evidence gives it when the email is read whole. */
export interface Part extends SourceFile {
  /** Set on a message without its attachments. */
  bodyPages?: Page[];
}

const KEPT_HEADERS = new Set(["from", "to", "cc", "date", "subject", "message-id"]);

/** The message and each attachment, in order, with forwarded messages and ZIP files opened. No attachment is read. */
export async function unpack(email: SourceFile, options: ReadOptions): Promise<Part[]> {
  const parts: Part[] = [];
  let [count, size] = [0, 0];
  async function add(file: SourceFile, depth: number): Promise<void> {
    refuseOver("attachmentDepth", depth);
    const opened = await open(file, options).catch((error) => {
      // It stays a part, which then fails by itself.
      if (depth === 0 || !(error instanceof SourcemarkError)) throw error;
    });
    if (!opened) return void parts.push(file);
    const { inner, bodyPages } = opened;
    if (bodyPages.length > 0) parts.push({ ...file, bytes: await withoutAttachments(file.bytes), bodyPages });
    for (const each of inner) {
      size += each.bytes.length;
      refuseOver("attachments", ++count);
      refuseOver("unpackedBytes", size);
      await add({ ...each, label: file.label ? `${file.label}/${each.label}` : each.label }, depth + 1);
    }
  }
  await add(email, 0);
  return parts;
}

async function open(file: SourceFile, options: ReadOptions) {
  const type = detectType(file);
  const isArchive = type === "unknown" && /\.zip$/i.test(file.name ?? "");
  if (type !== "email" && !isArchive) return undefined;
  const inner: SourceFile[] = [];
  const { pages } = await (isArchive ? readArchive : readEmail)(file, {
    ...options,
    type,
    async readEmbedded(each) {
      inner.push(each);
      return { type: "unknown", pages: [], warnings: [] };
    },
  });
  return { inner, bodyPages: pages };
}

async function withoutAttachments(bytes: Uint8Array): Promise<Uint8Array> {
  const { headers, html, text = "" } = await PostalMime.parse(bytes, { forceRfc822Attachments: true });
  const lines = [
    ...headers.filter(({ key }) => KEPT_HEADERS.has(key)).map(({ key, value }) => `${key}: ${value}`),
    "MIME-Version: 1.0",
    `Content-Type: text/${html ? "html" : "plain"}; charset=utf-8`,
    "Content-Transfer-Encoding: base64",
    "",
    Buffer.from(html || text)
      .toString("base64")
      .replace(/.{76}/g, "$&\r\n"),
  ];
  return Buffer.from(lines.join("\r\n"));
}
