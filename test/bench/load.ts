import type { ChildProcess } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { connect } from 'node:net';
import type { Reading } from './app/readings.ts';
import { messageFrom, release } from './harness.ts';

export const CONNECTIONS = 16;
/** The machine's speed changes from one second to the next, so services take turns of a fraction of one. */
const REQUESTS_PER_TURN = 1000;

export interface Served {
  /** CPU time of the whole process. */
  microsecondsPerRequest: number;
  perSecond: number;
  p99Ms: number;
  peakMb: number;
  /** What callsight's ring takes at the end. */
  ringMb: number;
}

export interface Load {
  path: string;
  warmUp: number;
  requests: number;
  /** Sends a `traceparent`, as a service further up would, which has sampled this share of the requests. */
  upstreamRatio?: number | undefined;
}

function traceparent(isSampled: boolean): string {
  return `traceparent: 00-${randomUUID().replaceAll('-', '')}-b7ad6b7169203331-0${Number(isSampled)}\r\n`;
}

/** Keeps one request in flight on each connection, and returns the latencies. Raw sockets leave the cores to the service. */
async function load(port: number, { path, upstreamRatio }: Load, requests: number): Promise<number[]> {
  const header = (): string => (upstreamRatio === undefined ? '' : traceparent(Math.random() < upstreamRatio));
  const request = (): string => `GET ${path} HTTP/1.1\r\nHost: bench\r\n${header()}\r\n`;
  const latencies: number[] = [];
  let left = requests;
  const client = (): Promise<void> =>
    new Promise((resolve, reject) => {
      const socket = connect({ port, host: '127.0.0.1', noDelay: true }).setEncoding('latin1');
      let [sent, answer] = [0, ''];
      const next = (): void => {
        [sent, answer] = [performance.now(), ''];
        if (left-- > 0) socket.write(request());
        else socket.end(resolve);
      };
      socket.on('error', reject).on('close', () => reject(new Error('The service closed a connection')));
      socket.on('connect', next).on('data', (chunk: string) => {
        answer += chunk;
        if (!answer.startsWith('HTTP/1.1 200')) return reject(new Error(`The service answered ${answer}`));
        // Each body is JSON, and only its last character closes a list or a flat object.
        if (!answer.endsWith(']') && !answer.endsWith('}')) return;
        latencies.push(performance.now() - sent);
        next();
      });
    });
  await Promise.all(Array.from({ length: CONNECTIONS }, client));
  return latencies;
}

/** Has a service flush, and say what it has used. */
export function readingOf(service: ChildProcess): Promise<Reading> {
  service.send('read');
  return messageFrom(service);
}

/** Gives each service `requests`, in turns whose order is reversed each time. */
async function inTurns(
  ports: readonly number[],
  given: Load,
  requests: number,
): Promise<{ latencies: number[]; ms: number }[]> {
  const loads = ports.map((port) => ({ port, latencies: [] as number[], ms: 0 }));
  const order = [...loads];
  for (let left = requests; left > 0; left -= REQUESTS_PER_TURN, order.reverse()) {
    for (const one of order) {
      const began = performance.now();
      one.latencies.push(...(await load(one.port, given, Math.min(left, REQUESTS_PER_TURN))));
      one.ms += performance.now() - began;
    }
  }
  return loads;
}

/** Warms services up that have just been started, measures them from one flush to the next, and ends them. */
export async function serve(services: readonly ChildProcess[], given: Load): Promise<Served[]> {
  const { warmUp, requests } = given;
  const ports = await Promise.all(services.map((service) => messageFrom<number>(service)));
  await inTurns(ports, given, warmUp);
  const before = await Promise.all(services.map(readingOf));
  const loads = await inTurns(ports, given, requests);
  const after = await Promise.all(services.map(readingOf));
  await Promise.all(services.map(release));
  return loads.map(({ latencies, ms }, index) => {
    const { cpuMicroseconds, peakMb, heldBytes = 0 } = after[index] as Reading;
    return {
      microsecondsPerRequest: (cpuMicroseconds - (before[index] as Reading).cpuMicroseconds) / requests,
      perSecond: (1000 * requests) / ms,
      p99Ms: latencies.sort((a, b) => a - b)[Math.floor(requests * 0.99)] as number,
      peakMb,
      ringMb: heldBytes / 2 ** 20,
    };
  });
}
