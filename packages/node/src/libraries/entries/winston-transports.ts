// A transport calls its own `log` once its level and its format have let a line through, so that is where the ids are
// added and the record is taken from.
import { engine } from '@callsight/otel/internal';
import { hub, missingIds, oldLogsProvider, withIds } from '@callsight/pino/internal';
import type { SpanContext } from '@opentelemetry/api';
import type { IsOn } from '../hooks/library.ts';
import { type Interceptor, intercept, type Method, safely } from '../hooks/patching.ts';
import { dataOf } from './winston-errors.ts';
import { isInfo, type Line, WaitingLines } from './winston-line.ts';
import { isJsonObject, MESSAGE, outputOfFields, outputOfText } from './winston-record.ts';

export interface Transport {
  readonly format?: unknown;
  readonly log?: Method;
  readonly logv?: Method;
  /** In the streams that winston puts around a handler of exceptions, and around a transport for winston 2. */
  readonly transport?: Transport;
}

/** A line in the buffer of a stream. */
interface Entry {
  readonly chunk: unknown;
  readonly callback: Method;
}

interface Watched {
  readonly waiting: WaitingLines;
  /** Whether records wait for it. */
  readonly hasFormat: boolean;
}

const watched = new WeakMap<Transport, Watched>();
const watchedLogs = new WeakSet<Transport>();
/** The line that a transport is deciding on. */
let current: Line | undefined;

export function isOtelTransport(transport: Transport): boolean {
  return transport.constructor?.name === 'OpenTelemetryTransportV3';
}

function textWithIds(text: string, info: object, ids: SpanContext): string {
  if (isJsonObject(text)) return withIds(text, ids);
  if (text.includes(ids.traceId)) return text;
  const added = missingIds(ids, info).map(([key, value]) => ` ${key}=${value}`);
  const line = text.trimEnd();
  return line + added.join('') + text.slice(line.length);
}

/** Unlike a spread it runs no getter, and it is several times quicker than defining every property. */
function copyOf(info: object): Record<string | symbol, unknown> {
  const copy: Record<string | symbol, unknown> = {};
  for (const key of Reflect.ownKeys(info)) {
    const own = Object.getOwnPropertyDescriptor(info, key) ?? {};
    if (own.enumerable && 'value' in own && !(key in copy)) copy[key] = own.value;
    else Object.defineProperty(copy, key, own);
  }
  return copy;
}

/**
 * `info` may be the app's own object, so the transport gets a copy. That of an error or another instance would lack its
 * private state, so it only has its text replaced, until `undo`.
 */
const stamp = safely((info: object, ids: SpanContext): { info: object; undo?(): void } => {
  const bare = dataOf(info, MESSAGE);
  const text = typeof bare === 'string' ? textWithIds(bare, info, ids) : undefined;
  if (Object.getPrototypeOf(info) !== Object.prototype) {
    if (text === undefined || !Reflect.set(info, MESSAGE, text)) return { info };
    return { info, undo: () => void Reflect.set(info, MESSAGE, bare) };
  }
  const copy = copyOf(info);
  for (const [key, value] of missingIds(ids, info)) copy[key] = value;
  if (text !== undefined) Reflect.set(copy, MESSAGE, text);
  return { info: copy };
});

const noteOutput = safely((line: Line, info: object, transport: Transport): void => {
  const text = dataOf(info, MESSAGE);
  if (typeof text === 'string') line.written(outputOfText(text, info));
  // A format may mask fields and leave the text as it was, for a transport that sends the fields.
  if (typeof text !== 'string' || (transport.format && text === line.text)) line.written(outputOfFields(info));
});

const passed = safely((line: Line, wasAwaited: boolean) => line.passed(wasAwaited));

/** Its older versions send through the old logs API, where nobody may be listening. Then the record is ours to make. */
function logToOtel(original: Method, transport: Transport, args: unknown[], line: Line, info: object): unknown {
  const { apiRecords } = hub;
  const result = line.context ? engine.runIn(line.context, original, transport, args) : original.apply(transport, args);
  if (hub.apiRecords === apiRecords && oldLogsProvider() === undefined) noteOutput(line, info, transport);
  return result;
}

