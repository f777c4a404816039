import { RuleSet, standardSampler } from '@callsight/otel/internal';
import * as fc from 'fast-check';
import pino from 'pino';
import { describe, expect, test } from 'vitest';
import { folderWith, stderrLines } from '../fixtures/support.ts';
import { resolveSettings } from './resolve.ts';

const resolve = (options: any = {}, env = {}, files = {}) => resolveSettings(options, env, folderWith(files), false);
const traces = (options: any, env = {}, files = {}) => resolve(options, env, files).destinations.traces!;
const basic = (pair: string) => `Basic ${Buffer.from(pair).toString('base64')}`;

function failure(run: () => unknown): string {
  try {
    run();
  } catch (error) {
    return (error as Error).message;
  }
  throw new Error('It was accepted');
}

test('with nothing set, everything goes to a local collector as JSON', () => {
  expect(resolve()).toMatchObject({
    disabled: false,
    serviceName: 'unknown_service:node',
    destinations: {
      traces: { protocol: 'http/json', url: 'http://localhost:4318/v1/traces', headers: {} },
      metrics: { url: 'http://localhost:4318/v1/metrics' },
      logs: { url: 'http://localhost:4318/v1/logs' },
    },
    sampling: { default: undefined, rules: [] },
    remote: undefined,
    logLevel: 'info',
    dashboard: undefined,
    configFile: undefined,
  });
  expect(traces({ protocol: 'grpc' }).url).toBe('http://localhost:4317');
});

test('the service is named by the first of option, variable, resource attribute, file and package', () => {
  const files: any = { 'package.json': '{"name":"package","version":"1.0.0"}' };
  const env: any = { OTEL_SERVICE_NAME: '' };
  expect(resolve({}, env, files)).toMatchObject({ serviceName: 'package', serviceVersion: '1.0.0' });
  files['callsight.yaml'] = 'serviceName: file\nserviceVersion: 1.10';
  expect(resolve({}, env, files)).toMatchObject({ serviceName: 'file', serviceVersion: '1.10' });
  env.OTEL_RESOURCE_ATTRIBUTES = 'team=a, service.name=my%20resource,service.version=3';
  expect(resolve({}, env, files)).toMatchObject({ serviceName: 'my resource', serviceVersion: '3' });
  env.OTEL_SERVICE_NAME = '"variable"';
  expect(resolve({}, env, files).serviceName).toBe('variable');
  expect(resolve({ serviceName: 'option' }, env, files).serviceName).toBe('option');
});

test("the default name is that of the main script's package, unless the script is an installed tool", () => {
  const cwd = folderWith({
    'package.json': '{"name":"repo"}',
    'api/package.json': '{"name":"api"}',
    'api/dist/package.json': '{"type":"module"}',
    'node_modules/tool/package.json': '{"name":"tool"}',
  });
  expect(resolveSettings({}, {}, cwd, `${cwd}/api/dist/main.js`).serviceName).toBe('api');
  expect(resolveSettings({}, {}, cwd, `${cwd}/node_modules/tool/cli.js`).serviceName).toBe('repo');
});

