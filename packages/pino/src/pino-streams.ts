// What callsight needs to know of where a pino logger writes.
import { ownSymbol } from '@callsight/core/internal';
import { type PinoLogger, read, symbolOf } from './pino-internals.ts';

/** A destination, which may be a transport or a multistream. */
interface Stream {
  readonly streams?: readonly { readonly stream: Stream | undefined }[];
  readonly minLevel?: number;
  readonly worker?: { readonly threadName?: string | null };
}

/** The names that pino gives a thread without saying which transports run in it. */
const UNNAMED = /^(?:pino\.transport|thread-stream|)$/;

function hasStream(stream: Stream | undefined, isIt: (stream: Stream) => boolean): boolean {
  if (!stream) return false;
  return Array.isArray(stream.streams) ? stream.streams.some((one) => hasStream(one.stream, isIt)) : isIt(stream);
}

/** Whether OpenTelemetry's own pino instrumentation sends the lines too. */
export function hasOtelStream(logger: PinoLogger): boolean {
  return hasStream(read(logger, 'stream'), (stream) => stream.constructor?.name === 'OTelPinoStream');
}

/** A transport keeps its targets to its thread. Only the thread's name, in newer versions of Node, can rule one out. */
export function mayHaveOtelTransport(logger: PinoLogger): boolean {
  return hasStream(read(logger, 'stream'), ({ worker }) => {
    const name = worker && (worker.threadName ?? '');
    return name !== undefined && (UNNAMED.test(name) || name.includes('opentelemetry'));
  });
}

/** Gives a test for a level that the logger takes and none of the streams of its multistream does. */
export function isBelowAllStreams(logger: PinoLogger): (level: number) => boolean {
  const stream = read<Stream>(logger, 'stream');
  return Array.isArray(stream?.streams) ? (level) => level < (stream.minLevel ?? level) : () => false;
}

/** The bytes that wait in a destination: a stream of Node's, sonic-boom, a transport, or several of them. */
function backlogOf(stream: object | undefined): number {
  const { writableLength, _len, streams } = Object(stream) as {
    writableLength?: number;
    _len?: number;
    streams?: { stream: object }[];
  };
  if (Array.isArray(streams)) return Math.max(0, ...streams.map((one) => backlogOf(one.stream)));
  const known = writableLength ?? _len;
  if (known !== undefined || stream === undefined || !('worker' in stream)) return known ?? 0;
  const key = ownSymbol(stream, 'kImpl');
  const inner: { bufLen?: number; buf?: { length: number } } | undefined = key && Reflect.get(stream, key);
  return inner?.bufLen ?? inner?.buf?.length ?? 0;
}

/** Gives a function that returns nothing, or while over `limit` bytes wait in its destination, a twin that has none. */
export function mutedWhenBehind(logger: PinoLogger, limit: number): () => PinoLogger | undefined {
  const key = symbolOf(logger, 'stream');
  if (key === undefined) return () => undefined;
  const muted: PinoLogger = Object.create(logger, { [key]: { value: { write(): void {} } } });
  return () => (backlogOf(Reflect.get(logger, key)) > limit ? muted : undefined);
}
