// What an error says about why a request ended early.
import { errorType, readProperty } from '@callsight/core/internal';

/** The names of the platform, axios, got and undici. */
const CANCELLED = /^(?:Abort|RequestAborted|Cancel(?:l?ed)?)Error$/;
const RESET = /^(?:ERR_HTTP2_(?:STREAM|SESSION)_ERROR|ECONNRESET|ECONNABORTED|EPIPE)$/;
/** What writing or piping to a response fails with once it has closed. */
const CLOSED = /^ERR_(?:STREAM_(?:DESTROYED|UNABLE_TO_PIPE)|HTTP2_INVALID_STREAM)$/;

/** By identity, because the connection to a database or a backend fails with the same codes as a client's. */
const clientErrors = new WeakSet<object>();

/** Whether the reason for aborting a request speaks of a timeout. */
export function speaksOfTimeout(reason: unknown): boolean {
  const texts = [reason, errorType(reason), readProperty(reason, 'message')];
  return texts.some((text) => typeof text === 'string' && /timeout|timed out/i.test(text));
}

function isAbort(error: unknown): boolean {
  return CANCELLED.test(String(readProperty(error, 'name')));
}

/** Whether a request was aborted for a timeout. Node has the signal's reason in `cause`, and axios has the signal itself. */
export function isTimeout(error: unknown): boolean {
  if (errorType(error) === 'TimeoutError') return true;
  if (!isAbort(error)) return false;
  const signal = readProperty(readProperty(error, 'config'), 'signal');
  return speaksOfTimeout(readProperty(error, 'cause') ?? readProperty(signal, 'reason'));
}

/** Whether work was called off on purpose. `pipeline()` uses this code when what it writes to has gone. */
export function isCancellation(error: unknown): boolean {
  return (isAbort(error) && !isTimeout(error)) || readProperty(error, 'code') === 'ERR_STREAM_PREMATURE_CLOSE';
}

/** Whether the error of an HTTP/2 stream only says that it was reset or has lost its connection. */
export function isReset(error: unknown): boolean {
  return RESET.test(String(readProperty(error, 'code')));
}

/** Takes the errors that Node has given to a request and its connection as the client left. */
export function noteDisconnect(...errors: unknown[]): void {
  for (const error of errors) if (typeof error === 'object' && error !== null) clientErrors.add(error);
}

/** Whether a handler has failed only because its own client has left. */
export function isDisconnect(error: unknown): boolean {
  const isNoted = [error, readProperty(error, 'cause')].some((one) => clientErrors.has(one as object));
  return isNoted || CLOSED.test(String(readProperty(error, 'code')));
}
