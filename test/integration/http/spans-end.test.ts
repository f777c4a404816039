import { describe, expect, test } from 'vitest';
import { metricTotal, outline } from '../../support/otlp.ts';
import { NODES, REGISTER } from '../auto/run-app.ts';
import { HELPERS, run } from './run.ts';

/** The path, the status and how it ended, for each span. */
function endings(spans: { attributes: Record<string, unknown> }[]): string[] {
  return spans.map(({ attributes: a }) =>
    [
      a['url.path'] ?? String(a['url.full'] ?? '').replace(/^\w+:\/\/[^/]*/, ''),
      a['http.response.status_code'],
      a['error.type'],
      ...['cancelled', 'disconnected', 'unfinished'].filter((mark) => a[`callsight.${mark}`]),
    ]
      .filter(Boolean)
      .join(' '),
  );
}

const SET_UP = `${HELPERS}
  import { readFileSync } from 'node:fs'; import http2 from 'node:http2'; import { connect } from 'node:net';
  import { observe } from 'callsight';
  const work = observe(function work() {});
  const raw = (url, text) => { const socket = connect(new URL(url).port, '127.0.0.1').on('error', () => {}); socket.write(text.replaceAll('\\n', '\\r\\n')); return socket.resume(); };
  const closed = (emitter) => new Promise((resolve) => emitter.on('error', () => {}).on('close', resolve));`;

