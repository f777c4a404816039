import { optionError, reportFault } from '@callsight/core/internal';
import type { Context, SpanContext } from '@opentelemetry/api';
import { hub, type LogsProvider } from './hub.ts';
import { activeContext, currentLogsProvider, idsIn, oldLogsProvider } from './registered.ts';
import { toRecord } from './to-record.ts';

/** The part of a pino logger that is public. */
export interface PinoLogger {
  readonly level: string;
  readonly levelVal: number;
  readonly levels: { readonly labels: Readonly<Record<number, string>> };
  isLevelEnabled(level: string): boolean;
}

type AsJson = (this: PinoLogger, fields: object, message: unknown, level: number, time: string) => string;
type Hooks = { streamWrite?: ((line: string) => string) | undefined };

const UNPATCHED = Symbol.for('callsight.pino.unpatched');

/** pino publishes its symbols for this use, but each copy has its own, so they are looked up on the logger. */
function symbolsOf(logger: object): Map<string | undefined, symbol> {
  const symbols = new Map<string | undefined, symbol>();
  for (let holder = logger; holder !== null; holder = Object.getPrototypeOf(holder)) {
    for (const symbol of Object.getOwnPropertySymbols(holder)) symbols.set(symbol.description, symbol);
  }
  return symbols;
}

export function checkLogger(logger: unknown): asserts logger is PinoLogger {
  if (typeof logger !== 'object' || logger === null || !symbolsOf(logger).has('pino.asJson')) {
    throw optionError('logger', logger, 'a pino logger');
  }
}

/** Added to the text, so that the app's object is not touched and `nestedKey` does not bury them. */
function withIds(line: string, { traceId, spanId, traceFlags }: SpanContext): string {
  const end = line.lastIndexOf('}');
  const flags = (traceFlags & 255).toString(16).padStart(2, '0');
  return `${line.slice(0, end)},"trace_id":"${traceId}","span_id":"${spanId}","trace_flags":"${flags}"${line.slice(end)}`;
}

/** Gives the lines of `logger` and its children trace ids, and sends them as log records. Returns the way back. */
export function connect(logger: PinoLogger): () => void {
  const symbols = symbolsOf(logger);
  const inner = <T>(holder: object, name: string): T => Reflect.get(holder, symbols.get(`pino.${name}`) ?? name);
  const asJsonKey = symbols.get('pino.asJson') as symbol;
  const hooksKey = symbols.get('pino.hooks') as symbol;
  const patched = inner<AsJson & { [UNPATCHED]?: AsJson }>(logger, 'asJson');
  const asJson = patched[UNPATCHED] ?? patched;
  const hooks = inner<Hooks & { [UNPATCHED]?: Hooks }>(logger, 'hooks');
  const { streamWrite } = hooks?.[UNPATCHED] ?? hooks ?? {};
  // OpenTelemetry's own pino instrumentation sends lines too, through the old logs API.
  const streams = inner<{ streams?: { stream: object }[] }>(logger, 'stream')?.streams;
  const sentByOthers = streams?.some(({ stream }) => stream.constructor.name === 'OTelPinoStream') === true;

  let outlet: { provider: LogsProvider; logger: ReturnType<LogsProvider['getLogger']> } | undefined;

  function send(
    writer: PinoLogger,
    line: string,
    level: number,
    context: Context | undefined,
    ids: SpanContext | undefined,
  ): void {
    const provider = hub.provider ?? currentLogsProvider() ?? (sentByOthers ? undefined : oldLogsProvider());
    if (hub.sending || (provider === undefined && hub.listeners.size === 0)) return;
    hub.sending = true;
    try {
      const label = writer.levels.labels[level] ?? String(level);
      const format = {
        messageKey: inner<string>(writer, 'messageKey'),
        errorKey: inner<string>(writer, 'errorKey') ?? 'err',
        level,
        label,
      };
      const record = toRecord(line, format, context);
      if (provider !== outlet?.provider) outlet = provider && { provider, logger: provider.getLogger('callsight') };
      outlet?.logger.emit(record);
      for (const listener of hub.listeners) listener(record, ids);
    } catch (error) {
      reportFault('sending a log line', error);
    } finally {
      hub.sending = false;
    }
  }

  /** A `streamWrite` hook is where apps mask secrets, so the line is sent only once that has run. */
  let afterHook: ((line: string) => void) | undefined;

  const ownAsJson: AsJson = function (fields, message, level, time) {
    const context = hub.lineContext ?? activeContext();
    let line = asJson.call(this, fields, message, level, time);
    let ids: SpanContext | undefined;
    try {
      ids = idsIn(context);
      if (
        ids &&
        !Object.hasOwn(Object(fields), 'trace_id') &&
        !inner<string>(this, 'chindings').includes('"trace_id":')
      )
        line = withIds(line, ids);
    } catch (error) {
      reportFault('adding trace ids to a log line', error);
    }
    if (streamWrite) afterHook = (final) => send(this, final, level, context, ids);
    else send(this, line, level, context, ids);
    return line;
  };

  const ownHooks: Hooks = {
    ...hooks,
    streamWrite(line): string {
      const then = afterHook;
      afterHook = undefined;
      const final = streamWrite?.(line) ?? line;
      then?.(final);
      return final;
    },
  };

  Reflect.set(logger, asJsonKey, Object.assign(ownAsJson, { [UNPATCHED]: asJson }));
  if (streamWrite) Reflect.set(logger, hooksKey, Object.assign(ownHooks, { [UNPATCHED]: { streamWrite } }));
  return () => {
    if (Reflect.get(logger, asJsonKey) !== ownAsJson) return;
    Reflect.set(logger, asJsonKey, patched);
    if (streamWrite) Reflect.set(logger, hooksKey, hooks);
  };
}
