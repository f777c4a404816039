// The streams of HTTP/2 servers, with the core API or the one that resembles HTTP/1.
import type { Http2ServerRequest, Http2ServerResponse, IncomingHttpHeaders, ServerHttp2Stream } from 'node:http2';
import { isGrpc } from '../conventions.ts';
import { watch } from '../emit-patch.ts';
import { isReset, noteDisconnect } from '../endings.ts';
import { Exchange } from './exchange.ts';
import { knownRouting, type Runner, setRouting } from './routing.ts';

export function beginStream(stream: ServerHttp2Stream, headers: IncomingHttpHeaders): Exchange | undefined {
  if (isGrpc(headers['content-type'])) return undefined;
  const url = headers[':path'] ?? headers[':authority'];
  const socket = stream.session?.socket;
  const exchange = Exchange.begin({ method: headers[':method'], url, httpVersion: '2', headers, socket });
  if (exchange === undefined) return undefined;
  setRouting(stream, exchange.routing);
  const sentStatus = (): number | undefined => Number(stream.sentHeaders?.[':status']) || undefined;
  watch(stream, {
    context: exchange.context,
    hear(_, event): void {
      if (event !== 'close') return;
      // A reset or a lost connection is an error of the stream too, and is a disconnect as in HTTP/1.
      const cause = isReset(stream.errored) ? undefined : stream.errored;
      noteDisconnect(stream.errored);
      exchange.close(sentStatus(), stream.headersSent && !stream.aborted && !stream.rstCode, cause);
    },
  });
  return exchange;
}

/** Node has made a request and a response for a stream, and those are what a framework sees. */
export function joinStream(request: Http2ServerRequest, response: Http2ServerResponse): Runner | undefined {
  const routing = knownRouting(request.stream);
  if (routing === undefined) return undefined;
  routing.response = response;
  setRouting(request, routing);
  return routing.runner;
}