describe.each(NODES)('on Node $version', ({ command }) => {
  async function ran(body: string, options = {}) {
    const got = await run(`${SET_UP} ${body}; await sleep(50); process.exit();`, { command, ...options });
    expect(got.stderr).toBe('');
    return got;
  }

  test('a request with Expect, and one that Node refuses by itself, has one span', async () => {
    const got = await ran(`
      const answer = (request, response) => { work(); response.end(); };
      const plain = await listen(answer), checking = http.createServer(answer);
      checking.on('checkContinue', (request, response) => (request.url === '/on' ? checking.emit('request', request, response) : response.writeHead(413).end()));
      const url = await listen(checking.on('checkExpectation', answer));
      for (const [to, path, expect] of [[plain, '/auto', '100-continue'], [plain, '/odd', 'more'], [url, '/on', '100-continue'], [url, '/large', '100-continue'], [url, '/own', 'more']])
        await closed(raw(to, 'PUT ' + path + ' HTTP/1.1\\nHost: a\\nConnection: close\\nExpect: ' + expect + '\\n\\n'));
      await closed(raw(plain, 'GET /no-host HTTP/1.1\\n\\n'))`);
    expect(endings(got.servers)).toEqual([
      '/auto 200',
      '/odd 417',
      '/on 200',
      '/large 413',
      '/own 200',
      '/no-host 400',
    ]);
    expect(outline(got.spans).filter((line) => line.includes('work'))).toEqual(Array(3).fill('  work'));
  });

  test('a request that is handed to another server has one span, and pipelined ones end with their socket', async () => {
    const got = await ran(`
      const inner = http.createServer((request, response) => { work(); response.end(); }), waiting = [];
      const dispatch = observe(function dispatch(...args) { inner.emit('request', ...args); });
      const url = await listen((request, response) => (request.url === '/now' ? dispatch(request, response) : waiting.push([request.resume(), response])));
      await closed(raw(url, 'GET /now HTTP/1.0\\n\\n'));
      const socket = raw(url, 'GET /later HTTP/1.1\\nHost: a\\n\\n' + 'GET /pipelined HTTP/1.1\\nHost: a\\n\\n'.repeat(12));
      while (waiting.length < 13) await sleep(10);
      inner.emit('request', ...waiting[0]);
      waiting[5][1].end();
      await once(socket, 'data');
      socket.destroy()`);
    expect(endings(got.servers)).toEqual(['/now 200', '/later 200', ...Array(12).fill('/pipelined disconnected')]);
    expect(outline(got.spans).slice(0, 5)).toEqual(['GET', '  dispatch', '    work', 'GET', '  work']);
  });

  test('an upgrade is a span on both sides, which ends with the handshake', async () => {
    const got = await ran(`
      const { WebSocket, WebSocketServer } = await import('ws'), undici6 = await import('undici-6'), undici7 = await import('undici-7');
      const server = http.createServer(), sockets = new WebSocketServer({ noServer: true });
      server.on('upgrade', (request, socket, head) => {
        if (request.url === '/refused') socket.end('HTTP/1.1 401 Unauthorized\\r\\n\\r\\n');
        else if (request.url === '/dropped') socket.destroy();
        else sockets.handleUpgrade(request, socket, head, (opened) => opened.send('hello'));
      }).on('connect', (request, socket) => socket.write(Buffer.from('HTTP/1.1 200 OK\\r\\n\\r\\n')));
      const url = await listen(server), ws = url.replace('http', 'ws');
      await once(new WebSocket(ws + '/ws'), 'message');
      await once(new undici6.WebSocket(ws + '/undici6', { dispatcher: new undici6.Agent() }), 'message');
      await once(new (globalThis.WebSocket ?? undici7.WebSocket)(ws + '/global'), 'message');
      for (const path of ['/refused', '/dropped']) await closed(new WebSocket(ws + path));
      await once(http.request(url, { method: 'CONNECT', path: 'shop.test:443' }).end(), 'connect');
      await undici7.connect(url, { path: 'shop.test:443' })`);
    const opened = ['/ws 101', '/undici6 101', '/global 101'];
    expect(endings(got.servers)).toEqual([
      ...opened,
      '/refused 401',
      '/dropped disconnected',
      '200',
      '/shop.test:443 200',
    ]);
    expect(endings(got.clients).slice(0, 5)).toEqual([...opened, '/refused 401 401 cancelled', '/dropped Error']);
    expect(got.servers.map(({ parentSpanId }) => parentSpanId)).toEqual(got.clients.map(({ spanId }) => spanId));
    expect(endings(got.clients).join()).not.toContain('unfinished');
  });

  test('HTTP/2 has spans on both sides, with either API, and none twice under undici', async () => {
    const got = await ran(
      `const Fastify = (await import('fastify')).default, undici7 = await import('undici-7'), https = await import('node:https');
      const ca = readFileSync('cert.pem'), onStream = (stream) => { work(); stream.respond({ ':status': 503 }); stream.end(); };
      const fastify = Fastify({ http2: true, https: { allowHTTP1: true, key: readFileSync('key.pem'), cert: ca } }).get('/books/:id', async () => work() ?? '');
      const secure = await fastify.listen({ host: '127.0.0.1', port: 0 });
      await closed(http2.connect(secure, { ca }).request({ ':path': '/books/1?a=b' }).resume());
      await (await undici7.request(secure + '/books/2', { dispatcher: new undici7.Agent({ allowH2: true, connect: { ca } }) })).body.text();
      await closed(https.get(secure + '/books/3', { ca }, (response) => response.resume()));
      for (const server of [http2.createServer().on('stream', onStream), http2.createServer().on('session', (session) => session.on('stream', onStream))])
        await closed(http2.connect(await listen(server)).request().resume());
      const grpc = await listen(http2.createServer().on('stream', (stream) => stream.respond({}, { endStream: true })));
      await closed(http2.connect(grpc).request({ 'content-type': 'application/grpc+proto' }).resume())`,
      { tls: true },
    );
    const tree = (name: string) => ['GET', `  ${name}`, '    work'];
    expect(outline(got.spans)).toEqual([...Array(3).fill(tree('GET /books/:id')), tree('GET'), tree('GET')].flat());
    for (const side of [got.servers, got.clients]) {
      expect(side.map(({ attributes }) => attributes['network.protocol.version'])).toEqual(['2', '2', '1.1', '2', '2']);
      expect(side.map(({ attributes }) => attributes['error.type'])).toEqual([
        undefined,
        undefined,
        undefined,
        '503',
        '503',
      ]);
    }
    expect(got.servers[0]?.attributes).toMatchObject({
      'url.scheme': 'https',
      'url.query': 'a=b',
      'server.address': '127.0.0.1',
    });
    expect(got.clients[0]?.attributes['url.full']).toMatch(/^https:\/\/127\.0\.0\.1:\d+\/books\/1\?a=b$/);
  });

  const SLOW = `
    let arrived = () => {};
    function slow(request, response) {
      if (request.url.endsWith('body')) response.write('some');
      if (request.url.includes('reset')) setTimeout(() => (request.stream ? request.stream.close(http2.constants.NGHTTP2_CANCEL) : request.socket.destroy()), 30);
      arrived();
    }
    const url = await listen(slow);
    const signal = (...reason) => { const controller = new AbortController(); arrived = () => controller.abort(...reason); return controller.signal; };
    const whenArrived = (request, step) => { arrived = () => step(request); return closed(request); };`;

  test('a request that the app cancels is no failure, and one that times out or is cut off is', async () => {
    const got = await ran(`${SLOW}
      const { request, Agent } = await import('undici-7'), ignore = () => {};
      await fetch(url + '/fetch', { signal: signal() }).catch(ignore);
      await fetch(url + '/fetch-text', { signal: signal('superseded') }).catch(ignore);
      await fetch(url + '/fetch-error', { signal: signal(new Error('superseded')) }).catch(ignore);
      await (await fetch(url + '/fetch-body')).body.cancel();
      await request(url + '/undici', { signal: signal(new Error('superseded')), dispatcher: new Agent() }).catch(ignore);
      await closed(http.get(url + '/signal', { signal: signal('superseded') }));
      await whenArrived(http.get(url + '/destroy'), (request) => request.destroy());
      arrived = ignore;
      await closed(http.get(url + '/response-body', (response) => response.destroy()));
      await closed(http.get(url + '/break-body', async (response) => { for await (const _ of response) break; }));
      await fetch(url + '/fetch-timeout', { signal: AbortSignal.timeout(50) }).catch(ignore);
      await closed(http.get(url + '/signal-timeout', { signal: AbortSignal.timeout(50) }));
      await closed(http.get(url + '/reason', { signal: signal(new Error('timed out')) }));
      const asAxios = Object.assign(new Error('canceled'), { name: 'CanceledError', config: { signal: AbortSignal.abort('timeout') } });
      await whenArrived(http.get(url + '/axios'), (request) => request.destroy(asAxios));
      arrived = ignore;
      await closed(http.get(url + '/timeout', { timeout: 50 }).on('timeout', function () { this.destroy(); }));
      await whenArrived(http.get(url + '/own-error'), (request) => request.destroy(new RangeError('too large')));
      arrived = ignore;
      await closed(http.get(url + '/reset'));
      await (await fetch(url + '/reset-body')).text().catch(ignore)`);
    expect(endings(got.clients)).toEqual([
      ...['/fetch', '/fetch-text', '/fetch-error', '/fetch-body 200', '/undici'].map((path) => `${path} cancelled`),
      ...['/signal', '/destroy', '/response-body 200', '/break-body 200'].map((path) => `${path} cancelled`),
      ...['/fetch-timeout', '/signal-timeout', '/reason', '/axios', '/timeout'].map((path) => `${path} TimeoutError`),
      '/own-error RangeError',
      '/reset Error',
      '/reset-body 200 UND_ERR_SOCKET',
    ]);
  });

  test('the same holds in HTTP/2', async () => {
    const got = await ran(`${SLOW}
      const server = http2.createServer(slow), session = http2.connect(await listen(server)).on('error', () => {});
      const [socket] = await once(server, 'connection');
      const get = (path, options) => session.request({ ':path': path }, options).resume();
      await closed(get('/signal', { signal: signal() }));
      await whenArrived(get('/close'), (stream) => stream.close(http2.constants.NGHTTP2_CANCEL));
      arrived = () => {};
      await closed(get('/destroy-body').on('data', function () { this.destroy(); }));
      await closed(get('/reset-body'));
      await whenArrived(get('/lost'), () => socket.destroy())`);
    expect(endings(got.clients)).toEqual([
      '/signal cancelled',
      '/close cancelled',
      '/destroy-body 200 cancelled',
      '/reset-body 200 Error',
      '/lost Error',
    ]);
    expect(endings(got.servers)).toEqual(
      ['/signal', '/close', '/destroy-body 200', '/reset-body 200', '/lost'].map((path) => `${path} disconnected`),
    );
  });

  test('a body that is never read ends the span at the headers, and one that is read slowly at its end', async () => {
    const got = await ran(
      `const { gzipSync } = await import('node:zlib'), { randomBytes } = await import('node:crypto'), { request, Agent } = await import('undici-7');
      const large = randomBytes(3_000_000), packed = gzipSync(large, { level: 0 });
      function answer({ url }, response) {
        if (url === '/gzip') response.setHeader('content-encoding', 'gzip').end(packed);
        else if (url.includes('slow')) response.write('some', () => setTimeout(() => response.end(), 700));
        else response.end(url === '/small' ? 'x' : large);
      }
      const url = await listen(answer), session = http2.connect(await listen(http2.createServer(answer)));
      const kept = [await fetch(url + '/fetch'), await request(url + '/undici', { dispatcher: new Agent() })];
      await (async () => { await fetch(url + '/gzip'); })();
      for (const path of ['/http', '/small']) await once(http.get(url + path), 'response');
      await once(session.request({ ':path': '/http2' }), 'response');
      await Promise.all([fetch(url + '/slow-fetch').then((response) => response.text()), sleep(20).then(() => ask(url + '/slow-http'))]);
      for (let round = 0; round < 3; round++) { gc(); await sleep(50); }
      kept.push(await fetch(url + '/at-exit'))`,
      { flags: ['--expose-gc', ...REGISTER] },
    );
    const paths = ['fetch', 'undici', 'gzip', 'http', 'small', 'http2', 'slow-fetch', 'slow-http', 'at-exit'];
    expect(endings(got.clients)).toEqual(paths.map((path) => `/${path} 200`));
    const slow = got.clients.slice(6, 8);
    for (const { end } of got.clients.slice(0, 6)) expect(end).toBeLessThan(slow[0]?.start as bigint);
    for (const { start, end } of slow) expect(end - start).toBeGreaterThan(600_000_000n);
    expect(metricTotal(got, 'http.client.request.duration', { 'http.response.status_code': 200 })).toBe(paths.length);
  });

  test('a request that Node rejects before it is sent leaves no span open', async () => {
    const got = await ran(`
      try { http.get('http://127.0.0.1:1/list', { headers: ['bad name', '1'] }); } catch {}
      const session = http2.connect(await listen(http2.createServer()));
      try { session.request({ ':path': '/h2', connection: 'close' }); } catch {}`);
    expect(endings(got.clients)).toEqual(['/list TypeError', '/h2 TypeError']);
  });
});

test.each(['undici-6', 'undici-7', 'undici'])(
  'a request that waits in a pool of %s goes out in its own trace',
  async (name) => {
    const got = await run(`${SET_UP} import { Agent, BalancedPool, fetch, Pool } from '${name}';
    const url = await listen((request, response) => setTimeout(() => response.end(), 10));
    const agent = new Agent({ connections: 2 }), pool = new Pool(url, { connections: 1 }), balanced = new BalancedPool([url], { connections: 1 });
    const senders = [(path) => fetch(url + path, { dispatcher: agent }), ...[pool, balanced].map((one) => async (path) => (await one.request({ path, method: 'GET' })).body)];
    for (const [at, send] of senders.entries()) await Promise.all([1, 2, 3, 4, 5].map((n) => observe(async () => (await send('/' + at + n)).text(), { name: '/' + at + n })()));
    process.exit();`);
    expect(got.clients).toHaveLength(15);
    for (const { attributes, parentSpanId } of got.clients)
      expect(got.spans.find(({ spanId }) => spanId === parentSpanId)?.name).toBe(attributes['url.path']);
  },
);
