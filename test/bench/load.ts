import type { ChildProcess } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { connect } from 'node:net';
import type { Reading } from './app/readings.ts';
import { messageFrom, release } from './harness.ts';

export const CONNECTIONS = 16;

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
  return latencies.sort((a, b) => a - b);
}

/** Has a service flush, and say what it has used. */
export function readingOf(service: ChildProcess): Promise<Reading> {
  service.send('read');
  return messageFrom(service);
}

/** Warms a service up, measures it from one flush to the next, and ends it. */
export async function serve(service: ChildProcess, given: Load): Promise<Served> {
  const { warmUp, requests } = given;
  const port = await messageFrom<number>(service);
  await load(port, given, warmUp);
  const before = await readingOf(service);
  const began = performance.now();
  const latencies = await load(port, given, requests);
  const seconds = (performance.now() - began) / 1000;
  const { cpuMicroseconds, peakMb, heldBytes = 0 } = await readingOf(service);
  await release(service);
  return {
    microsecondsPerRequest: (cpuMicroseconds - before.cpuMicroseconds) / requests,
    perSecond: requests / seconds,
    p99Ms: latencies[Math.floor(requests * 0.99)] as number,
    peakMb,
    ringMb: heldBytes / 2 ** 20,
  };
}
