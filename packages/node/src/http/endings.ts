// What an error says about why a request ended early.
import { errorType, readProperty } from '@callsight/core/internal';

/** The names of the platform, axios, got and undici. */
const CANCELLED = /^(?:Abort|RequestAborted|Cancel(?:l?ed)?)Error$/;
const LOST =
  /^(?:ERR_HTTP2_(?:STREAM|SESSION)_ERROR|ERR_STREAM_(?:DESTROYED|UNABLE_TO_PIPE)|ERR_HTTP_REQUEST_TIMEOUT|HPE_\w+|ECONNRESET|ECONNABORTED|EPIPE)$/;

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

/** Whether an error only says that the stream was reset or the connection is lost. */
export function isDisconnect(error: unknown): boolean {
  return LOST.test(String(readProperty(error, 'code')));
}
