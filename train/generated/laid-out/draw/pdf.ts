import { FONTS, glyphOf, type Mark } from "./pen.ts";

function operatorsFor(mark: Mark, pageHeight: number): string {
  const at = (y: number) => `${mark.x.toFixed(2)} ${(pageHeight - y).toFixed(2)}`;
  if ("text" in mark) {
    const hex = [...mark.text].map((character) => glyphOf(mark.font, character).hex).join("");
    return `BT /${mark.font} ${mark.size.toFixed(2)} Tf ${at(mark.y)} Td <${hex}> Tj ET`;
  }
  if (mark.height === 0)
    return `${at(mark.y)} m ${(mark.x + mark.width).toFixed(2)} ${(pageHeight - mark.y).toFixed(2)} l S`;
  const box = `${at(mark.y + mark.height)} ${mark.width.toFixed(2)} ${mark.height.toFixed(2)} re`;
  return mark.isFilled ? `0.88 g ${box} f 0 g` : `${box} S`;
}

/** Written directly, because pdf-lib would take most of the time that a sample takes. */
export function pdfOf(pages: Mark[][], width: number, height: number): Uint8Array {
  const fonts = FONTS.map(
    (name) => `/${name} << /Type /Font /Subtype /Type1 /BaseFont /${name} /Encoding /WinAnsiEncoding >>`,
  );
  const objects = [
    "<< /Type /Catalog /Pages 2 0 R >>",
    `<< /Type /Pages /Count ${pages.length} /Kids [${pages.map((_, at) => `${4 + 2 * at} 0 R`).join(" ")}] >>`,
    `<< /Font << ${fonts.join(" ")} >> >>`,
    ...pages.flatMap((marks, at) => {
      const content = ["0.5 w", ...marks.map((mark) => operatorsFor(mark, height))].join("\n");
      return [
        `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 ${width} ${height}] /Resources 3 0 R /Contents ${5 + 2 * at} 0 R >>`,
        `<< /Length ${content.length} >>\nstream\n${content}\nendstream`,
      ];
    }),
  ];
  let file = "%PDF-1.4\n";
  let index = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [at, body] of objects.entries()) {
    index += `${String(file.length).padStart(10, "0")} 00000 n \n`;
    file += `${at + 1} 0 obj\n${body}\nendobj\n`;
  }
  const trailer = `trailer\n<< /Size ${objects.length + 1} /Root 1 0 R >>\nstartxref\n${file.length}\n%%EOF\n`;
  return new TextEncoder().encode(file + index + trailer);
}
