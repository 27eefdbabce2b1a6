import { messageOf, Problem, readPath } from '@planogram/problems';

export interface ModelOptions {
  /** The base of an OpenAI-compatible API, such as `http://127.0.0.1:11434/v1`. */
  readonly url: string;
  readonly model: string;
  readonly apiKey?: string;
}

export interface Message {
  readonly role: 'system' | 'user' | 'assistant';
  readonly content: string;
}

const PATIENCE_MILLISECONDS = 120_000;
const LONGEST_REPLY = 2 ** 20;

/** The chat endpoint that the operator has configured, if any. */
export class LanguageModel {
  constructor(private readonly options: ModelOptions | undefined) {}

  requireConfigured(): ModelOptions {
    if (this.options) return this.options;
    throw new Problem(
      'model_not_configured',
      'No language model is set. Set PLANOGRAM_LLM_URL to an OpenAI-compatible API, PLANOGRAM_LLM_MODEL to one of its models, and PLANOGRAM_LLM_API_KEY if it needs a key.',
    );
  }

  async complete(messages: readonly Message[], signal?: AbortSignal): Promise<string> {
    const { url, model, apiKey } = this.requireConfigured();
    try {
      const reply = await fetch(
        `${url.replace(/\/+$/, '').replace(/\/chat\/completions$/, '')}/chat/completions`,
        {
          method: 'POST',
          headers: {
            'content-type': 'application/json',
            ...(apiKey && { authorization: `Bearer ${apiKey}` }),
          },
          body: JSON.stringify({ model, messages }),
          redirect: 'error',
          signal: AbortSignal.any([AbortSignal.timeout(PATIENCE_MILLISECONDS), ...(signal ? [signal] : [])]),
        },
      );
      // An error's body is not passed on, since it may repeat the key.
      const body = await textOf(reply);
      if (!reply.ok) throw new Error(`it answered ${reply.status}`);
      const content = readPath(JSON.parse(body), ['choices', '0', 'message', 'content']);
      if (typeof content !== 'string') throw new Error('its answer is no chat completion');
      return content;
    } catch (error) {
      const cause = error instanceof SyntaxError ? 'its answer is not JSON' : messageOf(error);
      throw new Problem('model_unavailable', `The language model at PLANOGRAM_LLM_URL failed: ${cause}.`);
    }
  }
}

async function textOf({ body }: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    if ((size += chunk.length) > LONGEST_REPLY) throw new Error('its answer is larger than 1 MiB');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}
