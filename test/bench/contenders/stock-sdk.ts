import { createRequire } from 'node:module';
import { OTLPLogExporter } from '@opentelemetry/exporter-logs-otlp-http';
import { OTLPMetricExporter } from '@opentelemetry/exporter-metrics-otlp-http';
import { OTLPTraceExporter } from '@opentelemetry/exporter-trace-otlp-http';
import { HttpInstrumentation } from '@opentelemetry/instrumentation-http';
import { BatchLogRecordProcessor } from '@opentelemetry/sdk-logs';
import { PeriodicExportingMetricReader } from '@opentelemetry/sdk-metrics';
import { NodeSDK } from '@opentelemetry/sdk-node';
import { BatchSpanProcessor, ParentBasedSampler, TraceIdRatioBasedSampler } from '@opentelemetry/sdk-trace';
import type { SetUp } from '../contender.ts';

/** Registers the SDK at its defaults, with the exporters that callsight uses, and returns its flush. */
export function startStockSdk({ ratio, endpoint, http }: SetUp): () => Promise<unknown> {
  if (ratio === undefined) return async () => {};
  const spans = new BatchSpanProcessor({ exporter: new OTLPTraceExporter({ url: `${endpoint}/v1/traces` }) });
  const logs = new BatchLogRecordProcessor({ exporter: new OTLPLogExporter({ url: `${endpoint}/v1/logs` }) });
  const metrics = new PeriodicExportingMetricReader({
    exporter: new OTLPMetricExporter({ url: `${endpoint}/v1/metrics` }),
  });
  new NodeSDK({
    serviceName: 'bench',
    autoDetectResources: false,
    sampler: new ParentBasedSampler({ root: new TraceIdRatioBasedSampler(ratio) }),
    spanProcessors: [spans],
    logRecordProcessors: [logs],
    metricReaders: [metrics],
    instrumentations: http ? [new HttpInstrumentation()] : [],
  }).start();
  createRequire(import.meta.url)('http');
  return () => Promise.all([spans.forceFlush(), logs.forceFlush(), metrics.forceFlush()]);
}
