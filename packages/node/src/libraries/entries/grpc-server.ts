// The span is that of the innermost call, so it holds the app's interceptors, and has the status that was really sent.
import { type EventEmitter, errorMonitor } from 'node:events';
import { createSlot } from '@callsight/core/internal';
import { EMPTY_CONTEXT, engine, extract } from '@callsight/otel/internal';
import type { IsOn } from '../hooks/library.ts';
import type { Operation } from '../hooks/operation.ts';
import { type Interceptor, intercept, intercepted, isFirstSight, type Method, safely } from '../hooks/patching.ts';
import { beginCall, endCall, SERVER_CALL, type Status } from './grpc-spans.ts';

interface Handler {
  readonly path: string;
  readonly func: Method;
}

interface Stream extends EventEmitter {
  readonly session?: { readonly socket?: { readonly remoteAddress?: string; readonly remotePort?: number } };
}

interface Served {
  readonly operation: Operation;
  /** What the handler has thrown, emitted or answered with. A status has only its message. */
  error?: unknown;
}

/** The other statuses are the client's fault, as a 4xx is. */
const SERVER_FAULT = /^(?:UNKNOWN|DEADLINE_EXCEEDED|UNIMPLEMENTED|INTERNAL|UNAVAILABLE|DATA_LOSS)$/;
const CANCELLED: Status = { code: 1 };
const EVENTS = ['onReceiveMetadata', 'onReceiveMessage', 'onReceiveHalfClose', 'onCancel'];

const always = (): boolean => true;
/** By the outermost call, which is the one that the server runs the handler for. */
const servedBy = createSlot<Served>();

const end = safely((served: Served, status: Status): void => {
  endCall(served.operation, status, (name) => SERVER_FAULT.test(name), served.operation.caught ?? served.error);
  served.error = undefined;
});

const begin = safely((stream: Stream, headers: object, { path }: Handler): Served | undefined => {
  const socket = stream.session?.socket;
  const peer = { 'network.peer.address': socket?.remoteAddress, 'network.peer.port': socket?.remotePort };
  const operation = beginCall(SERVER_CALL, path, peer, extract(EMPTY_CONTEXT, headers).context);
  if (operation === undefined) return undefined;
  const served = { operation };
  stream.once('close', () => {
    operation.set('callsight.disconnected', true);
    end(served, CANCELLED);
  });
  return served;
});

const watchCall = safely((call: object, served: Served): void => {
  const { context } = served.operation;
  intercept(call, 'start', always, (original, receiver, [given]) => {
    const listener = given as Record<string, Method>;
    const inContext = (event: string): [string, Method] => [
      event,
      (...args) => engine.runIn(context, listener[event] as Method, listener, args),
    ];
    return original.call(receiver, Object.fromEntries(EVENTS.map(inContext)));
  });
  intercept(call, 'sendStatus', always, (original, receiver, args) => {
    const result = original.apply(receiver, args);
    end(served, args[0] as Status);
    return result;
  });
});

const getCall: Interceptor<unknown> = (original, receiver, args) => {
  const [interceptors, stream, headers, , handler] = args as [unknown[], Stream, object, unknown, Handler];
  const served = begin(stream, headers, handler);
  if (served === undefined) return original.apply(receiver, args);
  const innermost = (_method: unknown, call: object): object => watchCall(call, served) ?? call;
  const call = engine.runIn(served.operation.context, original, receiver, [
    [innermost, ...interceptors],
    ...args.slice(1),
  ]) as object;
  servedBy.set(call, served);
  return call;
};

/** `handler`, which tells `served` of its error in each of the three ways that it can give one. */
function watched(handler: Handler, served: Served): Handler {
  const remember = (error: unknown): void => {
    if (error && !served.operation.ended) served.error = error;
  };
  const answer: Interceptor<unknown> = (respond, receiver, args) => {
    remember(args[0]);
    return respond.apply(receiver, args);
  };
  const func: Method = (stream, ...rest) => {
    (stream as EventEmitter).on(errorMonitor, remember);
    try {
      return handler.func(stream, ...rest.map((respond) => intercepted(respond as Method, always, answer)));
    } catch (error) {
      remember(error);
      throw error;
    }
  };
  return { ...handler, func };
}

const runHandler: Interceptor<unknown> = (original, server, args) => {
  const [call, handler] = args as [object, Handler];
  const served = servedBy.get(call);
  if (served === undefined) return original.apply(server, args);
  return engine.runIn(served.operation.context, original, server, [call, watched(handler, served)]);
};

export function patchCalls(exports: object, isOn: IsOn): void {
  if (isFirstSight(exports)) intercept(exports, 'getServerInterceptingCall', isOn, getCall);
}

export function patchServer({ Server }: { Server: { prototype: object } }, isOn: IsOn): void {
  if (isFirstSight(Server.prototype)) intercept(Server.prototype, '_runHandlerForCall', isOn, runHandler);
}
