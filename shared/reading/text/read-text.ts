import type { SourceFile } from "../../core/document.ts";
import { composePages } from "../compose/compose-pages.ts";
import type { Contents } from "../reader.ts";
import { charsetIn, decodeText } from "./decode.ts";
import { blocksOfText } from "./text-blocks.ts";

export async function readText(file: SourceFile): Promise<Contents> {
  const { text, warnings } = await decodeText(file.bytes, charsetIn(file.declaredType));
  return { pages: composePages(blocksOfText(text)), warnings };
}
