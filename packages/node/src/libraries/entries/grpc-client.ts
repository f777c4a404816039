// Every kind of call begins at the channel, beneath the app's interceptors.
import { EMPTY_CONTEXT, engine, extract } from '@callsight/otel/internal';
import { type Attributes, type Context, trace } from '@opentelemetry/api';
import { splitHost } from '../../http/addresses.ts';
import { mergeBaggage } from '../../http/baggage.ts';
import type { IsOn } from '../hooks/library.ts';
import type { Operation } from '../hooks/operation.ts';
import { type Interceptor, intercept, isFirstSight, type Method, safely } from '../hooks/patching.ts';
import { beginCall, CLIENT_CALL, endCall, type Status } from './grpc-spans.ts';

interface Channel {
  getTarget(): string;
}

interface Metadata {
  clone(): Metadata;
  get(name: string): unknown[];
  getMap(): object;
  set(name: string, value: string): void;
}

type Listener = Record<'onReceiveMetadata' | 'onReceiveMessage' | 'onReceiveStatus', Method>;

/** One host, after its scheme and the name server, if any. */
const ONE_HOST = /^(?:dns:(?:\/\/[^/]*\/|\/)?|ipv[46]:)([^,/]+)$/;

/** A target that is a socket's path or a list of addresses stands whole. */
function serverOf(target: string): Attributes {
  const authority = ONE_HOST.exec(target)?.[1];
  if (authority === undefined) return { 'server.address': target };
  const { host, port } = splitHost(authority, 'https');
  return { 'server.address': host, 'server.port': port };
}

/** A copy with the trace headers. They replace those of this trace, which a proxy passes on, and no others. */
const stamped = safely((metadata: Metadata, operation: Operation): Metadata => {
  const named = extract(EMPTY_CONTEXT, metadata.getMap()).span?.spanContext().traceId;
  if (named !== undefined && named !== trace.getSpanContext(operation.context)?.traceId) return metadata;
  const copy = metadata.clone();
  for (const [name, value] of Object.entries(operation.headers()))
    copy.set(name, name === 'baggage' ? mergeBaggage(metadata.get(name).join(), value) : value);
  return copy;
});

/** To cancel is how a client leaves a stream. */
const end = safely((operation: Operation, status: Status): void =>
  endCall(operation, status, (name) => name !== 'OK' && name !== 'CANCELLED'),
);

/** Without this, the app's callbacks would run in the trace of the call that has opened the connection. */
function inContext(listener: Listener, caller: Context, operation: Operation): Listener {
  return {
    onReceiveMetadata: (...args) => engine.runIn(caller, listener.onReceiveMetadata, listener, args),
    onReceiveMessage: (...args) => engine.runIn(caller, listener.onReceiveMessage, listener, args),
    onReceiveStatus(...args): unknown {
      end(operation, args[0] as Status);
      return engine.runIn(caller, listener.onReceiveStatus, listener, args);
    },
  };
}

/** An interceptor may start the call later, from other code, so the caller is whoever has made it. */
const watch = safely((call: object, path: string, channel: Channel, isOn: IsOn): void => {
  const caller = engine.activeContext();
  const server = serverOf(channel.getTarget());
  intercept(call, 'start', isOn, (original, receiver, args) => {
    const operation = beginCall(CLIENT_CALL, path, server, caller);
    if (operation === undefined) return original.apply(receiver, args);
    const [metadata, listener] = args as [Metadata, Listener];
    return original.call(receiver, stamped(metadata, operation) ?? metadata, inContext(listener, caller, operation));
  });
});

export function patchChannel(exports: { ChannelImplementation: { prototype: object } }, isOn: IsOn): void {
  const createCall: Interceptor<Channel> = (original, channel, args) => {
    const call = original.apply(channel, args) as object;
    watch(call, args[0] as string, channel, isOn);
    return call;
  };
  const { prototype } = exports.ChannelImplementation;
  if (isFirstSight(prototype)) intercept(prototype, 'createCall', isOn, createCall);
}