describe('endpoints', () => {
  test.each([
    ['localhost:4318', 'http://localhost:4318/v1/logs'],
    ['collector', 'http://collector:4318/v1/logs'],
    ['[::1]:9', 'http://[::1]:9/v1/logs'],
    ['otel.test:443', 'https://otel.test/v1/logs'],
    ['otel.test:80', 'http://otel.test/v1/logs'],
    [' HTTP://Otel.test:4318/ ', 'http://otel.test:4318/v1/logs'],
    ['http://otel.test/v1/traces', 'http://otel.test/v1/logs'],
    ['https://otel.test/otlp/v1/traces/?tenant=a', 'https://otel.test/otlp/v1/logs?tenant=a'],
    ['https://otel.test/otlp//', 'https://otel.test/otlp/v1/logs'],
    [new URL('http://otel.test:1'), 'http://otel.test:1/v1/logs'],
  ])('%s sends logs to %s', (endpoint, url) => {
    expect(resolve({ endpoint }).destinations.logs?.url).toBe(url);
    expect(resolve({}, { OTEL_EXPORTER_OTLP_ENDPOINT: String(endpoint) }).destinations.logs?.url).toBe(url);
  });

  test.each([
    ['collector', 'http://collector:4317'],
    ['grpc://collector', 'http://collector:4317'],
    ['https://otel.test/v1/traces', 'https://otel.test:443'],
  ])('%s is %s for gRPC', (endpoint, url) => {
    expect(traces({ endpoint, protocol: 'grpc' }).url).toBe(url);
  });

  test("one signal's variable keeps its path, and gives way only to the option", () => {
    const env = {
      OTEL_EXPORTER_OTLP_ENDPOINT: 'all:1',
      OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: 'http://spans:2/in',
      OTEL_EXPORTER_OTLP_LOGS_ENDPOINT: 'lines:4318',
      OTEL_EXPORTER_OTLP_METRICS_PROTOCOL: 'GRPC',
    };
    expect(resolve({}, env).destinations).toMatchObject({
      traces: { url: 'http://spans:2/in', protocol: 'http/json' },
      metrics: { url: 'http://all:1', protocol: 'grpc' },
      logs: { url: 'http://lines:4318/v1/logs' },
    });
    expect(traces({ endpoint: 'option:3' }, env).url).toBe('http://option:3/v1/traces');
  });

  test.each([
    '',
    '4318',
    ':4318',
    'http://',
    'http//host',
    'http:/host',
    'ftp://host',
    'host:99999',
    'a b',
    '/v1/traces',
    'grpc://host',
    'http://$HOST:1',
    4318,
  ])('%j is refused', (endpoint) => {
    expect(() => resolve({ endpoint })).toThrow(/^callsight: endpoint.* is .*, but must be an http or https address/);
  });

  test('credentials become a header, and headers merge by name in any case', () => {
    const files = { 'callsight.yaml': 'headers: { Authorization: file, x-file: 1, x-all: file }' };
    const env = {
      OTEL_EXPORTER_OTLP_HEADERS: 'X-All=a%2Cb=,x-one=all',
      OTEL_EXPORTER_OTLP_TRACES_HEADERS: 'x-one=100%',
    };
    expect(traces({ endpoint: 'https://me:p%40ss@otel.test', headers: { 'X-Key': 'k\n' } }, env, files)).toEqual({
      protocol: 'http/json',
      url: 'https://otel.test/v1/traces',
      headers: { authorization: basic('me:p@ss'), 'x-file': '1', 'x-all': 'a,b=', 'x-one': '100%', 'x-key': 'k' },
    });
    expect(traces({ endpoint: 'me:p@host', headers: { authorization: 'own' } }).headers).toEqual({
      authorization: 'own',
    });
  });

  test('a password is never shown, nor taken for a host', async () => {
    const cwd = folderWith({});
    const noise = fc.string({ unit: fc.constantFrom(...'/?#@: %\\1a'), maxLength: 4 });
    await fc.assert(
      fc.property(fc.constantFrom('http://', 'ftp://', ''), noise, noise, (scheme, before, after) => {
        const endpoint = `${scheme}me:${before}hunter2${after}@otel.test`;
        let shown: string;
        try {
          shown = resolveSettings({ endpoint }, {}, cwd, false).destinations.traces!.url;
        } catch (error) {
          shown = (error as Error).message;
        }
        expect(shown).not.toContain('hunter2');
      }),
      { seed: 3, numRuns: 2000 },
    );
  });
});

