import { join } from 'node:path';
import { expect } from 'vitest';
import { launch, ROOT } from '../../support/child.ts';

/**
 * Runs `body` beside version 3 of the SDK, and gives what it passed to `report`. `before` runs ahead of the import of
 * callsight. `into(list)` is a span processor, and `register(options)` sets up a tracer provider and a context manager.
 */
export async function besideSdk(body: string, before = '') {
  const source = `
    import { AsyncResource } from 'node:async_hooks';
    import { setTimeout as sleep } from 'node:timers/promises';
    import { context, createNoopMeter, metrics, trace, ValueType } from '@opentelemetry/api';
    import { NodeSDK } from '@opentelemetry/sdk-node';
    import { TracerProvider } from '@opentelemetry/sdk-trace';
    const report = (value) => console.log(JSON.stringify(value));
    const into = (list) => ({ onStart() {}, onEnd: (span) => list.push(span), forceFlush: async () => {}, shutdown: async () => {} });
    function register(options) {
      const sdk = new NodeSDK({ autoDetectResources: false, metricReaders: [], logRecordProcessors: [], ...options });
      sdk.start();
      return sdk;
    }
    const tracer = trace.getTracer('app');
    const manual = (name, work = () => {}, options = {}) => tracer.startActiveSpan(name, options, (span) => { try { return work(span); } finally { span.end(); } });
    const capture = () => AsyncResource.bind((work) => work());
    const boom = () => { throw new Error('boom'); };
    const attempt = (work) => { try { work(); } catch {} };
    const names = (list) => list.map((span) => span.name);
    const ms = ([seconds, nanoseconds]) => seconds * 1000 + nanoseconds / 1e6;
    function edges(list) {
      const nameOf = (ids) => list.find((span) => span.spanContext().spanId === ids.spanId && span.spanContext().traceId === ids.traceId)?.name ?? 'MISSING';
      return list.map((span) => (span.parentSpanContext ? nameOf({ ...span.parentSpanContext, traceId: span.spanContext().traceId }) + ' > ' : '')
        + span.name + span.links.map((link) => ' ~ ' + nameOf(link.context)).join('')).sort();
    }
    ${before}
    const { annotate, createSampling, observe, traceHeaders } = await import('callsight');
    const fn = (name, body = () => {}, options = {}) => observe((...args) => body(...args), { name, ...options });
    const spans = [];
    function registerWhole(options) {
      const sampling = createSampling(options);
      return register({ sampler: sampling.sampler, spanProcessors: [sampling.processor(into(spans))] });
    }
    ${body}`;
  const { code, stdout, stderr } = await launch(['--input-type=module', '--eval', source], { cwd: join(ROOT, 'test') })
    .exited;
  expect(code, stderr).toBe(0);
  return { result: JSON.parse(stdout), stderr };
}
