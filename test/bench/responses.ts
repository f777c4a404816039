// HTTP responses: where a raw one ends, and single requests whose answer matters.
import { once } from 'node:events';
import { get, type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import { text } from 'node:stream/consumers';

function hasLastChunk(response: string, bodyAt: number): boolean {
  for (let at = bodyAt; ; ) {
    const lineEnd = response.indexOf('\r\n', at);
    if (lineEnd < 0) return false;
    const size = Number.parseInt(response.slice(at, lineEnd), 16);
    at = lineEnd + size + 4;
    if (!(size > 0)) return response.length >= at;
  }
}

/** Whether all of a response, read as latin1, has come. It has a length, or chunks and no trailers. */
export function isComplete(response: string): boolean {
  const headEnd = response.indexOf('\r\n\r\n');
  if (headEnd < 0) return false;
  const length = /^content-length: *(\d+)/im.exec(response.slice(0, headEnd))?.[1];
  return length === undefined ? hasLastChunk(response, headEnd + 4) : response.length >= headEnd + 4 + Number(length);
}

/** One request. It names the same host whatever the port, since some apps put that in their answer. */
export async function ask(
  port: number,
  path: string,
  headers: OutgoingHttpHeaders = {},
): Promise<{ status: number | undefined; body: string }> {
  const request = get({ host: '127.0.0.1', port, path, agent: false, headers: { host: 'bench', ...headers } });
  const [response] = (await once(request, 'response')) as [IncomingMessage];
  return { status: response.statusCode, body: await text(response) };
}
