// winston has no channel or hook. Its official instrumentation writes the ids into the app's own object, adds a transport
// that the app can see, and exports the fields that a format leaves out. So a line is followed through winston's streams.
import { type IsOn, type Library, PREFIX } from '../hooks/library.ts';
import { type Interceptor, intercept, isFirstSight, safely } from '../hooks/patching.ts';
import { type Path, pathsInFields, pathsInLoggedError } from './winston-errors.ts';
import { isInfo, Line, WaitingLines } from './winston-line.ts';
import { expectLine, isOtelTransport, type Transport } from './winston-transports.ts';

interface Logger {
  readonly levels: Readonly<Record<string, number>>;
  readonly transports: readonly Transport[];
  readonly defaultMeta?: unknown;
  /** A child has the same one. */
  readonly _writableState: object;
}

/** A logger is a stream with a buffer on each side of its format. */
interface Buffers {
  readonly unformatted: WaitingLines;
  readonly formatted: WaitingLines;
  formatting: Line | undefined;
}

const buffers = new WeakMap<object, Buffers>();

function buffersOf({ _writableState: key }: Logger): Buffers {
  let known = buffers.get(key);
  if (known === undefined) {
    known = { unformatted: new WaitingLines(), formatted: new WaitingLines(), formatting: undefined };
    buffers.set(key, known);
  }
  return known;
}

/** An interceptor that only looks at the call. */
function before(look: (logger: Logger, args: unknown[]) => void): Interceptor<Logger> {
  const safeLook = safely(look);
  return (original, logger, args) => {
    safeLook(logger, args);
    return original.apply(logger, args);
  };
}

/** Of the error that is about to be written, of which a child logger passes on only a plain copy. */
let loggedError: readonly Path[] = [];

const addDefaultMeta = before((logger, [info]) => {
  loggedError = pathsInLoggedError(info, logger.defaultMeta);
});

const write = before((logger, [info]) => {
  const known = loggedError.length > 0 ? loggedError : pathsInLoggedError(info, logger.defaultMeta);
  loggedError = [];
  if (isInfo(info)) buffersOf(logger).unformatted.add(info, new Line([...known, ...pathsInFields(info)]));
});

const transform = before((logger, [info]) => {
  const known = buffersOf(logger);
  known.formatting = known.unformatted.take(info);
});

/** A format may give another object than it got. */
const push = before((logger, [info]) => {
  const known = buffersOf(logger);
  if (known.formatting !== undefined && isInfo(info)) known.formatted.add(info, known.formatting);
  known.formatting = undefined;
});

const handOut = safely((logger: Logger, info: unknown, isOn: IsOn): Line | undefined => {
  const line = buffersOf(logger).formatted.take(info);
  if (line === undefined || !isInfo(info)) return undefined;
  const { transports, levels } = logger;
  line.formatted(info, levels, transports.some(isOtelTransport));
  for (const transport of transports) expectLine(transport, info, line, isOn);
  return line;
});

const handedOut = safely((line: Line) => line.handedOut());

function patch({ prototype }: { readonly prototype: object }, isOn: IsOn): void {
  if (!isFirstSight(prototype)) return;
  intercept(prototype, '_addDefaultMeta', isOn, addDefaultMeta);
  intercept(prototype, 'write', isOn, write);
  intercept(prototype, '_transform', isOn, transform);
  intercept(prototype, 'push', isOn, push);
  intercept<Logger>(prototype, 'emit', isOn, (original, logger, args) => {
    const line = args[0] === 'data' ? handOut(logger, args[1], isOn) : undefined;
    try {
      return original.apply(logger, args);
    } finally {
      if (line !== undefined) handedOut(line);
    }
  });
}

export const winston: Library = {
  name: 'winston',
  packages: { winston: '>=3.3 <4' },
  omits: "what the logger's formats keep out of a line",
  replacedBy: [`${PREFIX}winston`],
  patches: [{ package: 'winston', file: 'lib/winston/logger.js', isRequired: true, apply: patch }],
};
