import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import { createServer as createHttp2Server } from 'node:http2';
import { createServer as createHttpsServer } from 'node:https';
import { createServer as createTcpServer, type Server } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { launch, project, ROOT } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { freePort } from '../../support/ports.ts';
import { callsight } from './run.ts';

async function listen(server: Server): Promise<string> {
  server.on('connection', (socket) => socket.on('error', () => {}));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `127.0.0.1:${(server.address() as any).port}`;
}

const http = (listener: RequestListener) => listen(createServer(listener));
const accept: RequestListener = (request, response) => request.resume().on('end', () => response.end('{}'));

/** A gRPC server that gives every call the status that `statusOf` picks. */
function grpc(statusOf: (path: string) => number): Promise<string> {
  const server = createHttp2Server((request, response) => {
    request.resume().on('end', () => {
      response.writeHead(200, { 'content-type': 'application/grpc' });
      response.addTrailers({ 'grpc-status': statusOf(request.url) });
      response.end(Buffer.alloc(5));
    });
  });
  return listen(server);
}

async function doctor(endpoint: string, args: string[] = [], env = {}) {
  const { code, stdout, stderr } = await callsight(
    ['doctor', '--timeout', '60s', '--endpoint', endpoint, ...args],
    {},
    env,
  );
  expect(stderr).toBe('');
  return { code, stdout, checks: stdout.split('Checks\n')[1]!.replace(/ {2,}/g, ' ') };
}

test('it prints the settings without secrets, and a span, a metric and a log record arrive', async () => {
  const collector = await startCollector();
  const { code, stdout, stderr } = await callsight(
    ['doctor', '--timeout=60s'],
    { 'callsight.yaml': 'serviceName: shop\nsampling: 5%\nredact: [/hunter2/]' },
    {
      OTEL_EXPORTER_OTLP_ENDPOINT: `http://me:hunter2@127.0.0.1:${collector.port}`,
      OTEL_EXPORTER_OTLP_HEADERS: 'x-team=hunter2',
    },
  );
  expect([code, stderr]).toEqual([0, '']);
  expect(stdout).not.toMatch(/hunter2|Basic/);
  expect(stdout).toMatch(/serviceName +shop +serviceName in callsight.yaml/);
  expect(stdout).toMatch(/logs +http:\/\/127.0.0.1:\d+\/v1\/logs +OTEL_EXPORTER_OTLP_ENDPOINT/);
  expect(stdout).toMatch(/header +x-team: \[redacted]/);
  expect(stdout).toMatch(/sampling +ratio 5%; 0 rules/);
  const traceId = /as trace (\w+)/.exec(stdout)?.[1];
  const resource = { 'service.name': 'shop' };
  expect(collector.spans).toMatchObject([{ name: 'callsight doctor', traceId, resource }]);
  expect(collector.points).toMatchObject([{ name: 'callsight.doctor', value: 1, resource }]);
  expect(collector.logs).toMatchObject([{ body: 'callsight doctor', traceId, resource }]);
  expect(collector.requests[0]?.headers).toMatchObject({
    'x-team': 'hunter2',
    authorization: `Basic ${btoa('me:hunter2')}`,
  });
});

