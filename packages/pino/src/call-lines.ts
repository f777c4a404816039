import type { Call, ErrorDetails, LogLevel, Observer, Site } from '@callsight/core';
import { formatStack } from '@callsight/core/internal';
import type { Context } from '@opentelemetry/api';
import type { PinoLogger } from './connect.ts';
import { hub } from './hub.ts';

/** An attribute may not pose as one of the line's own fields. */
const RESERVED = [
  'level',
  'time',
  'pid',
  'hostname',
  'msg',
  'err',
  'function',
  'duration_ms',
  'trace_id',
  'span_id',
  'trace_flags',
];

/** Without a prototype, pino's error serializer keeps `type` in place of writing `Object`. */
function errorField(details: ErrorDetails): object {
  const { type, message, code } = details;
  return Object.assign(Object.create(null), { type, message, stack: formatStack(details), code });
}

/** Writes the lines about the calls of one site. */
export class CallLines implements Observer {
  readonly #logger: PinoLogger;
  readonly #name: string;
  readonly #level: LogLevel;
  #checkedAt = Number.NaN;
  #logsSuccess = false;

  constructor(logger: PinoLogger, site: Site, level: LogLevel) {
    this.#logger = logger;
    this.#name = site.name;
    this.#level = level;
  }

  end(call: Call): void {
    const logger = this.#logger;
    const { failure } = call;
    if (failure !== undefined) {
      if (logger.isLevelEnabled('error') && failure.claim('pino'))
        this.#write(call, 'error', 'failed', errorField(failure.details));
      return;
    }
    if (logger.levelVal !== this.#checkedAt) {
      this.#checkedAt = logger.levelVal;
      this.#logsSuccess = logger.isLevelEnabled(this.#level);
    }
    if (this.#logsSuccess) this.#write(call, this.#level, 'finished', undefined);
  }

  #write(call: Call, level: LogLevel, verb: string, err: object | undefined): void {
    const fields: Record<string, unknown> = {
      function: this.#name,
      duration_ms: Math.round(call.duration * 1000) / 1000,
      err,
    };
    for (const key of Object.keys(call.attributes))
      fields[RESERVED.includes(key) ? `attribute.${key}` : key] = call.attributes[key];
    const context = call.context as Partial<Context> | undefined;
    hub.lineContext = context?.getValue ? (context as Context) : undefined;
    try {
      // The name goes in as an argument, so that a `%` in it stays text.
      Reflect.get(this.#logger, level).call(this.#logger, fields, `%s ${verb}`, this.#name);
    } finally {
      hub.lineContext = undefined;
    }
  }
}
