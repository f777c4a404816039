// What people write by hand: `startActiveSpan` and one histogram. Only the logged case adds a line and a log record.
import { logs, metrics, type Span, SpanStatusCode, trace } from '@opentelemetry/api';
import { pino } from 'pino';
import { type Create, isAsync } from '../contender.ts';
import { startStockSdk } from './stock-sdk.ts';

export const create: Create = async (setUp) => {
  const flush = startStockSdk(setUp);
  const tracer = trace.getTracer('bench');
  const histogram = metrics.getMeter('bench').createHistogram('call.duration', { unit: 's' });
  const [logger, records] = [pino(), logs.getLogger('bench')];
  return {
    flush,
    wrap(name, fn, { log = false } = {}) {
      const attributes = { 'code.function.name': name };
      const fail = (span: Span, error: unknown): void => {
        span.recordException(error as Error);
        span.setStatus({ code: SpanStatusCode.ERROR });
      };
      const end = (span: Span, began: number): void => {
        const duration = performance.now() - began;
        histogram.record(duration / 1000, attributes);
        if (log) {
          const { traceId, spanId } = span.spanContext();
          logger.info({ function: name, duration_ms: duration, trace_id: traceId, span_id: spanId }, 'finished');
          records.emit({ severityNumber: 9, body: 'finished', attributes: { function: name, duration_ms: duration } });
        }
        span.end();
      };
      const asynchronous = (...args: never[]): unknown =>
        tracer.startActiveSpan(name, async (span) => {
          const began = performance.now();
          try {
            return await fn(...args);
          } catch (error) {
            fail(span, error);
            throw error;
          } finally {
            end(span, began);
          }
        });
      const synchronous = (...args: never[]): unknown =>
        tracer.startActiveSpan(name, (span) => {
          const began = performance.now();
          try {
            return fn(...args);
          } catch (error) {
            fail(span, error);
            throw error;
          } finally {
            end(span, began);
          }
        });
      return (isAsync(fn) ? asynchronous : synchronous) as typeof fn;
    },
  };
};