describe('it names', () => {
  const closed = async () => `127.0.0.1:${await freePort()}`;
  const status =
    (code: number, body = '') =>
    () =>
      http((_, response) => response.writeHead(code).end(body));
  test.each<[string, () => Promise<string>, string, RegExp]>([
    ['nothing listening', closed, 'http/json', /FAIL traces, metrics, logs nothing is listening at http:/],
    ['nothing listening for gRPC', closed, 'grpc', /FAIL traces, metrics, logs nothing is listening/],
    ['the gRPC port', () => grpc(() => 0), 'http/protobuf', /is a gRPC port.*4318/],
    ['the HTTP port', () => http(accept), 'grpc', /is an HTTP port.*4317/],
    ['a wrong path', async () => `${await status(404)()}/otlp`, 'http/json', /FAIL logs .*\/otlp\/v1\/logs is no OTLP/],
    ['a web page', status(200, '<!doctype html>'), 'http/json', /FAIL traces .*is no OTLP endpoint \(.*web page/],
    ['refused credentials', status(401), 'http/json', /refuses the credentials \(HTTP 401\)/],
    ['refused credentials in gRPC', () => grpc(() => 16), 'grpc', /refuses the credentials \(gRPC status 16\)/],
    ['an overloaded backend', status(503), 'http/json', /is overloaded or unavailable/],
    ['https to a plain port', async () => `https://${await http(accept)}`, 'http/json', /does not speak TLS/],
    ['a broken connection', () => listen(createTcpServer((socket) => socket.resetAndDestroy())), 'http/json', /broke/],
    [
      'a rejected span',
      status(200, '{"partialSuccess":{"rejectedSpans":"1","errorMessage":"too old"}}'),
      'http/json',
      /FAIL traces.* received, but rejected: too old/,
    ],
  ])('%s', async (_, serve, protocol, message) => {
    const { code, checks } = await doctor(await serve(), ['--protocol', protocol]);
    expect(checks).toMatch(message);
    expect(checks).not.toContain('only traces');
    expect(code).toBe(1);
  });

  test.each<[string, RequestListener]>([
    ['never answers', () => {}],
    [
      'never ends its answer',
      (_, response) => {
        const timer = setInterval(() => response.write(' '), 20);
        response.on('close', () => clearInterval(timer));
      },
    ],
  ])('a backend that %s, and ends', async (_, listener) => {
    const { code, checks } = await doctor(await http(listener), ['--timeout', '300ms']);
    expect([code, checks]).toEqual([1, expect.stringMatching(/FAIL traces.* does not answer/)]);
  });

  test.each([
    [
      'http/json',
      () => http((request, response) => response.writeHead(request.url === '/v1/traces' ? 200 : 404).end('{}')),
    ],
    ['grpc', () => grpc((path) => (path.includes('TraceService') ? 0 : 12))],
  ])('a backend that takes only traces over %s, which is no fault', async (protocol, serve) => {
    const { code, checks } = await doctor(await serve(), ['--protocol', protocol]);
    expect(checks).toMatch(
      /ok traces accepted.*\n note metrics .*does not take metrics.*\n note logs .*does not take logs/,
    );
    expect(code).toBe(0);
  });

  test('a certificate that is not trusted, and plain HTTP to a port with TLS', async () => {
    const folder = project();
    const [key, cert] = [join(folder, 'key.pem'), join(folder, 'cert.pem')];
    const request =
      'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
    execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'ignore' });
    const host = await listen(createHttpsServer({ key: readFileSync(key), cert: readFileSync(cert) }, accept));
    expect((await doctor(`https://${host}`)).checks).toMatch(
      /FAIL .*TLS .*SELF_SIGNED.*OTEL_EXPORTER_OTLP_CERTIFICATE/,
    );
    expect((await doctor(`http://${host}`)).checks).toMatch(/FAIL .* expects TLS. Write the endpoint with https:/);
    expect((await doctor(`http://${host}`, ['--protocol=grpc'])).checks).toMatch(/FAIL .* expects TLS/);
    expect((await doctor(`https://${host}`, [], { OTEL_EXPORTER_OTLP_CERTIFICATE: cert })).code).toBe(0);
    const trusted = { NODE_EXTRA_CA_CERTS: cert, CALLSIGHT_SAMPLING: `remote: https://${host}` };
    expect((await doctor(`https://${host}`, [], trusted)).checks).toMatch(/FAIL sampling .*holds no sampling strategy/);
  });

  test('two versions of the API, and who needs each', async () => {
    const { url } = await startCollector();
    const cwd = project();
    rmSync(join(cwd, 'node_modules'));
    const api = (version: string) => ({ name: '@opentelemetry/api', version });
    const manifests = {
      '.': { dependencies: { agent: '1' } },
      'node_modules/@opentelemetry/api': api('1.10.0'),
      'node_modules/agent': { name: 'agent', dependencies: { '@opentelemetry/api': '1.9.0', agent: '1' } },
      'node_modules/agent/node_modules/@opentelemetry/api': api('1.9.0'),
      'node_modules/unused/node_modules/@opentelemetry/api': api('1.4.0'),
    };
    for (const [folder, manifest] of Object.entries(manifests)) {
      mkdirSync(join(cwd, folder), { recursive: true });
      writeFileSync(join(cwd, folder, 'package.json'), JSON.stringify(manifest));
    }
    const { code, stdout } = await launch([join(ROOT, 'dist/cli.mjs'), 'doctor', '--endpoint', url], { cwd }).exited;
    expect(stdout).toMatch(
      /ok +API +2 versions of @opentelemetry\/api are installed: 1.10.0 for the app; 1.9.0 for agent\. They work together/,
    );
    expect(code).toBe(0);
  });

  test('sampling strategies that cannot be fetched', async () => {
    const { url } = await startCollector();
    const { code, checks } = await doctor(url, [], { CALLSIGHT_SAMPLING: `remote: ${url}` });
    expect([code, checks]).toEqual([1, expect.stringMatching(/FAIL sampling no strategy from .*HTTP 404/)]);
  });

  test('what is turned off, and does not send it', async () => {
    const collector = await startCollector();
    expect((await doctor(collector.url, [], { OTEL_SDK_DISABLED: 'true' })).checks).toContain(
      'FAIL export OTEL_SDK_DISABLED',
    );
    expect(collector.requests).toEqual([]);
    expect((await doctor(collector.url, [], { OTEL_LOGS_EXPORTER: 'none' })).checks).toContain('note logs turned off');
    expect(collector.requests.map(({ path }) => path).sort()).toEqual(['/v1/metrics', '/v1/traces']);
  });
});

test.each([0, 160])(
  'a secret that the backend echoes after %i characters is hidden, and its text stays text',
  async (padding) => {
    const host = await http(({ headers, url }, response) => {
      response
        .writeHead(400)
        .end(`\x1b[2J${'.'.repeat(padding)} no such key ${String(headers['x-team']).split(' ')[1]} ${url}`);
    });
    const env = { OTEL_EXPORTER_OTLP_HEADERS: `x-team=Key hunter2${'0'.repeat(40)}` };
    const { stdout } = await doctor(`${host}?k=swordfish`, [], env);
    expect(stdout).toMatch(/\\u001b\[2J\.* no such key \[redacted]/);
    expect(stdout).not.toMatch(/hunter2|swordfish/);
  },
);

test.each([
  ['--endpoint=ftp://a', /--endpoint is "ftp:\/\/a", but must be/],
  ['--protocol=thrift', /--protocol is "thrift", but must be one of/],
  ['--timeout=5', /--timeout is "5", but must be a duration/],
])('%s is refused', async (option, message) => {
  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: `127.0.0.1:${await freePort()}` };
  expect(await callsight(['doctor', option], {}, env)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
});

test('it names an include pattern whose folder is not there', async () => {
  const collector = await startCollector();
  const files = { 'callsight.yaml': 'include: [src, "source/**/*.js", "**/*.mjs"]', 'src/a.js': '' };
  const { stdout } = await callsight(['doctor', '--timeout=60s', '--endpoint', collector.url], files);
  expect(stdout.match(/".*" matches no file, because there is no \w+/g)).toEqual([
    '"source/**/*.js" matches no file, because there is no source',
  ]);
});
