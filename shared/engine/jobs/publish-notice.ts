import type { JobHandler } from "../../core/job.ts";
import type { Notice } from "../../core/ports/bus.ts";
import type { Services } from "../../core/ports/services.ts";
import type { Write } from "../../core/ports/table.ts";
import { jobWrite } from "../../store/outbox.ts";

export function noticeWrites({ bus }: Pick<Services, "bus">, notice: Notice): Write[] {
  return bus ? [jobWrite("publish-notice", notice)] : [];
}

export const publishNotice: JobHandler<Notice> = async ({ bus }, { payload }) => {
  await bus?.publish(payload);
  return undefined;
};
