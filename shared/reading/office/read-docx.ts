import type { SourceFile } from "../../core/document.ts";
import { composePages } from "../compose/compose-pages.ts";
import { Flow } from "../compose/flow.ts";
import { descendantsOf } from "../markup.ts";
import type { Contents, ReadContext } from "../reader.ts";
import { OfficePackage } from "./package.ts";
import { addParagraphs } from "./paragraphs.ts";
import { withPictures } from "./pictures.ts";

/** Headers and footers are read too: a letterhead names the sender, and a footer their bank. */
export async function readDocx(file: SourceFile, context: ReadContext): Promise<Contents> {
  const office = new OfficePackage(file, /^word\//i);
  const main = office.pathMatching(/^word\/document\d*\.xml$/i);
  const body = office.xml(main);
  const links = office.relationshipsOf(main);
  const pathsOf = (type: string) => [
    ...new Set(links.filter((link) => link.type === type).map((link) => link.path)),
  ];
  const partsOf = (type: string) => pathsOf(type).map((path) => office.xml(path));

  const flow = new Flow();
  for (const part of [...partsOf("header"), body, ...["footnotes", "endnotes", "footer"].flatMap(partsOf)]) {
    addParagraphs(flow, part);
    flow.addGap();
  }
  const contents = await withPictures(
    composePages(flow.finish()),
    () => office.files(pathsOf("image")),
    context,
  );
  if (descendantsOf(body, "altChunk").length > 0) {
    const message =
      "The document embeds another file that Word merges in on opening. Save it once in Word and resend it.";
    contents.warnings.push({ code: "content_skipped", message });
  }
  return contents;
}
