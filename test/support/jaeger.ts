// Real Jaeger, run from the configurations in examples/jaeger. What a test starts is stopped when the test ends.

import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, onTestFinished, vi } from 'vitest';
import { type Child, launch, project, ROOT } from './child.ts';
import { jaegerBinary } from './jaeger-binary.ts';
import { findTraceIds, type Search } from './jaeger-search.ts';
import { readOtlp, type Span } from './otlp.ts';
import { freePorts } from './ports.ts';

const EXAMPLES = join(ROOT, 'examples/jaeger');
const WAIT = { timeout: 60_000, interval: 100 };
const DAY_MS = 86_400_000;

// A first build takes minutes, which a hook is allowed and a test is not.
beforeAll(async () => void (await jaegerBinary()));

type Protocol = 'http/json' | 'http/protobuf' | 'grpc';

interface Backend {
  /** The OTLP/HTTP address. */
  url: string;
  /** The OTLP/gRPC address. */
  grpcUrl: string;
  /** The variables that make a child export to it. */
  env(protocol?: Protocol): Record<string, string>;
  /** What it has logged since it last started. */
  output(): string;
  /** Stops it, by default gracefully, and waits until it has gone. */
  stop(signal?: NodeJS.Signals): Promise<void>;
  /** Starts it again on the same ports, after stopping it if need be. */
  restart(): Promise<void>;
}

export interface Jaeger extends Backend {
  /** Where its pages and query API are. */
  queryUrl: string;
  /** Answers 200 while it is well. */
  healthUrl: string;
  /** The address for `sampling.remote`. */
  samplingUrl: string;
  /** With `prometheusUrl`, the host and port for Prometheus to scrape. */
  scrapeTarget: string;
  /** The spans of one trace that it has now. Poll with `vi.waitFor`, or use `waitForTrace`. */
  trace(traceId: string): Promise<Span[]>;
  /** The spans, of every service, of all traces in which `service` took part. */
  traces(service: string): Promise<Span[]>;
  /** What its page warns of in a trace. The page reads one by its id in an older form, whose warnings go by `ip`. */
  warnings(traceId: string): Promise<string[]>;
  /** The traces that a search finds, as on its page. */
  search(search: Search): Promise<Span[][]>;
  /** Waits for a trace of `service` that `accept` is content with, and gives its spans. */
  waitForTrace(service: string, accept?: (spans: Span[]) => boolean): Promise<Span[]>;
  /** Replaces the strategies file, and waits until Jaeger has loaded it. */
  setStrategies(strategies: object): Promise<void>;
}

export interface JaegerOptions {
  /** The contents of the strategies file. Default: those of the example. */
  strategies?: object;
  /** Keep traces through a restart. Default: false. */
  disk?: boolean;
  /** Take metrics too, and answer for the Monitor tab from the Prometheus at this address. */
  prometheusUrl?: string;
  /** Sample by tail-sampling.yaml, deciding after this long, such as `5s`. */
  decisionWait?: string;
}

/** One line of the Prometheus exporter's page. */
export interface Sample {
  name: string;
  labels: Record<string, string>;
  value: number;
}

/** One log record, as the debug exporter prints it. */
export interface PrintedLog {
  severityText: string;
  body: string;
  traceId: string;
  spanId: string;
  attributes: Record<string, string>;
}

export interface RealCollector extends Backend {
  /** The host and port for Prometheus to scrape. */
  scrapeTarget: string;
  /** What Prometheus would scrape now, under names such as `callsight_call_duration_seconds_count`. */
  metrics(): Promise<Sample[]>;
  /** The log records that it has printed. */
  logs(): PrintedLog[];
}

async function startBackend(
  configs: string[],
  portNames: string[],
  variables: Record<string, string>,
): Promise<{ backend: Backend; address(portName: string): string }> {
  const command = await jaegerBinary();
  const args = configs.flatMap((name) => ['--config', name]);
  const ports = await freePorts(['OTLP_GRPC_PORT', 'OTLP_HTTP_PORT', ...portNames]);
  let child: Child;
  const address = (portName: string): string => `http://127.0.0.1:${ports[portName]}`;
  const stop = async (signal: NodeJS.Signals = 'SIGTERM'): Promise<void> => {
    child.process.kill(signal);
    await child.exited;
  };
  const run = async (): Promise<void> => {
    const env = { ...variables, ...ports, LISTEN_HOST: '127.0.0.1' };
    child = launch(args, { command, cwd: EXAMPLES, env });
    onTestFinished(() => stop('SIGKILL'));
    const { output, process: running } = child;
    const isReady = (): boolean => output.stderr.includes('Everything is ready');
    await vi.waitUntil(() => isReady() || running.exitCode !== null, WAIT);
    if (isReady()) return;
    const { stderr } = await child.exited;
    throw new Error(`Jaeger did not start:\n${stderr}`);
  };
  await run();
  const backend: Backend = {
    url: address('OTLP_HTTP_PORT'),
    grpcUrl: address('OTLP_GRPC_PORT'),
    env: (protocol = 'http/json') => ({
      OTEL_EXPORTER_OTLP_PROTOCOL: protocol,
      OTEL_EXPORTER_OTLP_ENDPOINT: protocol === 'grpc' ? backend.grpcUrl : backend.url,
    }),
    output: () => child.output.stderr,
    stop,
    restart: () => stop().then(run),
  };
  return { backend, address };
}

