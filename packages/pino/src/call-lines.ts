import type { Call, Failure, Site } from '@callsight/core';
import { type CountingObserver, isReported, notice, redactText, whenReported } from '@callsight/core/internal';
import type { Context } from '@opentelemetry/api';
import { errorField } from './error-field.ts';
import { type CallLine, type FailedRequest, hub } from './hub.ts';
import type { Layout, PinoLogger } from './pino-internals.ts';
import { flagsOf, idsIn } from './registered.ts';
import { dropLines } from './stdout.ts';

/** Where the lines about calls go. */
export interface LogDestination {
  readonly logger: PinoLogger;
  readonly layout: Layout;
  readonly failureLevel: string;
  /** True for a logger that could not be connected, whose lines get no ids otherwise. */
  readonly addsIds: boolean;
  /** While the logger's destination is too far behind, a twin of it whose lines are exported and not written. */
  muted(): PinoLogger | undefined;
}

/** An attribute may not pose as one of the line's own fields. */
const RESERVED = new Set(
  'level time pid hostname msg err function duration_ms trace_id span_id trace_flags'.split(' '),
);

function rounded(milliseconds: number): number {
  return Math.round(milliseconds * 1000) / 1000;
}

/** `clean` has copies, because a hook or serializer may write a secret into the objects that it is given. */
function writeLine(
  { logger, addsIds, muted }: LogDestination,
  level: string,
  context: Context | undefined,
  fields: Record<string, unknown>,
  message: string,
  clean: CallLine,
): void {
  const ids = addsIds ? idsIn(context) : undefined;
  if (ids) Object.assign(fields, { trace_id: ids.traceId, span_id: ids.spanId, trace_flags: flagsOf(ids) });
  const { error } = clean;
  hub.lineContext = context;
  hub.callLine = error
    ? { fields: clean.fields, message: clean.message, error: { message: error.message, stack: error.stack } }
    : clean;
  const twin = muted();
  if (twin) dropLines(1);
  try {
    // With no arguments after it, pino leaves a `%` in the message as it is.
    Reflect.get(logger, level).call(twin ?? logger, fields, message);
  } finally {
    hub.lineContext = undefined;
    hub.callLine = undefined;
  }
}

/** Writes the lines about the calls of one site. */
export class CallLines implements CountingObserver {
  readonly #target: LogDestination;
  readonly #site: Site;
  readonly #level: string;
  #cleanName: string | undefined;
  #checkedAt = Number.NaN;
  #logsSuccess = false;
  #logsFailure = false;

  constructor(target: LogDestination, site: Site) {
    this.#target = target;
    this.#site = site;
    const { log } = site.options;
    this.#level = log || 'debug';
    if (log && typeof Reflect.get(target.logger, log) !== 'function')
      notice('log-level', `the logger has no level "${log}", so the successes of ${site.name} are not logged`, log);
  }

  end(call: Call): void {
    const { logger, failureLevel } = this.#target;
    const { failure } = call;
    if (logger.levelVal !== this.#checkedAt) {
      this.#checkedAt = logger.levelVal;
      this.#logsSuccess = logger.isLevelEnabled(this.#level);
      this.#logsFailure = logger.isLevelEnabled(failureLevel);
    }
    if (failure === undefined) {
      if (this.#logsSuccess) this.#write(call, this.#level, 'finished', undefined);
    } else if (this.#logsFailure && isReported(call)) this.#failed(call, failure);
  }

  #failed(call: Call, failure: Failure): void {
    whenReported(failure, () => {
      if (failure.claim('pino')) this.#write(call, this.#target.failureLevel, 'failed', errorField(failure.details));
    });
  }

  acceptsCounts(): boolean {
    return !this.#target.logger.isLevelEnabled(this.#level);
  }

  #write(call: Call, level: string, verb: string, error: CallLine['error']): void {
    const { layout } = this.#target;
    const { name } = this.#site;
    const fields: Record<string, unknown> = { function: name, duration_ms: rounded(call.duration) };
    if (error !== undefined) fields[layout.errorKey] = error;
    for (const key of Object.keys(call.attributes)) {
      const taken = RESERVED.has(key) || key === layout.errorKey || key === layout.messageKey;
      fields[taken ? `attribute.${key}` : key] = call.attributes[key];
    }
    const context = (call.context as Partial<Context> | undefined)?.getValue ? (call.context as Context) : undefined;
    this.#cleanName ??= redactText(name);
    const clean = { fields: { ...fields }, message: `${this.#cleanName} ${verb}`, error };
    clean.fields.function = this.#cleanName;
    writeLine(this.#target, level, context, fields, `${name} ${verb}`, clean);
  }
}

/** Writes the line about a request that failed, unless a call has logged that failure. */
export function logFailedRequest(
  target: LogDestination,
  { name, duration, attributes, failure, context }: FailedRequest,
): void {
  if (!target.logger.isLevelEnabled(target.failureLevel) || !failure.claim('pino')) return;
  const error = errorField(failure.details);
  const fields = { duration_ms: rounded(duration), [target.layout.errorKey]: error, ...attributes };
  const message = `${redactText(name)} failed`;
  writeLine(target, target.failureLevel, context, fields, message, { fields: { ...fields }, message, error });
}
