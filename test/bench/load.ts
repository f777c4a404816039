import type { ChildProcess } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { connect } from 'node:net';
import type { Reading } from './app/readings.ts';
import { messageFrom, release } from './harness.ts';
import { isComplete } from './responses.ts';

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
  /** The requests in a turn, for a service that is too slow for the default. */
  perTurn?: number | undefined;
  connections?: number | undefined;
}

function traceparent(isSampled: boolean): string {
  return `traceparent: 00-${randomUUID().replaceAll('-', '')}-b7ad6b7169203331-0${Number(isSampled)}\r\n`;
}

/** Keeps one request in flight on each connection, and returns the latencies. Raw sockets leave the cores to the service. */
export async function load(port: number, given: Load, requests: number): Promise<number[]> {
  const { path, upstreamRatio, connections = CONNECTIONS } = given;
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
        if (!isComplete(answer)) return;
        latencies.push(performance.now() - sent);
        next();
      });
    });
  await Promise.all(Array.from({ length: connections }, client));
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
  const { perTurn = REQUESTS_PER_TURN } = given;
  for (let left = requests; left > 0; left -= perTurn, order.reverse()) {
    for (const one of order) {
      const began = performance.now();
      one.latencies.push(...(await load(one.port, given, Math.min(left, perTurn))));
      one.ms += performance.now() - began;
    }
  }
  return loads;
}

/** Measures services that are warm, from one flush to the next. */
export async function measure(
  services: readonly { child: ChildProcess; port: number }[],
  given: Load,
): Promise<Served[]> {
  const { requests } = given;
  const ports = services.map(({ port }) => port);
  const readings = (): Promise<Reading[]> => Promise.all(services.map(({ child }) => readingOf(child)));
  const before = await readings();
  const loads = await inTurns(ports, given, requests);
  const after = await readings();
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

/** Warms services up that have just been started, measures them, and ends them. */
export async function serve(children: readonly ChildProcess[], given: Load): Promise<Served[]> {
  const ports = await Promise.all(children.map((child) => messageFrom<number>(child)));
  await inTurns(ports, given, given.warmUp);
  const services = children.map((child, index) => ({ child, port: ports[index] as number }));
  const served = await measure(services, given);
  await Promise.all(children.map(release));
  return served;
}
