import type { Files } from "../../shared/core/ports/files.ts";
import { Refusal, startJsonService } from "./fake-json-service.ts";

/**
 * A loopback Transcribe for batch jobs. A recording says the text that follows `SAYS:` in its bytes, a word a
 * second, and one without it is not audio. A job runs until it has been asked for `polls` times.
 */
export async function startFakeTranscribe(
  filesOf: (bucket: string) => Pick<Files, "get" | "put">,
  { polls = 2 } = {},
) {
  const jobs = new Map();
  const audioOf = ({ Media }) => {
    const [, bucket, key] = /^s3:\/\/([^/]+)\/(.+)$/.exec(Media?.MediaFileUri) ?? [];
    return bucket && filesOf(bucket).get(key);
  };
  const jobNamed = ({ TranscriptionJobName }) => {
    if (jobs.has(TranscriptionJobName)) return jobs.get(TranscriptionJobName);
    throw new Refusal("BadRequestException", "The requested job couldn't be found.");
  };
  async function finish(job) {
    const [, text] = Buffer.from(await audioOf(job.request))
      .toString()
      .split("SAYS:");
    if (text === undefined)
      return { TranscriptionJobStatus: "FAILED", FailureReason: "Unsupported audio format." };
    const { OutputBucketName, OutputKey } = job.request;
    await filesOf(OutputBucketName).put(OutputKey, Buffer.from(JSON.stringify(transcriptOf(text))));
    return { TranscriptionJobStatus: "COMPLETED" };
  }

  const server = await startJsonService("transcribe", {
    async StartTranscriptionJob(request) {
      const { TranscriptionJobName = "", LanguageCode, IdentifyLanguage } = request;
      if (
        !/^[\w.-]{1,200}$/.test(TranscriptionJobName) ||
        !LanguageCode === !IdentifyLanguage ||
        !(await audioOf(request))
      )
        throw new Refusal("BadRequestException");
      if (jobs.has(TranscriptionJobName)) throw new Refusal("ConflictException");
      const state = { TranscriptionJobName, TranscriptionJobStatus: "IN_PROGRESS" };
      jobs.set(TranscriptionJobName, { request, state, asked: 0 });
      return { TranscriptionJob: state };
    },
    async GetTranscriptionJob(request) {
      const job = jobNamed(request);
      if (++job.asked === polls) Object.assign(job.state, await finish(job));
      return { TranscriptionJob: job.state };
    },
    DeleteTranscriptionJob(request) {
      jobs.delete(jobNamed(request).state.TranscriptionJobName);
    },
  });
  return { ...server, jobs };
}

function transcriptOf(text: string) {
  const items = text.split(" ").flatMap((token, second) => {
    const [, content, mark] = /^(.+?)([.,?]?)$/.exec(token);
    const times = { start_time: `${second}.0`, end_time: `${second}.8` };
    return [
      { type: "pronunciation", ...times, alternatives: [{ content, confidence: "0.98" }] },
      ...(mark ? [{ type: "punctuation", alternatives: [{ content: mark, confidence: "0.0" }] }] : []),
    ];
  });
  return { status: "COMPLETED", results: { transcripts: [{ transcript: text }], items } };
}