test.each([
  [{ headers: { 'x-key': 'hunter2\nmore' } }, {}, /"x-key" in headers has a line break/],
  [{ headers: { 'Authorization: hunter2': '' } }, {}, /headers has a header name/],
  [{ headers: { 'x-key': undefined } }, {}, /"x-key" in headers is undefined/],
  [{ headers: 'x-key=hunter2' }, {}, /headers must be a plain object/],
  [{ headers: new Map([['x', 'hunter2']]) }, {}, /headers must be a plain object/],
  [{}, { OTEL_EXPORTER_OTLP_HEADERS: 'a=b,x-key: hunter2' }, /entry 2 of OTEL_EXPORTER_OTLP_HEADERS has no "="/],
  [{}, { OTEL_EXPORTER_OTLP_HEADERS: 'x-key: hunter2==' }, /OTEL_EXPORTER_OTLP_HEADERS has a header name/],
  [{}, { OTEL_EXPORTER_OTLP_LOGS_ENDPOINT: 'ftp://h?k=hunter2' }, /OTEL_EXPORTER_OTLP_LOGS_ENDPOINT is "ftp:/],
  [{}, { OTEL_EXPORTER_OTLP_PROTOCOL: 'http/proto' }, /PROTOCOL is "http\/proto".*Did you mean "http\/protobuf"/],
  [{}, { CALLSIGHT_DASHBOARD: '70000' }, /CALLSIGHT_DASHBOARD is "70000", but must be 1 .* or a port/],
  [{}, { CALLSIGHT_LOG_LEVEL: 'warning' }, /CALLSIGHT_LOG_LEVEL is "warning".*Did you mean "warn"/],
  [{}, { CALLSIGHT_REDACT: '/(/' }, /CALLSIGHT_REDACT is "\/\(\/", but must be/],
  [{}, { CALLSIGHT_SAMPLING: '10' }, /CALLSIGHT_SAMPLING is "10".*Did you mean "10%"/],
  [{}, { CALLSIGHT_SAMPLING: '{ defalt: 1 }' }, /CALLSIGHT_SAMPLING:1: .*Did you mean "default"/],
  [{}, { CALLSIGHT_CONFIG: 'gone.yaml' }, /gone.yaml cannot be read: there is no such file/],
  [null, {}, /the argument of start\(\) is null/],
  [{ servicename: 'a' }, {}, /unknown option "servicename". Did you mean "serviceName"/],
  [{ serviceName: ' ' }, {}, /serviceName is " ", but must be text/],
  [{ serviceVersion: 1 }, {}, /serviceVersion is 1, but must be text/],
  [{ protocol: 'thrift' }, {}, /protocol is "thrift", but must be one of http\/json, http\/protobuf, grpc/],
  [{ protocol: 'grpc', endpoint: 'h:1/otlp' }, {}, /must be a host and port with no path/],
  [{ configFile: true }, {}, /configFile is true, but must be a path/],
  [{ logger: { info() {} } }, {}, /logger is .*, but must be a pino logger/],
  [{ redact: 'iban' }, {}, /redact is "iban", but must be a list/],
  [{ redact: ['a', 1] }, {}, /redact\[1\] is 1/],
  [{ instrumentations: [class {}] }, {}, /instrumentations\[0\] is a function.*made with new/],
  [{ dashboard: 4320 }, {}, /dashboard is 4320, but must be true, false, or an object/],
  [{ dashboard: { port: '1' } }, {}, /dashboard.port is "1", but must be a port/],
  [{ dashboard: { jaegerUrl: 'javascript:alert(1)' } }, {}, /dashboard.jaegerUrl is/],
  [{ sampling: { remote: 5778 } }, {}, /sampling.remote is 5778/],
  [{ sampling: { remoteInterval: 5 } }, {}, /sampling.remoteInterval is 5, but must be a duration from "100ms"/],
])('%j with %j is refused by name, and shows no secret', (options, env, message) => {
  const text = failure(() => resolve(options, env));
  expect(text).toMatch(message);
  expect(text).not.toContain('hunter2');
});

test('a real pino logger is accepted', () => {
  expect(() => resolve({ logger: pino({ enabled: false }) })).not.toThrow();
});

test('signals and the SDK can be turned off, and what is not understood earns a notice', () => {
  const lines = stderrLines();
  const settings = resolve(
    {},
    { OTEL_SDK_DISABLED: 'TRUE', OTEL_LOGS_EXPORTER: 'none', OTEL_TRACES_EXPORTER: 'zipkin', CALLSIGHT_SAMPLNG: '1' },
  );
  expect(settings).toMatchObject({
    disabled: true,
    destinations: { logs: undefined, traces: { protocol: 'http/json' } },
  });
  expect(resolve({}, { OTEL_SDK_DISABLED: '1' }).disabled).toBe(false);
  expect(lines).toEqual([
    expect.stringContaining('Did you mean CALLSIGHT_SAMPLING?'),
    expect.stringContaining('OTEL_TRACES_EXPORTER names "zipkin"'),
    expect.stringContaining('OTEL_SDK_DISABLED is "1", which is ignored'),
  ]);
});

test('the dashboard is turned on or off by the first place that says, and its fields merge', () => {
  const files = { 'callsight.yaml': 'dashboard: { port: 1000, jaegerUrl: jaeger }' };
  expect(resolve({}, { CALLSIGHT_DASHBOARD: '1' }).dashboard).toEqual({});
  expect(resolve({}, { CALLSIGHT_DASHBOARD: '0' }, files).dashboard).toBeUndefined();
  expect(resolve({ dashboard: false }, { CALLSIGHT_DASHBOARD: '1' }).dashboard).toBeUndefined();
  expect(resolve({ dashboard: true }, { CALLSIGHT_DASHBOARD: '9000' }, files).dashboard).toEqual({
    port: 9000,
    jaegerUrl: 'http://jaeger:16686',
  });
});

test('redaction adds up over all places', () => {
  const settings = resolve(
    { redact: ['a'] },
    { CALLSIGHT_REDACT: 'b, /\\d{1,3}/i' },
    { 'callsight.yml': 'redact: [c]' },
  );
  expect(settings.redact).toEqual(['a', 'b', /\d{1,3}/i, 'c']);
});

test('patterns are relative to the file that has them, or else to the working folder', () => {
  const cwd = folderWith({ 'etc/c.yaml': 'include: [src/**]\nexclude: src/gen/**' });
  const env = { CALLSIGHT_CONFIG: 'etc/c.yaml' };
  expect(resolveSettings({}, env, cwd).auto).toEqual({
    include: ['src/**'],
    exclude: ['src/gen/**'],
    root: `${cwd}/etc`,
  });
  expect(resolveSettings({}, { CALLSIGHT_INCLUDE: 'a/*.{ts,js}, b' }, cwd).auto).toEqual({
    include: ['a/*.{ts,js}', 'b'],
    exclude: [],
    root: cwd,
  });
});

test('two config files are an error unless one is named, and false reads none', () => {
  const files = { 'callsight.yaml': 'serviceName: a', 'callsight.json': '{"serviceName":"b"}' };
  expect(() => resolve({}, {}, files)).toThrow('has callsight.yaml and callsight.json. Keep one');
  expect(resolve({ configFile: 'callsight.yaml' }, { CALLSIGHT_CONFIG: 'callsight.json' }, files).serviceName).toBe(
    'a',
  );
  expect(resolve({ configFile: false }, { CALLSIGHT_CONFIG: 'callsight.json' }, files).configFile).toBeUndefined();
});

describe('sampling', () => {
  const files = {
    'callsight.yaml': `sampling:
      default: { ratio: 0.3, perSecond: 3, keepSlowerThan: 3s }
      rules: [{ match: '*.pay', ratio: 0.3 }]
      limits: { depth: 3, heldTotal: 3 }
      remote: file`,
  };
  const ruleFor = (name: string, options: any, env: any) =>
    new RuleSet({ settings: resolve(options, env, files).sampling, standard: standardSampler(env) }).resolve(name);

  test('rules form one list, and the rest merges field by field', () => {
    const options = {
      sampling: { default: 0.1, rules: [{ match: 'a', ratio: 1 }], limits: { depth: 1, heldTotal: undefined } },
    };
    const env = { CALLSIGHT_SAMPLING: '{ default: { ratio: 20%, perSecond: 2 }, rules: [{ match: b, ratio: 0 }] }' };
    const { sampling } = resolve(options, env, files);
    expect(sampling.rules.map(({ source }) => source)).toEqual([
      'rule "a" in start()',
      'rule "b" in CALLSIGHT_SAMPLING',
      'rule "*.pay" in callsight.yaml:3',
    ]);
    expect(sampling.limits).toEqual({
      depth: 1,
      heldTotal: 3,
      heldBytes: 67_108_864,
      heldPerTrace: 1000,
      rescuesPerSecond: 100,
      idleTimeout: 30_000,
      lateCalls: 1000,
      spansPerTrace: 50,
    });
    expect(ruleFor('other', options, env)).toMatchObject({
      rootRatio: 0.1,
      rootPerSecond: 2,
      keepSlowerThan: 3000,
      sources: {
        ratio: 'default in start()',
        perSecond: 'default in CALLSIGHT_SAMPLING',
        keepSlowerThan: 'default in callsight.yaml',
      },
    });
  });

  test('OTEL_TRACES_SAMPLER comes after the option, and before CALLSIGHT_SAMPLING and the file', () => {
    const env = { OTEL_TRACES_SAMPLER: 'traceidratio', OTEL_TRACES_SAMPLER_ARG: '0.5', CALLSIGHT_SAMPLING: '20%' };
    expect(ruleFor('f', {}, env)).toMatchObject({ rootRatio: 0.5, rootPerSecond: 3 });
    expect(ruleFor('f', { sampling: { default: 0.1 } }, env).rootRatio).toBe(0.1);
    expect(ruleFor('f', {}, { CALLSIGHT_SAMPLING: '20%' }).rootRatio).toBe(0.2);
  });

  test("jaeger_remote gives the address, and the file's ratio serves until Jaeger answers unless it gives one", () => {
    const env = {
      OTEL_TRACES_SAMPLER: 'parentbased_jaeger_remote',
      OTEL_TRACES_SAMPLER_ARG: 'endpoint=http://jaeger:5778,pollingIntervalMs=5000',
    };
    expect(resolve({}, env, files).remote).toEqual({ url: 'http://jaeger:5778/sampling', intervalMs: 5000 });
    expect(resolve({}, {}, files).remote).toEqual({ url: 'http://file:5778/sampling', intervalMs: 60_000 });
    expect(ruleFor('f', {}, env).rootRatio).toBe(0.3);
    expect(ruleFor('f', {}, { ...env, OTEL_TRACES_SAMPLER_ARG: 'initialSamplingRate=0.25' }).rootRatio).toBe(0.25);
  });
});