/** `at` is the place of `info` among the arguments. */
function logging(at: number): Interceptor<Transport> {
  return (original, transport, args) => {
    const [line, info] = [current, args[at]];
    // `log` may call itself, or that of another transport.
    current = undefined;
    if (line === undefined || !isInfo(info)) return original.apply(transport, args);
    if (!line.hasOtelTransport) noteOutput(line, info, transport);
    else if (isOtelTransport(transport)) return logToOtel(original, transport, args, line, info);
    const stamped = line.ids && stamp(info, line.ids);
    if (stamped !== undefined) args[at] = stamped.info;
    try {
      return original.apply(transport, args);
    } finally {
      stamped?.undo?.();
    }
  };
}

/** Runs the transport's decision on `lines`, which is made when `original` returns, however long the writing takes. */
function deciding(lines: readonly (Line | undefined)[], { hasFormat }: Watched, decide: () => unknown): unknown {
  const outer = current;
  current = lines[0];
  try {
    return decide();
  } finally {
    current = outer;
    for (const line of lines) if (line !== undefined) passed(line, hasFormat);
  }
}

function watchLog(transport: Transport, isOn: IsOn): void {
  if (typeof transport.log !== 'function' || watchedLogs.has(transport)) return;
  watchedLogs.add(transport);
  // winston knows a transport for winston 2 by this length.
  intercept(transport, 'log', isOn, logging(transport.log.length > 2 ? 2 : 0));
}

/** The lines that have piled up come as one batch. winston asks `_accept` about each just before it logs that one. */
function watchBatches(transport: Transport, state: Watched, isOn: IsOn): void {
  const lines = new WeakMap<Entry, Line | undefined>();
  intercept<Transport>(transport, '_writev', isOn, (original, receiver, args) => {
    const entries = args[0] as Entry[];
    const batch = entries.map(({ chunk }) => state.waiting.take(chunk));
    for (const [index, entry] of entries.entries()) lines.set(entry, batch[index]);
    return deciding(batch, state, () => original.apply(receiver, args));
  });
  intercept<Transport>(transport, '_accept', isOn, (original, receiver, args) => {
    current = lines.get(args[0] as Entry);
    return original.apply(receiver, args);
  });
  if (typeof transport.logv !== 'function') return;
  const stampEntry = (entry: Entry): Entry => {
    const [line, { chunk }] = [lines.get(entry), entry];
    if (line === undefined || !isInfo(chunk)) return entry;
    if (!line.hasOtelTransport) noteOutput(line, chunk, {});
    const isPlain = Object.getPrototypeOf(chunk) === Object.prototype;
    return line.ids && isPlain ? { ...entry, chunk: stamp(chunk, line.ids)?.info ?? chunk } : entry;
  };
  intercept<Transport>(transport, 'logv', isOn, (original, receiver, [entries, ...rest]) => {
    current = undefined;
    return original.call(receiver, Array.isArray(entries) ? entries.map(stampEntry) : entries, ...rest);
  });
}

function watch(transport: Transport, isOn: IsOn): Watched {
  const state = { waiting: new WaitingLines(), hasFormat: Boolean(transport.format) };
  watched.set(transport, state);
  const isWrapper = typeof transport.log !== 'function' && transport.transport !== undefined;
  watchLog(isWrapper ? transport.transport : transport, isOn);
  intercept<Transport>(transport, '_write', isOn, (original, receiver, args) =>
    deciding([state.waiting.take(args[0])], state, () => original.apply(receiver, args)),
  );
  if ('_accept' in transport) watchBatches(transport, state, isOn);
  return state;
}

/** Says that the logger is about to write `info` to `transport`. */
export function expectLine(transport: Transport, info: object, line: Line, isOn: IsOn): void {
  // Any stream can be piped from a logger.
  if (!('_write' in transport) || typeof (transport.log ?? transport.transport?.log) !== 'function') return;
  const { waiting, hasFormat } = watched.get(transport) ?? watch(transport, isOn);
  waiting.add(info, line);
  if (hasFormat) line.awaitFormat();
}
