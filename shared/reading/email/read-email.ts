import { isUtf8 } from "node:buffer";
import PostalMime, { type Address, type Attachment, type Email } from "postal-mime";
import type { SourceFile } from "../../core/document.ts";
import { messageOf, SourcemarkError, type Warning } from "../../core/errors.ts";
import { readAttachments } from "../attachments.ts";
import { type Block, type Run, withRuns } from "../compose/blocks.ts";
import { composePages } from "../compose/compose-pages.ts";
import { blocksOfHtml } from "../html/html-blocks.ts";
import type { Contents, ReadContext } from "../reader.ts";
import { encodingDamaged, encodingGuessed } from "../text/decode.ts";
import { readText } from "../text/read-text.ts";
import { blocksOfText } from "../text/text-blocks.ts";

const SIGNATURE = /^application\/(x-)?(pkcs7|pgp)-(signature|keys)$|^application\/applefile$/;
/** Pictures in a message's own layout are logos and icons up to this size; a pasted screenshot or photo is larger. */
const DECORATION_BYTES = 30_000;
const CUT_OFF: Warning = {
  code: "email_cut_off",
  message:
    "The email ends before its closing boundary, so its last part may be incomplete and attachments may be missing. Send the whole message.",
};

/** Anchors count in the decoded message: the From, To, Cc, Sent and Subject lines, an empty line, then the body. */
export async function readEmail(file: SourceFile, context: ReadContext): Promise<Contents> {
  const message = await parse(file.bytes);
  const email = {
    from: addressText(message.from),
    to: addressText(...(message.to ?? [])),
    subject: message.subject ?? "",
    ...(message.messageId && { messageID: message.messageId }),
  };
  if (context.contentSelector === "RAW") return { ...(await readText(file)), email };

  const sent = message.headers.find((header) => header.key === "date")?.value;
  const fields = {
    From: email.from,
    To: email.to,
    Cc: addressText(...(message.cc ?? [])),
    Sent: sent,
    Subject: email.subject,
  };
  const head = Object.entries(fields)
    .flatMap(([name, value]) => (value ? `${name}: ${value.replace(/\s+/g, " ")}\n` : []))
    .join("");
  const pages = composePages([...blocksOfText(head), ...bodyBlocks(message, head.length + 1)]);

  const wanted = message.attachments.filter(context.contentSelector === "BODY" ? isInlineForward : isContent);
  const attached = await readAttachments(wanted.map(fileOf), context);
  const warnings = [
    ...(isCutOff(message, file.bytes) ? [CUT_OFF] : []),
    ...encodingWarnings(message.html ?? message.text ?? "", file.bytes),
    ...attached.warnings,
  ];
  return { ...attached, pages: [...pages, ...attached.pages], warnings, email };
}

/** The parser takes whatever has arrived of a multipart message for all of it. */
function isCutOff({ headers }: Email, bytes: Uint8Array): boolean {
  const type = headers.find(({ key }) => key === "content-type")?.value ?? "";
  const [, quoted, bare] = /^multipart\/.*?\bboundary\s*=\s*(?:"([^"]+)"|([^\s;]+))/is.exec(type) ?? [];
  const boundary = quoted ?? bare;
  if (!boundary) return false;
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).lastIndexOf(`--${boundary}--`) < 0;
}

/** The parser reads a body that names no charset, and is not UTF-8, as Windows-1252. */
function encodingWarnings(body: string, bytes: Uint8Array): Warning[] {
  if (body.includes("\ufffd")) return [encodingDamaged("in the message's charset")];
  if (!/[\xa0-\xff]/.test(body)) return [];
  const raw = Buffer.from(bytes.subarray(0, 1_000_000)).toString("latin1");
  const unquoted = raw
    .replace(/=\r?\n/g, "")
    .replace(/=([89A-F][\dA-F])/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  return /charset/i.test(raw) || isUtf8(Buffer.from(unquoted, "latin1"))
    ? []
    : [encodingGuessed("windows-1252")];
}

async function parse(bytes: Uint8Array): Promise<Email> {
  try {
    return await PostalMime.parse(bytes, { forceRfc822Attachments: true });
  } catch (cause) {
    throw new SourcemarkError(
      "damaged_file",
      `The email cannot be taken apart (${messageOf(cause)}). Send its attachments on their own.`,
      { cause },
    );
  }
}

/** The HTML is what the recipient saw, and it keeps its tables. */
function bodyBlocks({ html, text }: Email, base: number): Block[] {
  const blocks = html ? blocksOfHtml(html) : [];
  if (blocks.length === 0) return blocksOfText(text ?? "", base);
  return withRuns(blocks, (run): Run => {
    if (run.start !== undefined) return { ...run, start: base + run.start };
    if (!run.anchor || !("start" in run.anchor)) return run;
    return { ...run, anchor: { start: base + run.anchor.start, end: base + run.anchor.end } };
  });
}

function addressText(...addresses: (Address | undefined)[]): string {
  return addresses
    .flatMap((address) => address?.group ?? address ?? [])
    .map(({ name, address }) => (name && address ? `${name} <${address}>` : address || name))
    .join(", ");
}

function isInlineForward({ mimeType, disposition }: Attachment): boolean {
  return mimeType === "message/rfc822" && disposition !== "attachment";
}

function isContent(attachment: Attachment): boolean {
  const { mimeType, disposition, related, contentId } = attachment;
  const isInLayout =
    mimeType.startsWith("image/") && (related || (contentId && disposition !== "attachment"));
  const isDecoration =
    isInLayout && (mimeType === "image/gif" || fileOf(attachment).bytes.length < DECORATION_BYTES);
  return !isDecoration && !SIGNATURE.test(mimeType);
}

function fileOf({ content, filename, mimeType }: Attachment): SourceFile {
  const bytes =
    typeof content === "string"
      ? Buffer.from(content)
      : content instanceof Uint8Array
        ? content
        : new Uint8Array(content);
  const isText = /^message\/(?!rfc822)|^text\/rfc822-headers/.test(mimeType);
  return {
    bytes,
    name: filename ?? (mimeType === "message/rfc822" ? "forwarded.eml" : undefined),
    declaredType: isText ? "text" : mimeType,
  };
}
