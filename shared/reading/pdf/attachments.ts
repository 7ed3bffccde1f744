import { refuseOver } from "../limits.ts";
import type { OpenPdf } from "./open-pdf.ts";
import { readBuffer, readString } from "./pdfium.ts";

export interface PdfAttachment {
  name: string;
  bytes: Uint8Array;
}

/** The files embedded in a PDF, such as the XML of an e-invoice. */
export function attachmentsOf({ pdfium, handle }: OpenPdf): PdfAttachment[] {
  const count = pdfium.FPDFDoc_GetAttachmentCount(handle);
  refuseOver("attachments", count);
  let unpacked = 0;
  return Array.from({ length: count }, (_, index) => pdfium.FPDFDoc_GetAttachment(handle, index)).flatMap(
    (attachment) => {
      if (!attachment || !pdfium.FPDFAttachment_GetFile(attachment, 0, 0, pdfium.scratch)) return [];
      const size = new DataView(pdfium.runtime.HEAPU8.buffer).getUint32(pdfium.scratch, true);
      unpacked += size;
      refuseOver("unpackedBytes", unpacked);
      return {
        name: readString(pdfium, (pointer, length) =>
          pdfium.FPDFAttachment_GetName(attachment, pointer, length),
        ),
        bytes: readBuffer(pdfium, size, (pointer) =>
          pdfium.FPDFAttachment_GetFile(attachment, pointer, size, pdfium.scratch),
        ),
      };
    },
  );
}
