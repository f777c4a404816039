import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { beforeEach, expect, test, vi } from 'vitest';
import { folderWith } from '../fixtures/support.ts';
import { OTEL_VARIABLES } from '../model/otel-variables.ts';
import { resolveSettings } from './resolve.ts';

const notices = vi.hoisted(() => new Map<string, string>());
// A real notice is written once in a process, and these tests ask for the same ones many times.
vi.mock('@callsight/core/internal', async (original) => ({
  ...(await original<object>()),
  notice: (key: string, message: string) => notices.set(key, message),
}));

let cwd: string;
beforeEach(() => {
  cwd = folderWith({});
});

function resolve(env: Record<string, string>) {
  notices.clear();
  const { inputs, setBy, ...settings } = resolveSettings({}, env, cwd, false);
  return { ...settings, notices: [...notices.values()] };
}

/** The variables in the manual's tables, and whether each is listed as ignored. */
function documented(): Map<string, boolean> {
  const page = readFileSync(new URL('../../../../../docs/reference/environment.md', import.meta.url), 'utf8');
  const found = new Map<string, boolean>();
  for (const section of page.split(/^## /m)) {
    for (const [, cell] of section.matchAll(/^\| (`OTEL_.*?) \|/gm)) {
      for (const [name] of cell!.matchAll(/OTEL_[A-Z_*]+/g)) {
        const signals = name.includes('*') ? ['', 'TRACES_', 'METRICS_', 'LOGS_'] : [''];
        for (const signal of signals) found.set(name.replace('*', signal), section.startsWith('Ignored'));
      }
    }
  }
  return found;
}

test('the manual has every variable that the code knows, under the right heading', () => {
  const known = Object.entries(OTEL_VARIABLES).map(([name, treatment]) => [name, 'ignoredBecause' in treatment]);
  expect(Object.fromEntries(documented())).toEqual(Object.fromEntries(known));
});

const SAMPLES: [RegExp, string, Record<string, string>?][] = [
  [/DISABLED$/, 'true'],
  [/INSECURE$/, 'false', { OTEL_EXPORTER_OTLP_ENDPOINT: 'collector', OTEL_EXPORTER_OTLP_PROTOCOL: 'grpc' }],
  [/(HEADERS|RESOURCE_ATTRIBUTES)$/, 'a=b'],
  [/LOG_LEVEL$/, 'debug'],
  [/PROPAGATORS$/, 'jaeger,b3'],
  [/SAMPLER$/, 'always_off'],
  [/SAMPLER_ARG$/, '0.5', { OTEL_TRACES_SAMPLER: 'traceidratio' }],
  [/_EXPORTER$/, 'console'],
  [/PROTOCOL$/, 'grpc'],
  [/COMPRESSION$/, 'gzip'],
  [/PREFERENCE$/, 'delta'],
  [/AGGREGATION$/, 'explicit_bucket_histogram'],
  [/(LIMIT|SIZE|DELAY|TIMEOUT|INTERVAL)$/, '77'],
  [/./, 'word'],
];

test('each variable changes the settings or earns a notice, and quotes make no difference', () => {
  for (const [name, treatment] of Object.entries(OTEL_VARIABLES)) {
    const [, value, beside] = SAMPLES.find(([pattern]) => pattern.test(name))!;
    const [unset, bare, quoted] = ['', value, `"${value}"`].map((text) => resolve({ ...beside, [name]: text }));
    const named = [expect.stringContaining(name)];
    if ('readBy' in treatment) {
      expect([bare!.notices, quoted!.notices], name).toEqual([[], named]);
      continue;
    }
    expect(quoted, name).toEqual(bare);
    expect(bare, name).not.toEqual(unset);
    expect(bare!.notices, name).toEqual('ignoredBecause' in treatment ? named : []);
  }
});

test('only a wrong endpoint, protocol or header stops the app', async () => {
  const lenient = Object.keys(OTEL_VARIABLES).filter((name) => !/OTLP_.*(ENDPOINT|PROTOCOL|HEADERS)$/.test(name));
  const junk = fc.oneof(
    fc.string(),
    fc.constantFrom('-1', '"', 'endpoint=ftp://a,pollingIntervalMs=1', 'jaeger_remote'),
  );
  await fc.assert(
    fc.property(fc.dictionary(fc.constantFrom(...lenient), junk, { minKeys: 20, size: 'large' }), (env) => {
      expect(resolve(env).sdk.metrics.intervalMs).toBeGreaterThan(0);
    }),
    { seed: 5, numRuns: 100 },
  );
});

test.each([
  [{ OTEL_BSP_SCHEDULE_DELAY: '5s' }, /DELAY is "5s", but must be a number of milliseconds.* It is ignored/],
  [{ OTEL_BSP_MAX_QUEUE_SIZE: '0' }, /SIZE is "0", but must be a whole number, 1 or more/],
  [{ OTEL_ATTRIBUTE_COUNT_LIMIT: '-1' }, /LIMIT is "-1", but must be a whole number/],
  [{ OTEL_EXPORTER_OTLP_COMPRESSION: 'zstd' }, /COMPRESSION is "zstd", but must be one of gzip, none/],
  [{ OTEL_EXPORTER_OTLP_METRICS_TEMPORALITY_PREFERENCE: 'deltas' }, /Did you mean "delta"\? It is ignored/],
  [{ OTEL_EXPORTER_OTLP_METRICS_DEFAULT_HISTOGRAM_AGGREGATION: 'summary' }, /base2_exponential_bucket_histogram/],
  [{ OTEL_METRICS_EXEMPLAR_FILTER: 'always_on' }, /is ignored: .* as with trace_based/],
  [{ OTEL_PROPAGATORS: 'xray' }, /names "xray".*in use: tracecontext, baggage/],
  [{ OTEL_TRACES_SAMPLER_ARG: '0.1' }, /ignored without OTEL_TRACES_SAMPLER/],
  [{ OTEL_RESOURCE_ATTRIBUTES: 'hunter2' }, /^entry 1 of OTEL_RESOURCE_ATTRIBUTES is not name=value(?!.*hunter2)/],
  [
    { OTEL_SERVICENAME: 'a', OTEL_NODE_IP: '1', OTEL_RESOURCE_ATTRIBUTES_POD_NAME: 'p' },
    /Did you mean OTEL_SERVICE_NAME/,
  ],
])('%j is as good as unset, with one notice', (env, message) => {
  expect(resolve(env)).toEqual({ ...resolve({}), notices: [expect.stringMatching(message)] });
});

test("a wrong part of jaeger_remote's argument costs only itself", () => {
  const env = { OTEL_TRACES_SAMPLER: '"jaeger_remote"', OTEL_TRACES_SAMPLER_ARG: 'endpoint=j,pollingIntervalMs=1' };
  expect(resolve(env)).toMatchObject({
    remote: { url: 'http://j:5778/sampling', intervalMs: 60_000 },
    notices: [expect.stringMatching(/pollingIntervalMs in OTEL_TRACES_SAMPLER_ARG is "1".*ignored/)],
  });
});

test.each([
  ['collector', 'false', 'https://collector:4317'],
  ['collector:443', 'TRUE', 'http://collector:443'],
  ['https://collector:1', 'true', 'https://collector:1'],
  ['http://collector:1', 'false', 'http://collector:1'],
  ['', 'false', 'http://localhost:4317'],
])('the gRPC endpoint %j with INSECURE=%s is %s', (endpoint, insecure, url) => {
  const { destinations } = resolve({
    OTEL_EXPORTER_OTLP_PROTOCOL: 'grpc',
    OTEL_EXPORTER_OTLP_ENDPOINT: endpoint,
    OTEL_EXPORTER_OTLP_INSECURE: insecure,
  });
  expect(destinations.traces?.url).toBe(url);
});

test.each([
  ['console', false, true],
  ['logging', false, true],
  ['OTLP, console', true, true],
  ['console,none', false, false],
  ['zipkin', true, false],
])('with the exporter %j, sent is %s and printed is %s', (exporter, sent, printed) => {
  const { destinations, sdk } = resolve({ OTEL_TRACES_EXPORTER: exporter });
  expect([destinations.traces !== undefined, sdk.console.traces]).toEqual([sent, printed]);
});

test('a specific limit comes before the general one, and a timeout of 0 is a long one', () => {
  const { sdk } = resolve({
    OTEL_ATTRIBUTE_COUNT_LIMIT: '9',
    OTEL_LOGRECORD_ATTRIBUTE_COUNT_LIMIT: '0',
    OTEL_EXPORTER_OTLP_TIMEOUT: '0',
  });
  expect([sdk.spanLimits, sdk.logRecordLimits]).toEqual([{ attributeCountLimit: 9 }, { attributeCountLimit: 0 }]);
  expect(sdk.exporterEnv.OTEL_EXPORTER_OTLP_TIMEOUT).toBe('86400000');
});

test('the exemplar filter that callsight has earns no notice', () => {
  expect(resolve({ OTEL_METRICS_EXEMPLAR_FILTER: 'TRACE_BASED' })).toEqual(resolve({}));
});

test.each([
  ['jaeger_remote', 'initialSamplingRate=0.5', { ratio: 0.5, followsParent: false }],
  ['parentbased_jaeger_remote', 'initialSamplingRate=0.5;', { ratio: 0.001, followsParent: true }],
  ['traceidratio', 'half', { ratio: 1, followsParent: false }],
])('the sampler %s stays under the argument %s', (name, argument, expected) => {
  vi.spyOn(console, 'error').mockImplementation(() => {});
  const env = { OTEL_TRACES_SAMPLER: name, OTEL_TRACES_SAMPLER_ARG: argument };
  expect(resolveSettings({ configFile: false }, env).sdk.sampler).toEqual(expected);
});
