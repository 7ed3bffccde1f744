/** A Content-Disposition that saves a file under a user's name for it, whatever characters that has. */
export function attachmentHeader(fileName: string | undefined): string {
  if (!fileName) return "attachment";
  const plainName = fileName.toWellFormed().replace(/[/\\\p{Cc}]/gu, "_");
  const encoded = encodeURIComponent(plainName).replace(
    /['()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
  return `attachment; filename*=UTF-8''${encoded}`;
}
