import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { createServer } from 'node:http2';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { expect, onTestFinished } from 'vitest';
import type { Outcome } from '../../support/child.ts';
import type { Fault } from '../../support/collector.ts';
import { type Received, readOtlp } from '../../support/otlp.ts';

/** Gives a script `work(i)`, which makes a span numbered `i`, and `logged(i)`, which writes a line too. */
export const HEAD = `
import { setTimeout as sleep } from 'node:timers/promises';
import { observe } from 'callsight';
import { start } from 'callsight/node';
const work = observe(function work() {}, { attributes: (i) => ({ i }) });
const logged = observe(function logged() {}, { attributes: (i) => ({ i }), log: 'info' });
`;

/** Nothing lost and nothing twice: the items are those numbered 0 to `count - 1`. */
export function expectEachOnce(items: { attributes: Record<string, unknown> }[], count: number): void {
  const numbers = items.map((item) => item.attributes.i as number).sort((a, b) => a - b);
  expect(numbers.length).toBe(count);
  expect(numbers.findIndex((number, index) => number !== index)).toBe(-1);
}

export function notices({ stderr }: Pick<Outcome, 'stderr'>): string[] {
  return stderr.split('\n').filter((line) => line.startsWith('callsight:'));
}

/** Takes the request and never answers. */
export const silent: Fault = () => true;

export function answer(status: number, headers: Record<string, string> = {}, body = ''): Fault {
  return (_request, response) => Boolean(response.writeHead(status, headers).end(body));
}

interface GrpcRequest {
  service: string;
  body: Buffer;
}

/** A gRPC receiver on loopback. `refuse` may give the trailers of a refusal. */
export async function startGrpcCollector(
  refuse: (request: GrpcRequest) => Record<string, string | number> | false = () => false,
): Promise<{ url: string; accepted: GrpcRequest[] }> {
  const accepted: GrpcRequest[] = [];
  const server = createServer(async (stream, response) => {
    const framed = await buffer(stream).catch(() => Buffer.alloc(0));
    const request = { service: /(\w+)Service/.exec(stream.url)?.[1] ?? '', body: framed.subarray(5) };
    const refusal = refuse(request);
    if (!refusal) accepted.push(request);
    response.writeHead(200, { 'content-type': 'application/grpc' });
    response.addTrailers(refusal || { 'grpc-status': 0 });
    response.end(Buffer.alloc(refusal ? 0 : 5));
  }).on('sessionError', () => {});
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, accepted };
}

/** A receiver that sees each body before it answers with `statusOf(body)`. It reads those that it accepts into `into`. */
export async function recordBodies(
  into: Received | undefined,
  statusOf: (body: Buffer) => number = () => 200,
): Promise<{ url: string; all: Buffer[] }> {
  const all: Buffer[] = [];
  const server = createHttpServer(async (request, response) => {
    const body = await buffer(request).catch(() => undefined);
    if (body === undefined) return;
    const status = statusOf(body);
    if (status === 200) all.push(body);
    if (status === 200 && into) readOtlp(JSON.parse(String(body)), into);
    response.writeHead(status).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, all };
}
