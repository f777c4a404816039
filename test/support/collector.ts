import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { gunzipSync } from 'node:zlib';
import { onTestFinished } from 'vitest';
import { type Received, readOtlp } from './otlp.ts';

/** Answers a request in place of the collector and returns true, or returns false to let it be accepted. */
export type Fault = (request: IncomingMessage, response: ServerResponse) => boolean | Promise<boolean>;

export interface Collector extends Received {
  url: string;
  port: number;
  requests: { path: string; headers: IncomingMessage['headers']; time: number }[];
  fault: Fault | undefined;
  close(): Promise<void>;
}

/** An OTLP/HTTP JSON receiver on loopback. It closes when the test ends. */
export async function startCollector({ port = 0, fault }: { port?: number; fault?: Fault } = {}): Promise<Collector> {
  const server = createServer(async (request, response) => {
    const chunks: Buffer[] = [];
    try {
      for await (const chunk of request) chunks.push(chunk);
    } catch {
      return;
    }
    collector.requests.push({ path: request.url ?? '', headers: request.headers, time: Date.now() });
    if (await collector.fault?.(request, response)) return;
    if (!/\/v1\/(traces|metrics|logs)$/.test(request.url ?? '')) return void response.writeHead(404).end();
    const body = Buffer.concat(chunks);
    readOtlp(JSON.parse(String(request.headers['content-encoding'] === 'gzip' ? gunzipSync(body) : body)), collector);
    response.writeHead(200, { 'content-type': 'application/json' }).end('{}');
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const bound = (server.address() as AddressInfo).port;
  const collector: Collector = {
    url: `http://127.0.0.1:${bound}`,
    port: bound,
    spans: [],
    logs: [],
    points: [],
    requests: [],
    fault,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
  onTestFinished(collector.close);
  return collector;
}