async function query(url: string): Promise<Span[]> {
  const response = await fetch(url);
  const body = await response.text();
  if (response.status === 404) return [];
  if (!response.ok) throw new Error(`${url} answered ${response.status}: ${body}`);
  return readOtlp(JSON.parse(body).result).spans;
}

/** Starts Jaeger on free loopback ports. By default it takes traces only. */
export async function startJaeger(options: JaegerOptions = {}): Promise<Jaeger> {
  const { strategies, disk = false, prometheusUrl = '', decisionWait = '' } = options;
  const folder = project({
    'strategies.json': strategies ? JSON.stringify(strategies) : readFileSync(join(EXAMPLES, 'strategies.json')),
  });
  const file = join(folder, 'strategies.json');
  const { backend, address } = await startBackend(
    [
      'jaeger.yaml',
      disk ? 'disk.yaml' : '',
      prometheusUrl && 'monitor.yaml',
      decisionWait && 'tail-sampling.yaml',
    ].filter(Boolean),
    [
      'QUERY_HTTP_PORT',
      'QUERY_GRPC_PORT',
      'SAMPLING_HTTP_PORT',
      'SAMPLING_GRPC_PORT',
      'HEALTH_PORT',
      'PROMETHEUS_PORT',
    ],
    { STRATEGIES_FILE: file, DATA_FOLDER: folder, PROMETHEUS_URL: prometheusUrl, DECISION_WAIT: decisionWait },
  );
  const queryUrl = address('QUERY_HTTP_PORT');
  const traces = (service: string): Promise<Span[]> => {
    const search = new URLSearchParams({
      'query.service_name': service,
      'query.start_time_min': new Date(Date.now() - DAY_MS).toISOString(),
      'query.start_time_max': new Date(Date.now() + DAY_MS).toISOString(),
      'query.num_traces': '99999',
    });
    return query(`${queryUrl}/api/v3/traces?${search}`);
  };
  const trace = (traceId: string): Promise<Span[]> => query(`${queryUrl}/api/v3/traces/${traceId}`);
  let edition = 0;
  return {
    ...backend,
    queryUrl,
    healthUrl: `${address('HEALTH_PORT')}/status`,
    samplingUrl: `${address('SAMPLING_HTTP_PORT')}/sampling`,
    scrapeTarget: new URL(address('PROMETHEUS_PORT')).host,
    trace,
    traces,
    async warnings(traceId) {
      type Warned = { warnings: string[] | null };
      const answer = await fetch(`${queryUrl}/api/traces/${traceId}`);
      const { data } = (await answer.json()) as { data: (Warned & { spans: Warned[] })[] };
      return data.flatMap((one) => [one, ...one.spans]).flatMap(({ warnings }) => warnings ?? []);
    },
    async search(search) {
      return Promise.all((await findTraceIds(address('QUERY_GRPC_PORT'), search)).map(trace));
    },
    waitForTrace: (service, accept = () => true) =>
      vi.waitFor(async () => {
        const byTrace = new Map<string, Span[]>();
        for (const span of await traces(service))
          byTrace.set(span.traceId, [...(byTrace.get(span.traceId) ?? []), span]);
        const found = [...byTrace.values()].find(accept);
        if (!found) throw new Error(`None of the ${byTrace.size} traces of ${service} is the one awaited`);
        return found;
      }, WAIT),
    async setStrategies(next) {
      // Jaeger logs each file that it loads, and ignores a key that it does not know.
      const mark = `edition-${++edition}-`;
      writeFileSync(`${file}.new`, JSON.stringify({ ...next, mark }));
      renameSync(`${file}.new`, file);
      await vi.waitUntil(() => backend.output().includes(mark), WAIT);
    },
  };
}

function readSamples(page: string): Sample[] {
  return [...page.matchAll(/^(\w+)(?:\{(.*)\})? (\S+)/gm)].map(([, name = '', labels = '', value]) => ({
    name,
    labels: Object.fromEntries(
      [...labels.matchAll(/(\w+)=("(?:[^"\\]|\\.)*")/g)].map(([, key, text]) => [key, JSON.parse(text as string)]),
    ),
    value: Number(value),
  }));
}

function readPrintedLogs(output: string): PrintedLog[] {
  return [...output.matchAll(/^LogRecord #\d+\n([\s\S]*?)^Flags: /gm)].map(([, record = '']) => {
    const field = (name: string): string => new RegExp(`^${name}: ?(.*)`, 'm').exec(record)?.[1] ?? '';
    const attributes = record.matchAll(/^ +-> ([^:]+): \w+\(([\s\S]*?)\)\n(?= +-> |Trace ID:)/gm);
    return {
      severityText: field('SeverityText'),
      body: field('Body').replace(/^\w+\((.*)\)$/, '$1'),
      traceId: field('Trace ID'),
      spanId: field('Span ID'),
      attributes: Object.fromEntries([...attributes].map(([, key, value]) => [key, value])),
    };
  });
}

/** Starts the same binary as a Collector for all three signals, which hands traces on to `jaeger`. */
export async function startRealCollector(jaeger: Jaeger): Promise<RealCollector> {
  const { backend, address } = await startBackend(['collector.yaml'], ['PROMETHEUS_PORT'], {
    JAEGER_ADDRESS: new URL(jaeger.grpcUrl).host,
  });
  return {
    ...backend,
    scrapeTarget: new URL(address('PROMETHEUS_PORT')).host,
    metrics: async () => readSamples(await (await fetch(`${address('PROMETHEUS_PORT')}/metrics`)).text()),
    logs: () => readPrintedLogs(backend.output()),
  };
}
