import { Agent, request } from 'node:http';
import { json } from 'node:stream/consumers';

/** One request to time, with the check that every answer must pass. */
export interface Target {
  name: string;
  url: string;
  headers: Record<string, string>;
  body: object;
  check(answer: any): void;
}

export interface Timing {
  median: number;
  p95: number;
}

const ROUNDS = 10;
const agent = new Agent({ keepAlive: true });

/** Times each target with one client. They take turns, so that a change in the machine's speed falls on all alike. */
export async function timeTargets(targets: Target[], requests: number): Promise<Map<Target, Timing>> {
  const times = new Map(targets.map((target) => [target, [] as number[]]));
  for (let round = -2; round < ROUNDS; round++) {
    for (const target of targets) {
      for (let count = 0; count < requests / ROUNDS; count++) {
        const time = await timeOnce(target);
        // The first two rounds warm up.
        if (round >= 0) times.get(target)!.push(time);
      }
    }
  }
  const percentile = (all: number[], share: number) =>
    all.toSorted((a, b) => a - b)[Math.floor(all.length * share)];
  return new Map(
    [...times].map(([target, all]) => [target, { median: percentile(all, 0.5), p95: percentile(all, 0.95) }]),
  );
}

/** From sending the request to having parsed the answer. */
async function timeOnce({ url, headers, body, check }: Target): Promise<number> {
  const text = JSON.stringify(body);
  const started = performance.now();
  const answer = await new Promise((resolve, reject) => {
    const options = { method: 'POST', agent, headers: { ...headers, 'content-type': 'application/json' } };
    request(url, options, (reply) => resolve(json(reply)))
      .on('error', reject)
      .end(text);
  });
  const time = performance.now() - started;
  check(answer);
  return time;
}

export async function secondsTaken(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
}
