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

/** What pino publishes of a line. */
export interface MadeLine {
  readonly instance: PinoLogger;
  readonly arguments: readonly [fields: unknown, message: unknown, level: number, time: string];
  /** Missing until it is made, and if a serializer has thrown. */
  result?: string;
}

type AsJson = (this: PinoLogger, fields: object, message: unknown, level: number, time: string) => string;
type Hooks = { streamWrite?: ((line: string) => string) | undefined };

interface LastLine {
  line: string | undefined;
  finished: ((line: string) => void) | undefined;
  /** The logger for which a patch is asking pino for a line. */
  writer?: PinoLogger | undefined;
}

/** A logger and its parent may both be patched, by different copies of this package, and each line counts once. */
const last = shared<LastLine>('lastLogLine', () => ({ line: undefined, finished: undefined }));

/** pino publishes its symbols, but each copy of it has its own, so they are looked up on the logger. */
export function symbolOf(logger: object, name: string): symbol | undefined {
  for (let holder = logger; holder !== null; holder = Object.getPrototypeOf(holder)) {
    const symbol = ownSymbol(holder, `pino.${name}`);
    if (symbol) return symbol;
  }
  return undefined;
}

export function read<T>(logger: object, name: string): T | undefined {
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

/** The logger that `pino()` has made, of which `logger` may be a child. */
export function rootOf(logger: PinoLogger): PinoLogger {
  const key = symbolOf(logger, 'stream');
  let root = logger;
  for (let holder = logger; key && holder !== null; holder = Object.getPrototypeOf(holder))
    if (Object.hasOwn(holder, key)) root = holder;
  return root;
}

export function hasWriteHook(logger: PinoLogger): boolean {
  return typeof read<Hooks>(logger, 'hooks')?.streamWrite === 'function';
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
        if (on) last.writer = this;
        const made = hidden().call(this, fields, message, level, time);
        last.writer = undefined;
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

/** Whether the line that `writer` begins goes through {@link intercept}. A proxy of a patched logger shows no other sign. */
export function isIntercepting(writer: PinoLogger): boolean {
  const isIt = last.writer === writer;
  last.writer = undefined;
  return isIt;
}

/** Has the line that `logger` has just made go through `change`, after its hook. Says whether that can be done. */
export function beforeNextWrite(logger: PinoLogger, change: (line: string) => string): boolean {
  const key = symbolOf(logger, 'stream');
  if (key === undefined) return false;
  const stream: { write(line: unknown): unknown } = Reflect.get(logger, key);
  const write = (line: unknown): unknown => stream.write(typeof line === 'string' ? change(line) : line);
  // pino holds on to the stand-in, so the logger has its stream back before any of the app's code runs.
  const handler: ProxyHandler<object> = {
    get(_, name): unknown {
      restore?.();
      return name === 'write' ? write : Reflect.get(stream, name);
    },
    set: (_, name, value) => Reflect.set(stream, name, value),
  };
  const restore = override(logger, key, () => new Proxy({}, handler));
  return restore !== undefined;
}

/** Has a copy of pino before 9.10 tell of its lines as the later ones do. Returns the way back. */
export function publishLines(
  prototype: object,
  onStart: (made: MadeLine) => void,
  onEnd: (made: MadeLine) => void,
): (() => void) | undefined {
  const key = symbolOf(prototype, 'asJson');
  return (
    key &&
    override<AsJson>(
      prototype,
      key,
      (hidden) =>
        function (...args) {
          const made: MadeLine = { instance: this, arguments: args };
          onStart(made);
          made.result = hidden().apply(this, args);
          onEnd(made);
          return made.result;
        },
    )
  );
}
