import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '@planogram/problems';
import { Client, Errors } from 'typesense';

export interface Call {
  readonly method: 'get' | 'post' | 'delete';
  readonly path: string;
  readonly query?: object;
  /** JSON, or lines of it. */
  readonly body?: object | string;
}

export interface NodeStatus {
  /** Raft's: `LEADER`, `FOLLOWER` and so on. Absent if the key may not ask. */
  readonly state?: string;
  readonly committed_index: number;
  readonly queued_writes: number;
}

/** A call that failed through the node's fault, so that another node may do better. */
export class NodeFailure extends Error {
  constructor(
    readonly kind: 'down' | 'silent' | 'unready' | 'slow',
    message: string,
  ) {
    super(message);
  }
}

export const HEALTH: Call = { method: 'get', path: '/health' };
export const SILENT_MILLISECONDS = 3000;
const STATUS: Call = { method: 'get', path: '/status' };
const UNKNOWN_STATUS: NodeStatus = { committed_index: 0, queued_writes: 0 };
const READ_SECONDS = 10;
const WRITE_SECONDS = 60;
const WATCH_MILLISECONDS = 500;
const TICK_MILLISECONDS = 100;
const NOT_READY = 503;
// An answer is ids and counts, which take longer to compress than to send.
const UNCOMPRESSED = { 'Accept-Encoding': 'identity' };

/**
 * One Typesense process. While a call waits, the node is asked for its status, which has threads of its own:
 * a busy node gives it and is waited for, and a hung one does not and has all its calls given up.
 */
export class TypesenseNode {
  /** Whether the last request for its status went unanswered. */
  isSilent = false;
  private readonly reader: Client;
  private readonly writer: Client;
  private readonly waiting = new Set<AbortController>();
  private isWatched = false;

  constructor(url: string, apiKey: string) {
    const nodes = [{ url: url.replace(/\/+$/, '') }];
    const options = { nodes, apiKey, numRetries: 0, logLevel: 'silent' } as const;
    this.reader = new Client({ ...options, connectionTimeoutSeconds: READ_SECONDS });
    this.writer = new Client({ ...options, connectionTimeoutSeconds: WRITE_SECONDS });
  }

  read<Reply>(call: Call): Promise<Reply> {
    return this.watched(new AbortController(), (signal) => this.ask(call, signal));
  }

  /** Never repeated: a copy that is thought lost could still arrive, after newer writes. */
  write<Reply>(call: Call, giveUp = new AbortController()): Promise<Reply> {
    return this.watched(giveUp, (signal) => send(this.writer, call, signal));
  }

  async status(): Promise<NodeStatus> {
    const giveUp = new AbortController();
    // Time is counted in ticks, so that a pause of this process is not held against the node.
    let ticks = SILENT_MILLISECONDS / TICK_MILLISECONDS;
    const clock = setInterval(() => {
      if (--ticks > 0) return;
      const silence = new NodeFailure('silent', 'The node has stopped answering.');
      for (const call of [giveUp, ...this.waiting]) call.abort(silence);
    }, TICK_MILLISECONDS);
    try {
      return await this.ask<NodeStatus>(STATUS, giveUp.signal);
    } catch (error) {
      if (error instanceof Errors.RequestUnauthorized) return UNKNOWN_STATUS;
      throw error;
    } finally {
      clearInterval(clock);
      this.isSilent = giveUp.signal.aborted;
    }
  }

  /** A connection that was kept open may have been closed at the other end, so a second one is tried. */
  private async ask<Reply>(call: Call, signal: AbortSignal): Promise<Reply> {
    try {
      return await send(this.reader, call, signal);
    } catch (error) {
      if (error instanceof NodeFailure && error.kind === 'down') return send(this.reader, call, signal);
      throw error;
    }
  }

  private async watched<Reply>(
    giveUp: AbortController,
    run: (signal: AbortSignal) => Promise<Reply>,
  ): Promise<Reply> {
    this.waiting.add(giveUp);
    if (!this.isWatched) void this.watch();
    try {
      return await run(giveUp.signal);
    } finally {
      this.waiting.delete(giveUp);
    }
  }

  private async watch(): Promise<void> {
    this.isWatched = true;
    while (this.waiting.size > 0) {
      const earlier = [...this.waiting];
      await sleep(WATCH_MILLISECONDS, undefined, { ref: false });
      if (earlier.some((call) => this.waiting.has(call))) await this.status().catch(() => undefined);
    }
    this.isWatched = false;
  }
}

async function send<Reply>(client: Client, call: Call, signal: AbortSignal): Promise<Reply> {
  try {
    return await client.apiCall.performRequest<Reply>(call.method, call.path, {
      queryParameters: call.query,
      bodyParameters: call.body,
      additionalHeaders: {
        ...UNCOMPRESSED,
        ...(typeof call.body === 'string' && { 'Content-Type': 'text/plain' }),
      },
      abortSignal: signal,
    });
  } catch (error) {
    signal.throwIfAborted();
    const { httpStatus = 500, code } = error as { httpStatus?: number; code?: string };
    if (httpStatus < 500) throw error;
    const kind = httpStatus === NOT_READY ? 'unready' : code === 'ECONNABORTED' ? 'slow' : 'down';
    throw new NodeFailure(kind, messageOf(error));
  }
}
