import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { expect } from 'vitest';
import { eventually } from '../support/eventually.js';

export interface Call {
  path: string;
  body: string;
  /** Whether the caller still waits for its reply. */
  isOpen: boolean;
}

export const isSearch = ({ path }: Call) => path.startsWith('/multi_search');
export const isImport = ({ path }: Call) => path.includes('/documents/import') && !path.includes('_vectors_');

/** Stops the calls that it matches, before Typesense gets them or before the caller gets the reply. */
export class Gate {
  readonly held: Call[] = [];
  isShut = true;
  readonly opened: Promise<'pass' | 'cut'>;
  private decide!: (verdict: 'pass' | 'cut') => void;

  constructor(
    readonly stage: 'request' | 'reply',
    readonly matches: (call: Call) => boolean,
  ) {
    this.opened = new Promise((resolve) => (this.decide = resolve));
  }

  async reached(): Promise<Call> {
    await eventually(() => expect(this.held.length, 'calls at the gate').toBeGreaterThan(0));
    return this.held[0];
  }

  /** Lets the held calls go on, or cuts their connections. Later ones pass. */
  open(verdict: 'pass' | 'cut' = 'pass'): void {
    this.isShut = false;
    this.decide(verdict);
  }
}

/** Stands on loopback in front of a real Typesense, and can refuse or hold what is sent to it. */
export class TypesenseProxy {
  readonly calls: Call[] = [];
  /** Changes the body of Typesense's replies. */
  amend: ((call: Call, body: string) => string) | undefined;
  private readonly gates: Gate[] = [];
  private readonly server = createServer((request, response) =>
    this.forward(request, response).catch(() => response.destroy()),
  );
  private port = 0;

  constructor(private readonly target: string) {}

  get url(): string {
    return `http://127.0.0.1:${this.port}`;
  }

  async listen(): Promise<this> {
    await once(this.server.listen(this.port, '127.0.0.1'), 'listening');
    this.port = (this.server.address() as AddressInfo).port;
    return this;
  }

  /** Cuts every connection, and refuses new ones until `listen`. */
  async close(): Promise<void> {
    const closed = new Promise((resolve) => this.server.close(resolve));
    this.server.closeAllConnections();
    await closed;
  }

  hold(stage: Gate['stage'], matches: Gate['matches'] = () => true): Gate {
    return this.gates[this.gates.push(new Gate(stage, matches)) - 1];
  }

  reset(): void {
    this.amend = undefined;
    for (const gate of this.gates.splice(0)) gate.open();
  }

  private async forward(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const call = { path: request.url!, body: (await buffer(request)).toString(), isOpen: true };
    response.once('close', () => (call.isOpen = false));
    this.calls.push(call);
    await this.pass('request', call);
    const reply = await fetch(this.target + call.path, {
      method: request.method,
      headers: { 'x-typesense-api-key': String(request.headers['x-typesense-api-key']) },
      body: call.body || undefined,
    });
    const text = await reply.text();
    const body = this.amend?.(call, text) ?? text;
    await this.pass('reply', call);
    response.writeHead(reply.status, { 'content-type': reply.headers.get('content-type') ?? '' }).end(body);
  }

  private async pass(stage: Gate['stage'], call: Call): Promise<void> {
    const gate = this.gates.find((each) => each.isShut && each.stage === stage && each.matches(call));
    if (!gate) return;
    gate.held.push(call);
    if ((await gate.opened) === 'cut' || !call.isOpen) throw new Error('The call goes no further.');
  }
}
