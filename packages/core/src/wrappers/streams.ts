import type { CallRecord } from '../calls/call.ts';
import { builtin } from '../runtime/builtin.ts';
import { readProperty } from '../runtime/error-type.ts';
import { ownSymbol } from '../runtime/inspect.ts';
import { shared } from '../runtime/shared.ts';
import { OpenCalls } from './open-calls.ts';
import { checkOnRequest } from './stream-checks.ts';

type Listener = (error?: unknown) => void;

/** Streams from npm, such as those of older `readable-stream` versions, lack some of these properties. */
interface NodeStream {
  readonly readable?: boolean;
  readonly writable?: boolean;
  readonly readableEnded?: boolean;
  readonly writableEnded?: boolean;
  readonly writableFinished?: boolean;
  readonly destroyed?: boolean;
  readonly errored?: unknown;
  readonly setHeader?: unknown;
  readonly abort?: unknown;
  prependListener(event: string | symbol, listener: Listener): unknown;
  removeListener(event: string | symbol, listener: Listener): unknown;
}

/** One set of listeners serves all the calls that return a stream, or Node would warn of a leak. */
const watched = shared('watchedStreams', () => new WeakMap<object, OpenCalls>());

function joined(call: CallRecord, stream: object): boolean {
  const open = watched.get(stream);
  if (!open?.calls.length) return false;
  open.add(call);
  return true;
}

function isClientRequest(stream: NodeStream): boolean {
  return typeof stream.setHeader === 'function' && typeof stream.abort === 'function';
}

function hasMoreToRead({ readableEnded, readable }: NodeStream): boolean {
  return readableEnded === undefined ? readable === true : !readableEnded;
}

function hasMoreToWrite({ writableFinished, writable }: NodeStream): boolean {
  return writableFinished === undefined ? writable === true : !writableFinished;
}

/** Whether all that a Node stream will carry has been read from it or handed to it. */
export function isSpent(result: object): boolean {
  const stream = result as NodeStream;
  return !hasMoreToRead(stream) && (stream.writableEnded ?? !stream.writable) && !isClientRequest(stream);
}

/** Leaving a `for await` loop destroys the stream with an `AbortError`. One from a signal has a `cause`. */
function isEarlyExit(error: unknown): boolean {
  return readProperty(error, 'code') === 'ABORT_ERR' && readProperty(error, 'cause') === undefined;
}

function nodeErrorOf({ errored }: NodeStream): unknown {
  return isEarlyExit(errored) ? undefined : errored;
}

/** Only a private field of Node's has the error at once. Without it, the failure is heard of a tick later. */
function webErrorOf(stream: object): unknown {
  const key = ownSymbol(stream, 'kState');
  return key && readProperty(readProperty(stream, key), 'storedError');
}

/** Ends `call` when each side of a Node stream is done, or when the stream fails or closes. */
export function followNodeStream(call: CallRecord, result: object): boolean {
  if (joined(call, result)) return true;
  const stream = result as NodeStream;
  if (stream.readable === undefined && stream.writable === undefined) return false;
  let reading = hasMoreToRead(stream);
  let writing = hasMoreToWrite(stream);
  // A request has finished once it is sent, and can fail until it closes.
  const untilClose = isClientRequest(stream);
  const listeners = new Map<string | symbol, Listener>();
  const open = new OpenCalls(stream, [call]);
  watched.set(stream, open);
  const stopChecking = checkOnRequest(stream, open, nodeErrorOf);

  const close = (error: unknown): void => {
    stopChecking();
    for (const [event, listener] of listeners) stream.removeListener(event, listener);
    if (error && !isEarlyExit(error)) open.fail(error);
    else if (reading || writing) open.cancel();
    else open.succeed();
  };
  const check = (): void => {
    if (!reading && !writing && !untilClose) close(stream.errored);
  };
  if (stream.destroyed || stream.errored) close(stream.errored);
  else check();
  if (call.ended) return true;

  listeners.set('close', () => close(stream.errored));
  listeners.set('end', () => {
    reading = false;
    check();
  });
  listeners.set('finish', () => {
    writing = false;
    check();
  });
  // Unlike a listener for 'error', this one leaves an error that nobody handles to crash the process.
  const errorMonitor = builtin<{ errorMonitor?: symbol }>('events')?.errorMonitor;
  if (errorMonitor) listeners.set(errorMonitor, close);
  // In front, so that the call has ended by the time its consumer goes on.
  for (const [event, listener] of listeners) stream.prependListener(event, listener);
  return true;
}

/** Ends `call` when a web stream closes or fails. Only Node's `finished` can tell without taking the stream's lock. */
export function followWebStream(call: CallRecord, result: object): boolean {
  const isPair = readProperty(result, Symbol.toStringTag) === 'TransformStream';
  const stream = isPair ? (result as { readable: object }).readable : result;
  if (joined(call, stream)) return true;
  const finished = builtin<{ finished?(stream: object, done: Listener): void }>('stream')?.finished;
  if (!finished) return false;
  const open = new OpenCalls(stream, [call]);
  const stopChecking = checkOnRequest(stream, open, webErrorOf);
  try {
    finished(stream, (error) => {
      stopChecking();
      if (error === undefined) open.succeed();
      else open.fail(error);
    });
  } catch {
    stopChecking();
    open.release();
    return false;
  }
  watched.set(stream, open);
  return true;
}
