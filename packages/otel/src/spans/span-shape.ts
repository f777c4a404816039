import type { ErrorDetails, Failure, Site } from '@callsight/core';
import { formatStack, shared } from '@callsight/core/internal';
import type { Attributes, SpanKind, SpanStatus } from '@opentelemetry/api';
import { readEnv } from '../support/env.ts';
import { isHandler } from './lifetime.ts';

const OPT_IN = 'OTEL_SEMCONV_EXCEPTION_SIGNAL_OPT_IN';
const KINDS = ['internal', 'server', 'client', 'producer', 'consumer'];

/** What all the spans of one site have in common. */
export class SpanShape {
  readonly name: string;
  readonly kind: SpanKind;
  /** Whether the site has a `root`, `parent` or `links` option. */
  readonly hasLineage: boolean;
  /** Whether a call always joins a parent that is running. */
  readonly isPlain: boolean;
  /** Where the ring has this description: the epoch of its writer, and the offset in the page. */
  storedIn = 0;
  storedAt = 0;
  readonly #site: Site;
  #code: Attributes | undefined;
  #lastOwn: object | undefined;
  #lastAll: Attributes = {};

  constructor(site: Site) {
    this.name = site.name;
    this.kind = KINDS.indexOf(site.options.spanKind ?? 'internal');
    const { root, parent, links } = site.options;
    this.hasLineage = Boolean(root || parent || links);
    this.isPlain = !this.hasLineage && !isHandler(this.kind);
    this.#site = site;
  }

  /** The `code.*` attributes. */
  get code(): Attributes {
    if (this.#code === undefined) {
      const { file, line } = this.#site;
      this.#code = {
        'code.function.name': this.name,
        ...(file !== undefined && { 'code.file.path': file, 'code.line.number': line }),
      };
    }
    return this.#code;
  }

  /** The `code.*` attributes and then a call's own. Calls that have only those of their site get the same object. */
  attributes(own: object): Attributes {
    if (own !== this.#lastOwn) {
      const all = { ...this.code, ...own };
      if (!Object.isFrozen(own)) return all;
      this.#lastOwn = own;
      this.#lastAll = all;
    }
    return this.#lastAll;
  }

  /** Whether this call's span is the one to carry the `exception` event. */
  claimsException(failure: Failure): boolean {
    return failure.claim('otel.exception') && (this.#site.options.log === false || !areExceptionsLogsOnly());
  }
}

/** The log adapters that are on. Each says whether it writes lines at the `error` level. */
const errorLoggers = shared('callsight.error-loggers.1', () => new Set<() => boolean>());

/** The standard opt-in moves exceptions from spans to the logs. Where no line will be written, the span is all there is. */
export function areExceptionsLogsOnly(): boolean {
  const choices = readEnv(OPT_IN)
    [OPT_IN]?.split(',')
    .map((choice) => choice.trim());
  if (!choices?.includes('logs') || choices.includes('logs/dup')) return false;
  return [...errorLoggers].some((logsErrors) => logsErrors());
}

export function errorStatus({ message, type }: ErrorDetails): SpanStatus {
  return { code: 2, message: message || type };
}

export function exceptionAttributes(details: ErrorDetails): Attributes {
  return {
    'exception.type': details.type,
    'exception.message': details.message,
    'exception.stacktrace': formatStack(details),
    ...(details.code !== undefined && { 'exception.code': details.code }),
  };
}
