// All that callsight takes from the inside of pino. A logger that exists already has no public way to gain a field or a
// destination: `mixin` and `hooks` are options of its creation, and the diagnostics channel cannot change a line.
import { optionError, ownSymbol, shared } from '@callsight/core/internal';

/** The part of a pino logger that is public. */
export interface PinoLogger {
  readonly level: string;
  readonly levelVal: number;
  readonly levels: { readonly labels: Readonly<Record<number, string>> };
  isLevelEnabled(level: string): boolean;
}

/** The options that a logger was made with, which its children inherit. */
export interface Layout {
  readonly messageKey: string;
  readonly errorKey: string;
  readonly nestedKey: string | undefined;
  /** Whether a lower number is a more severe level. */
  readonly descending: boolean;
  /** How `writer` begins a line at `level`, as in `{"level":30`. */
  levelText(writer: PinoLogger, level: number): string | undefined;
}

/** Gets each line as it is made. It returns the line to write, and who is to hear of it once no hook can change it. */
export type Interceptor = (
  writer: PinoLogger,
  line: string,
  level: number,
  time: string,
) => [line: string, finished: (line: string) => void];

type AsJson = (this: PinoLogger, fields: object, message: unknown, level: number, time: string) => string;
type Hooks = { streamWrite?: ((line: string) => string) | undefined };

/** A logger and its parent may both be patched, by different copies of this package, and each line counts once. */
const last = shared<{ line: string | undefined; finished: ((line: string) => void) | undefined }>(
  'lastLogLine',
  () => ({ line: undefined, finished: undefined }),
);

/** pino publishes its symbols, but each copy of it has its own, so they are looked up on the logger. */
function symbolOf(logger: object, name: string): symbol | undefined {
  for (let holder = logger; holder !== null; holder = Object.getPrototypeOf(holder)) {
    const symbol = ownSymbol(holder, `pino.${name}`);
    if (symbol) return symbol;
  }
  return undefined;
}

function read<T>(logger: object, name: string): T | undefined {
  const symbol = symbolOf(logger, name);
  return symbol && Reflect.get(logger, symbol);
}

export function checkLogger(logger: unknown): asserts logger is PinoLogger {
  const { isLevelEnabled, levels, levelVal } = Object(logger) as Partial<PinoLogger>;
  if (typeof isLevelEnabled !== 'function' || typeof levels?.labels !== 'object' || typeof levelVal !== 'number')
    throw optionError('logger', logger, 'a pino logger');
}

/** What cannot be found is taken to be pino's default. */
export function layoutOf(logger: PinoLogger): Layout {
  const levelTexts = symbolOf(logger, 'lsCache');
  return {
    messageKey: read(logger, 'messageKey') ?? 'msg',
    errorKey: read(logger, 'errorKey') ?? 'err',
    nestedKey: read<string>(logger, 'nestedKey') || undefined,
    descending: read<(level: number, threshold: number) => boolean>(logger, 'levelComp')?.(2, 1) === false,
    levelText: (writer, level) => levelTexts && Reflect.get(writer, levelTexts)?.[level],
  };
}

/** Whether OpenTelemetry's own pino instrumentation sends the lines too. */
export function hasOtelStream(logger: PinoLogger): boolean {
  const streams = read<{ streams?: { stream: object }[] }>(logger, 'stream')?.streams;
  return Array.isArray(streams) && streams.some(({ stream }) => stream?.constructor?.name === 'OTelPinoStream');
}

export function hasWriteHook(logger: PinoLogger): boolean {
  return typeof read<Hooks>(logger, 'hooks')?.streamWrite === 'function';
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

/**
 * Gives `logger` a property of its own, made from the one that it hides, and returns the way back. Where someone has
 * since wrapped it in turn, it stays in place.
 */
function override<T>(logger: object, key: symbol, create: (hidden: () => T) => T): (() => void) | undefined {
  const own = Object.getOwnPropertyDescriptor(logger, key);
  const value = create(() => (own ? own.value : Reflect.get(Object.getPrototypeOf(logger), key)));
  if (!Reflect.set(logger, key, value)) return undefined;
  return () => {
    if (Reflect.get(logger, key) !== value) return;
    if (own) Reflect.defineProperty(logger, key, own);
    else Reflect.deleteProperty(logger, key);
  };
}

/** Shows `interceptor` the lines of `logger` and its children. Returns the way back, or nothing if it cannot be done. */
export function intercept(logger: PinoLogger, interceptor: Interceptor): (() => void) | undefined {
  const [asJsonKey, hooksKey] = [symbolOf(logger, 'asJson'), symbolOf(logger, 'hooks')];
  if (!asJsonKey || !hooksKey || typeof Reflect.get(logger, asJsonKey) !== 'function') return undefined;
  // A `streamWrite` hook is where apps mask secrets, so a line is finished only once that has run.
  const hooked = hasWriteHook(logger);
  let on = true;

  const restoreAsJson = override<AsJson>(
    logger,
    asJsonKey,
    (hidden) =>
      function (fields, message, level, time) {
        last.line = undefined;
        const made = hidden().call(this, fields, message, level, time);
        if (!on || made === last.line) return made;
        const [line, finished] = interceptor(this, made, level, time);
        if (hooked) last.finished = finished;
        else finished(line);
        last.line = line;
        return line;
      },
  );
  if (restoreAsJson === undefined) return undefined;

  const withHook = (hidden: () => Hooks): Hooks => ({
    ...hidden(),
    streamWrite(line): string {
      const { finished } = last;
      last.finished = undefined;
      const final = hidden().streamWrite?.(line) as string;
      if (typeof final === 'string') finished?.(final);
      return final;
    },
  });
  const restoreHooks = hooked ? override(logger, hooksKey, withHook) : undefined;
  return () => {
    on = false;
    restoreAsJson();
    restoreHooks?.();
  };
}
