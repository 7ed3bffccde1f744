import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import {
  DeleteTranscriptionJobCommand,
  GetTranscriptionJobCommand,
  StartTranscriptionJobCommand,
  TranscribeClient,
  type TranscribeClientConfig,
  type TranscriptionJob,
} from "@aws-sdk/client-transcribe";
import { SourcemarkError } from "../../core/errors.ts";
import type { Files } from "../../core/ports/files.ts";
import type { SpokenText, Transcriber } from "../../core/ports/recognition.ts";
import { clientConfig, faultOf, ignoring } from "./client.ts";
import { FOLDERS } from "./names.ts";

export interface TranscribeOptions {
  /** The files of `bucket`, which Transcribe reads and writes with the caller's permissions. */
  files: Files;
  bucket: string;
  jobPrefix: string;
  /** How long to wait for a job. The default leaves a Lambda five minutes for the rest of its work. */
  patienceSeconds?: number;
  config?: TranscribeClientConfig;
}

interface TranscriptItem {
  type: "pronunciation" | "punctuation";
  start_time?: string;
  end_time?: string;
  alternatives: { content: string; confidence?: string }[];
}

const fault = faultOf("Transcribe");

/** Batch transcription. A job is named by its recording, so a task that is tried again finds it under way. */
export function createTranscriber(options: TranscribeOptions): Transcriber {
  const { files, bucket, jobPrefix, patienceSeconds = 600 } = options;
  const client = new TranscribeClient({ ...clientConfig(), ...options.config });

  async function untilEnded(TranscriptionJobName: string): Promise<TranscriptionJob> {
    const deadline = Date.now() + patienceSeconds * 1000;
    for (let pause = 250; Date.now() < deadline; pause = Math.min(5000, pause * 1.5)) {
      const command = new GetTranscriptionJobCommand({ TranscriptionJobName });
      const { TranscriptionJob: job } = await client.send(command).catch(fault);
      if (job?.TranscriptionJobStatus === "COMPLETED" || job?.TranscriptionJobStatus === "FAILED") return job;
      await sleep(pause);
    }
    const message = "The recording is still being transcribed. Retry the call, or send a shorter one.";
    throw new SourcemarkError("transcription_unfinished", message, { retryable: true });
  }

  return {
    async transcribe({ bytes, type }) {
      const hash = createHash("sha256").update(bytes).digest("hex");
      const TranscriptionJobName = jobPrefix + hash;
      const audioKey = `${FOLDERS.scratch}${hash}.${type}`;
      const OutputKey = `${FOLDERS.scratch}${hash}.json`;
      await files.put(audioKey, bytes);
      const start = new StartTranscriptionJobCommand({
        TranscriptionJobName,
        Media: { MediaFileUri: `s3://${bucket}/${audioKey}` },
        IdentifyLanguage: true,
        OutputBucketName: bucket,
        OutputKey,
      });
      for (let isFirst = true; ; isFirst = false) {
        await client.send(start).catch(ignoring("ConflictException")).catch(fault);
        const job = await untilEnded(TranscriptionJobName);
        const transcript = job.TranscriptionJobStatus === "COMPLETED" && (await files.get(OutputKey));
        if (transcript) return wordsOf(JSON.parse(new TextDecoder().decode(transcript)).results.items);
        // The name is freed for another try. A finished job outlives its transcript, which the bucket expires.
        await client.send(new DeleteTranscriptionJobCommand({ TranscriptionJobName })).catch(fault);
        if (job.TranscriptionJobStatus === "FAILED" || !isFirst) throw failure(job);
      }
    },
  };
}

function failure({ FailureReason = "It gave no transcript." }: TranscriptionJob): SourcemarkError {
  const message = `Transcribe could not read the recording: ${FailureReason} Send it as MP3, WAV or M4A.`;
  return new SourcemarkError("transcription_failed", message, { retryable: /internal/i.test(FailureReason) });
}

/** Punctuation comes as items of its own, with no time. */
function wordsOf(items: TranscriptItem[]): SpokenText[] {
  const words: SpokenText[] = [];
  for (const { type, start_time, end_time, alternatives } of items) {
    const { content = "", confidence } = alternatives[0] ?? {};
    const last = words.at(-1);
    if (type === "pronunciation") {
      const times = { startSeconds: Number(start_time), endSeconds: Number(end_time) };
      words.push({ text: content, ...times, confidence: confidence ? Number(confidence) : undefined });
    } else if (last) last.text += content;
  }
  return words;
}
