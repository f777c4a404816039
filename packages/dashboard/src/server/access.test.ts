import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { connect } from 'node:net';
import { hostname } from 'node:os';
import { observe } from '@callsight/core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createHost } from '../fixtures/host.ts';
import { captureStderr, serve } from '../fixtures/serve.ts';
import { startDashboard } from '../index.ts';
import { parseOptions } from '../options.ts';
import { checkSource } from './guard.ts';
import { createListener, MAX_CONNECTIONS } from './listener.ts';

test('it binds loopback and prints its address, with a token that is new each time', async () => {
  const first = await serve();
  expect(first.url.href).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\da-f]{32}$/);
  expect(first.stderr).toEqual([`callsight: dashboard at ${first.url}`]);
  expect((await serve()).token).not.toBe(first.token);
});

test('without the right token, every path answers 401 and changes nothing', async () => {
  const { send, api, token } = await serve();
  observe(function price() {})();
  const wrong = [
    '',
    '?token=',
    `?token=${token.slice(1)}`,
    `?token=${'0'.repeat(32)}`,
    `?token=${'%C3%A9'.repeat(32)}`,
  ];
  for (const path of ['/', '/api/status', '/api/functions', '/api/running', '/api/traces', '/nowhere']) {
    for (const query of wrong) expect((await send(path + query, { headers: {} })).status).toBe(401);
  }
  const put = await send('/api/functions/0/ratio?value=0', { method: 'PUT', headers: { authorization: 'Bearer no' } });
  expect(put.status).toBe(401);
  expect((await api('functions/0')).rule.ratio).toBe(1);
});

test('a foreign Host or Origin is refused, even with the token', async () => {
  const { send, url, token } = await serve();
  const status = async (headers) => (await send(`/api/status?token=${token}`, { headers })).status;
  for (const host of ['example.test', `localhost.example.test:${url.port}`, '127.0.0.1.example.test', 'a@localhost']) {
    expect(await status({ host }), host).toBe(403);
  }
  for (const origin of ['http://example.test', 'null', 'http://127.0.0.1:1', `https://${url.host}`]) {
    expect(await status({ origin }), origin).toBe(403);
  }
  expect(await status({ origin: url.origin })).toBe(200);
  // As through a tunnel.
  expect(await status({ host: 'localhost:9000', origin: 'http://localhost:9000' })).toBe(200);
  expect(await status({ host: '[::1]:9000' })).toBe(200);
});

test("only off loopback do addresses and the machine's name count as its own", () => {
  for (const host of ['192.0.2.7:4320', '[2001:db8::1]', hostname()]) {
    expect(() => checkSource({ host }, '0.0.0.0')).not.toThrow();
  }
  expect(() => checkSource({ host: 'app.test:4320' }, 'app.test')).not.toThrow();
  expect(() => checkSource({ host: 'example.test' }, '0.0.0.0')).toThrow('Host header');
  expect(() => checkSource({ host: '192.0.2.7' }, '127.0.0.1')).toThrow('Host header');
  expect(() => checkSource({}, '127.0.0.1')).toThrow('Host header');
});

test("the page's policy admits its own script and style, and nothing from the network", async () => {
  const { send, token } = await serve();
  const { status, headers, text } = await send(`/?token=${token}`, { headers: {} });
  expect(status).toBe(200);
  expect(headers).toMatchObject({ 'cache-control': 'no-store', 'referrer-policy': 'no-referrer' });
  const policy = headers['content-security-policy'];
  for (const tag of ['script', 'style']) {
    const content = new RegExp(`<${tag}>(.*?)</${tag}>`, 's').exec(text)[1];
    expect(policy).toContain(`${tag}-src 'sha256-${createHash('sha256').update(content).digest('base64')}';`);
  }
  expect(policy).toMatch(/^default-src 'none';.*frame-ancestors 'none'/);
  expect(policy).not.toMatch(/unsafe|https?:|\*/);
  expect(text).not.toContain(token);
  expect(text.match(/The MIT License/g)).toHaveLength(2);
});

