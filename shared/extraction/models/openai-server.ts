import { badSetting, type Environment } from "../../core/settings.ts";

/** Where the OpenAI-compatible server is, for language models and transcription alike. */
export function openAiServer(env: Environment): { baseUrl: string; apiKey: string | undefined } {
  const apiKey = env.OPENAI_API_KEY?.trim() || undefined;
  const baseUrl = env.OPENAI_BASE_URL?.trim() || (apiKey && "https://api.openai.com/v1");
  if (!baseUrl) throw badSetting("Set OPENAI_API_KEY, or OPENAI_BASE_URL for a server that needs no key.");
  if (!/^https?:\/\//i.test(baseUrl) || !URL.canParse(baseUrl))
    throw badSetting("Set OPENAI_BASE_URL to a whole address, such as http://127.0.0.1:11434/v1.");
  if (apiKey && /[^\x20-\x7e]/.test(apiKey))
    throw badSetting("OPENAI_API_KEY has a character that no key has. Copy it again.");
  return { baseUrl, apiKey };
}
