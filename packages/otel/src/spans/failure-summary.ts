import type { ErrorDetails, Failure } from '@callsight/core';
import { type FailureRecord, formatStack, shared } from '@callsight/core/internal';
import type { Attributes, SpanStatus } from '@opentelemetry/api';
import { readEnv } from '../support/env.ts';
import { sizeOf } from '../support/size.ts';

const OPT_IN = 'OTEL_SEMCONV_EXCEPTION_SIGNAL_OPT_IN';

/** What spans need of a failure. Once its details are read, it no longer has the thrown value, which may be large. */
export class FailureSummary {
  readonly type: string;
  #failure: Failure | undefined;
  #details: ErrorDetails | undefined;
  #size: number | undefined;
  #isClaimed = false;

  private constructor(failure: Failure) {
    this.type = failure.type;
    this.#failure = failure;
  }

  static of(failure: Failure): FailureSummary {
    const record = failure as FailureRecord;
    record.summary ??= new FailureSummary(failure);
    return record.summary as FailureSummary;
  }

  get details(): ErrorDetails {
    this.#details ??= (this.#failure as Failure).details;
    this.#failure = undefined;
    return this.#details;
  }

  /** Lets the thrown value go now, and gives the size of what is left. */
  compact(): number {
    this.#size ??= sizeOf(this.details);
    return this.#size;
  }

  /** True for the first span that asks, which is the one to carry the `exception` event. */
  claim(): boolean {
    const isFirst = !this.#isClaimed;
    this.#isClaimed = true;
    return isFirst;
  }
}

/** The log adapters that are on. Each says whether it writes lines at the `error` level. */
const errorLoggers = shared('errorLoggers', () => new Set<() => boolean>());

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
