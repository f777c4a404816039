// A request to upgrade, as for a WebSocket, or to connect. The app answers it by writing to the socket.
import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { guarded, patchMethod, together } from '../hooks.ts';
import { Exchange } from './exchange.ts';
import { setRouting } from './routing.ts';

type Write = (this: Duplex, ...args: unknown[]) => unknown;

const STATUS_LINE = /^HTTP\/1\.[01] (\d{3})/;
const STATUS_LINE_LENGTH = 'HTTP/1.1 101'.length;

function statusIn(chunk: string | Uint8Array): number | undefined {
  const start = typeof chunk === 'string' ? chunk : String.fromCharCode(...chunk.subarray(0, STATUS_LINE_LENGTH));
  return Number(STATUS_LINE.exec(start)?.[1]) || undefined;
}

/** The span covers the handshake. What goes over the socket afterwards is no longer HTTP, and may last for days. */
export function beginUpgrade(request: IncomingMessage, socket: Duplex): Exchange | undefined {
  const exchange = Exchange.begin(request);
  if (exchange === undefined) return undefined;
  setRouting(request, exchange.routing);
  const close = guarded((chunk?: string | Uint8Array): void => {
    unhook();
    exchange.close(chunk === undefined ? undefined : statusIn(chunk), chunk !== undefined);
  });
  const onClose = (): void => close();
  const reading = (original: Write): Write =>
    function (...args): unknown {
      const [chunk] = args;
      if ((typeof chunk === 'string' || chunk instanceof Uint8Array) && chunk.length > 0) close(chunk);
      return original.apply(this, args);
    };
  const unhook = together(patchMethod(socket, 'write', reading), patchMethod(socket, 'end', reading), () =>
    socket.off('close', onClose),
  );
  socket.on('close', onClose);
  return exchange;
}