test.each([
  ['GET', '/api/functions?sort=size', 400, 'sort is "size", but must be one of total, self, name'],
  ['GET', '/api/traces?page=-1', 400, 'page is "-1", but must be a whole number'],
  ['GET', '/api/functions/7', 404, 'no such function'],
  ['GET', '/api/functions/ff', 404, 'no such function'],
  ['GET', '/api/traces/abc', 404, 'no longer holds'],
  ['GET', '/api/functions/0/ratio?value=0', 404, 'nothing here'],
  ['POST', '/', 404, 'nothing here'],
  ['GET', '//%', 404, 'nothing here'],
])('%s %s answers %d in plain text', async (method, path, status, message) => {
  const { send } = await serve();
  expect(await send(path, { method })).toMatchObject({
    status,
    text: expect.stringContaining(message),
    headers: { 'content-type': 'text/plain; charset=utf-8', 'x-content-type-options': 'nosniff' },
  });
});

test('a fault in the host is a 500 and one notice', async () => {
  const { send, host, stderr } = await serve();
  host.stats = () => {
    throw new RangeError('no figures');
  };
  expect([(await send('/api/status')).status, (await send('/api/status')).status]).toEqual([500, 500]);
  expect(stderr.slice(1)).toEqual([expect.stringContaining('RangeError: no figures')]);
});

test('a busy port is a notice, after which nothing is recorded', async () => {
  const { url } = await serve();
  const stderr = captureStderr();
  const host = createHost();
  const second = startDashboard({ port: Number(url.port) }, host);
  expect(await second.url).toBeUndefined();
  expect(stderr.at(-1)).toContain(`port ${url.port} is in use`);
  expect(host.listeners.span.size + host.listeners.log.size).toBe(0);
  await second.close();
});

test('closing stops the server and the recorder, and may be done twice', async () => {
  const { dashboard, recorder, api } = await serve();
  await api('status');
  await Promise.all([dashboard.close(), dashboard.close()]);
  observe(function late() {})();
  expect(recorder.operations.records).toEqual([]);
  await expect(api('status')).rejects.toThrow(/ECONNRE|hang up/);
});

test('closing before it listens prints no address', async () => {
  const stderr = captureStderr();
  const host = createHost();
  onTestFinished(host.release);
  const dashboard = startDashboard({ port: 0 }, host);
  await dashboard.close();
  expect([await dashboard.url, stderr]).toEqual([undefined, []]);
});

test.each([
  [{ port: 70_000 }, 'dashboard.port is 70000, but must be a whole number from 0 to 65535'],
  [{ port: '80' }, 'dashboard.port is "80"'],
  [{ host: 'localhost:80' }, 'dashboard.host is "localhost:80"'],
  [{ host: '' }, 'dashboard.host is ""'],
  [{ jaegerUrl: 'javascript:void 0' }, 'must be an http or https address'],
  [{ prot: 1 }, 'Did you mean "port"?'],
])('%j is refused', (options, message) => {
  expect(() => parseOptions(options)).toThrow(message);
});

test("options have defaults, and Jaeger's address loses its credentials", () => {
  expect(parseOptions({})).toEqual({ port: 4320, host: '127.0.0.1', jaegerUrl: 'http://localhost:16686' });
  expect(parseOptions({ host: '[::1]', jaegerUrl: 'https://me:pw@jaeger.test/ui/?a=1' })).toMatchObject({
    host: '::1',
    jaegerUrl: 'https://jaeger.test/ui',
  });
});

/** A listener whose answer is too large for the system's buffers, and clients that never read. */
async function stalling() {
  const body = Buffer.alloc(32 * 1024 * 1024);
  const answer = vi.fn(() => ({ type: 'text/plain', body }));
  const server = createListener({ untraced: (work) => work() }, answer);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const client = () => {
    const socket = connect(server.address().port, '127.0.0.1').on('error', () => {});
    onTestFinished(() => void socket.destroy());
    return socket;
  };
  return { server, answer, client };
}
const REQUEST = 'GET / HTTP/1.1\r\nHost: localhost\r\n\r\n';

test.each([1, 500])('a client that asks %d times and never reads gets one answer, and is dropped', async (times) => {
  const { server, answer, client } = await stalling();
  const dropped = new Promise((resolve) => server.on('connection', (socket) => socket.on('close', resolve)));
  client().write(REQUEST.repeat(times));
  await dropped;
  expect(answer).toHaveBeenCalledTimes(1);
});

test('connections past the limit are dropped', async () => {
  const { server, client } = await stalling();
  const dropped = once(server, 'drop');
  const accepted = vi.fn();
  server.on('connection', accepted);
  for (let index = 0; index <= MAX_CONNECTIONS; index++) client();
  await dropped;
  expect(accepted).toHaveBeenCalledTimes(MAX_CONNECTIONS);
});
