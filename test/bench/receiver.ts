// Counts the spans and log records that each contender sends, in a process of its own. GET takes the counts.
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';

let counts = { spans: 0, logs: 0 };

function occurrences(body: Buffer, text: string): number {
  let found = 0;
  for (let at = body.indexOf(text); at >= 0; at = body.indexOf(text, at + 1)) found++;
  return found;
}

const server = createServer(async (request, response) => {
  const raw = await buffer(request).catch(() => Buffer.alloc(0));
  const body = request.headers['content-encoding'] === 'gzip' ? gunzipSync(raw) : raw;
  const path = request.url ?? '';
  if (path === '/counts') {
    response.end(JSON.stringify(counts));
    counts = { spans: 0, logs: 0 };
    return;
  }
  if (path === '/v1/traces') counts.spans += occurrences(body, '"spanId"');
  else if (path === '/v1/logs') counts.logs += occurrences(body, '"observedTimeUnixNano"');
  // Datadog's MessagePack and Sentry's envelopes.
  else if (path.endsWith('/traces')) counts.spans += occurrences(body, 'span_id');
  else if (path.includes('/envelope')) counts.spans += occurrences(body, '"span_id"');
  response.writeHead(200, { 'content-type': 'application/json' }).end('{}');
});
server.listen(0, '127.0.0.1', () => process.send?.(`http://127.0.0.1:${(server.address() as AddressInfo).port}`));
process.on('disconnect', () => process.exit());
