import type { SourceFile } from "../../core/document.ts";
import { composePages } from "../compose/compose-pages.ts";
import type { Contents } from "../reader.ts";
import { charsetIn, decodeText } from "../text/decode.ts";
import { blocksOfHtml } from "./html-blocks.ts";

export async function readHtml(file: SourceFile): Promise<Contents> {
  const head = Buffer.from(file.bytes.subarray(0, 4096)).toString("latin1");
  const meta = /<meta[^>]+charset[^>]+>|<\?xml[^>]+>/i.exec(head)?.[0];
  const { text, warnings } = await decodeText(file.bytes, charsetIn(file.declaredType) ?? charsetIn(meta));
  return { pages: composePages(blocksOfHtml(text)), warnings };
}
