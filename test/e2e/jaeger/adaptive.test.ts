import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { launch, launchScript, project } from '../../support/child.ts';
import { jaegerBinary } from '../../support/jaeger-binary.ts';
import { freePort } from '../../support/ports.ts';

const INITIAL = 0.5;

const configuration = (otlpPort: number, samplingPort: number) => ({
  receivers: { otlp: { protocols: { http: { endpoint: `127.0.0.1:${otlpPort}` } } } },
  processors: { adaptive_sampling: {} },
  exporters: { jaeger_storage_exporter: { trace_storage: 'memory' } },
  extensions: {
    jaeger_storage: {
      backends: {
        memory: { memory: { max_traces: 1000 } },
        rates: { badger: { ephemeral: false, directories: { keys: 'keys', values: 'values' } } },
      },
    },
    remote_sampling: {
      adaptive: {
        sampling_store: 'rates',
        initial_sampling_probability: INITIAL,
        target_samples_per_second: 1,
        calculation_interval: '2s',
        calculation_delay: '1s',
      },
      http: { endpoint: `127.0.0.1:${samplingPort}` },
    },
  },
  service: {
    extensions: ['jaeger_storage', 'remote_sampling'],
    pipelines: {
      traces: { receivers: ['otlp'], processors: ['adaptive_sampling'], exporters: ['jaeger_storage_exporter'] },
    },
    telemetry: { metrics: { level: 'none' } },
  },
});

/** Asks its own route 100 times a second, and prints the rate by which each sampled request was decided. */
const APP = `
  import { once } from 'node:events';
  import { createRequire } from 'node:module';
  import { connect } from 'node:net';
  import { setTimeout as sleep } from 'node:timers/promises';
  import { traceHeaders } from 'callsight';
  import { start } from 'callsight/node';
  start();
  const app = createRequire(import.meta.url)('express')();
  app.get('/books/:id', (request, response) => {
    const threshold = /th:(\\w+)/.exec(traceHeaders().tracestate ?? '')?.[1];
    if (threshold) console.log('ratio', 1 - parseInt(threshold, 16) / 16 ** threshold.length);
    response.end();
  });
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  for (let id = 0; ; id++) {
    const socket = connect(server.address().port, '127.0.0.1');
    socket.write('GET /books/' + id + ' HTTP/1.1\\r\\nHost: x\\r\\nConnection: close\\r\\n\\r\\n');
    await Promise.all([socket.toArray(), sleep(10)]);
  }`;

// Jaeger 2.12 reads new rates only as it starts, and on nodes that are not the leader. Only Cassandra elects a leader:
// with any other storage every node is one. So a second start, on the same storage, stands for the second node.
test("real Jaeger's adaptive sampling works out a rate for a route, which the app then follows", async () => {
  const [otlpPort, samplingPort] = [await freePort(), await freePort()];
  const cwd = project({ 'jaeger.yaml': JSON.stringify(configuration(otlpPort, samplingPort)) });
  const command = await jaegerBinary();
  const startNode = async () => {
    const node = launch(['--config', 'jaeger.yaml'], { command, cwd });
    await node.printed(/Everything is ready/);
    return node;
  };
  const remote = `http://127.0.0.1:${samplingPort}/sampling`;
  const served = async () =>
    (await (await fetch(`${remote}?service=shop`)).json()).operationSampling.perOperationStrategies ?? [];

  let node = await startNode();
  const app = launchScript(APP, `http://127.0.0.1:${otlpPort}`, {
    OTEL_SERVICE_NAME: 'shop',
    OTEL_METRICS_EXPORTER: 'none',
    OTEL_LOGS_EXPORTER: 'none',
    OTEL_BSP_SCHEDULE_DELAY: '100',
    CALLSIGHT_SAMPLING: `{ default: 0, remote: '${remote}', remoteInterval: 200ms }`,
  });
  await app.printed(/^ratio 0.5$/m);

  let rate = INITIAL;
  for (let round = 0; round < 4 && rate >= INITIAL / 2; round++) {
    const before = await served();
    await sleep(9000);
    expect(await served(), 'a leader serves the rates that it started with').toEqual(before);
    node.process.kill('SIGTERM');
    await node.exited;
    node = await startNode();
    const strategy = (await served()).find(({ operation }) => operation === 'GET /books/:id');
    rate = strategy?.probabilisticSampling.samplingRate ?? INITIAL;
  }
  expect(rate).toBeLessThan(INITIAL / 2);
  await vi.waitFor(() => expect(Number(app.output.stdout.match(/[\d.]+(?=\n$)/)) / rate).toBeCloseTo(1, 2), 60_000);
});
