import { describe, expect, test } from 'vitest';
import { NODES } from '../auto/run-app.ts';
import { HELPERS, run } from './run.ts';

const CALLER = `00-${'a'.repeat(32)}-${'b'.repeat(16)}-01`;
const OWN = `00-${'c'.repeat(32)}-${'d'.repeat(16)}-01`;

/** `send[client](headers, path)` gives the headers that arrived. `inRequest` runs a function inside a server's request. */
const CLIENTS = `${HELPERS}
  import http2 from 'node:http2';
  import { connect } from 'node:net';
  import * as undici6 from 'undici-6';
  import * as undici7 from 'undici-7';
  import { context, propagation } from '@opentelemetry/api';
  const echo = (request, response) => response.end(JSON.stringify(request.headers));
  const url = await listen(echo), session = http2.connect(await listen(http2.createServer(echo)));
  const read = async (stream) => JSON.parse((await stream.toArray()).join(''));
  const finish = async (request) => read((await once(request.end(), 'response'))[0]);
  const send = {
    http: (headers, path) => finish(http.request(url + path, { headers })),
    setHeader: (headers, path) => finish(Object.entries(headers).reduce((request, pair) => request.setHeader(...pair), http.request(url + path))),
    list: (headers, path) => finish(http.request(url + path, { headers: ['Host', new URL(url).host, ...Object.entries(headers).flat()] })),
    expect: (headers, path) => finish(http.request(url + path, { method: 'PUT', headers: { ...headers, expect: '100-continue' } })),
    fetch: async (headers, path) => (await fetch(url + path, { headers })).json(),
    undici6: async (headers, path) => (await undici6.request(url + path, { headers, dispatcher: new undici6.Agent() })).body.json(),
    undici7: async (headers, path) => (await undici7.request(url + path, { headers, dispatcher: new undici7.Agent() })).body.json(),
    http2: (headers, path) => read(session.request({ ':path': path, ...headers })),
  };
  async function inRequest(headers, work) {
    let result;
    const front = await listen(async (request, response) => { result = await work(request, response); response.end(); });
    const socket = connect(new URL(front).port, '127.0.0.1');
    socket.write(['GET / HTTP/1.0', ...Object.entries(headers).map((pair) => pair.join(': ')), '', ''].join('\\r\\n'));
    await once(socket.resume(), 'close');
    while (result === undefined) await sleep(10);
    return result;
  }
  async function withEach(make, path = '') {
    const heard = {};
    for (const name in send) heard[name] = await send[name](make(), '/' + name + path);
    return heard;
  }
  const report = (value) => { console.log(JSON.stringify(value)); process.exit(); };`;

const INCOMING = { traceparent: CALLER, tracestate: 'vendor=a', baggage: 'caller=web,tenant=old' };

describe.each(NODES)('on Node $version, in every client', ({ command }) => {
  /** Sends the headers that `make` gives. In what arrived, the client's own span is `ours`. */
  async function arrived(make: string, { incoming = INCOMING as object, before = '', path = '', ...options } = {}) {
    const got = await run(
      `${CLIENTS} report(await inRequest(${JSON.stringify(incoming)}, async (request, response) => { ${before}; return withEach(() => (${make}), '${path}'); }));`,
      { command, ...options },
    );
    expect(got.stderr).toBe('');
    const all = Object.entries<Record<string, string>>(got.result()).map(([client, headers]) => {
      const span = got.clients.find(({ attributes }) =>
        String(attributes['url.full']).split('?')[0]?.endsWith(`/${client}`),
      );
      const trace = Object.entries(headers).filter(([name]) => /^(?:trace|baggage|x-b3|b3|uber)/.test(name));
      return Object.fromEntries(
        trace.map(([name, value]) => [name, value.includes(String(span?.spanId)) ? 'ours' : value]),
      );
    });
    expect(all).toEqual(Array(8).fill(all[0]));
    return all[0];
  }

  test('a request with no headers of its own gets ours', async () => {
    expect(await arrived('{}')).toEqual({ ...INCOMING, traceparent: 'ours' });
  });

  test("the app's own traceparent stays, without our tracestate, and its baggage comes first", async () => {
    expect(await arrived(`{ TraceParent: '${OWN}', Baggage: 'tenant=acme;p=1' }`)).toEqual({
      traceparent: OWN,
      baggage: 'tenant=acme;p=1,caller=web',
    });
  });

  const FORWARD = `Object.fromEntries(Object.entries(request.headers).filter(([name]) => name !== 'host'))`;

  test('forwarded headers are replaced, valid or not, and after the response too', async () => {
    expect(await arrived(FORWARD)).toEqual({ ...INCOMING, traceparent: 'ours' });
    expect(await arrived(FORWARD, { before: 'response.end(); await sleep(50)' })).toEqual({
      ...INCOMING,
      traceparent: 'ours',
    });
    expect(await arrived(FORWARD, { incoming: { traceparent: 'nonsense', tracestate: 'a=1' } })).toEqual({
      traceparent: 'ours',
      tracestate: 'ot=th:0',
    });
  });

  test('forwarded B3 headers are replaced together', async () => {
    const ids = { 'x-b3-traceid': 'a'.repeat(32), 'x-b3-sampled': '1' };
    const incoming = { ...ids, 'x-b3-spanid': 'b'.repeat(16), 'x-b3-parentspanid': 'e'.repeat(16) };
    expect(await arrived(FORWARD, { incoming, env: { OTEL_PROPAGATORS: 'b3multi' } })).toEqual({
      ...ids,
      'x-b3-spanid': 'ours',
    });
  });

  test.each([
    [`authorization: 'AWS4-HMAC-SHA256 Credential=x, SignedHeaders=baggage;host;traceparent, Signature=0'`, ''],
    [`'signature-input': 'sig1=("@path" "traceparent" "baggage")'`, ''],
    ['', '?X-Amz-SignedHeaders=baggage%3Bhost%3Btraceparent'],
  ])('signed headers stay as they are: %s%s', async (signature, path) => {
    expect(
      await arrived(`{ traceparent: request.headers.traceparent, baggage: 'a=1', ${signature} }`, { path }),
    ).toEqual({
      traceparent: CALLER,
      baggage: 'a=1',
    });
  });

  test('only the hosts in propagateTo get headers, and the others still get a span', async () => {
    const hosts = (list: string) => ({ files: { 'callsight.yaml': `propagateTo: ${list}` } });
    expect(await arrived('{}', hosts(`['*.internal', '127.*']`))).toEqual({ ...INCOMING, traceparent: 'ours' });
    expect(await arrived('{}', hosts(`['*.internal', '127.0.0.1:1']`))).toEqual({});
    expect(await arrived(`{ baggage: 'a=1' }`, hosts('[]'))).toEqual({ baggage: 'a=1' });
    expect(await arrived('{}', hosts('\n  # - 127.0.0.1'))).toEqual({});
    expect(await arrived('{}', { env: { CALLSIGHT_PROPAGATE_TO: '*.internal,orders' } })).toEqual({});
  });
});

test('a request that aws4 has signed still has a good signature', async () => {
  const got = await run(`${CLIENTS} import aws4 from 'aws4';
    const sign = (headers) => aws4.sign({ service: 's3', region: 'x', path: '/', headers }, { accessKeyId: 'dummy', secretAccessKey: 'dummy' }).headers;
    const heard = await inRequest({ traceparent: '${CALLER}' }, ({ headers }) => send.http(sign({ host: 'bucket.test', traceparent: headers.traceparent }), '/'));
    const names = /SignedHeaders=([^,]*)/.exec(heard.authorization)[1].split(';');
    report([names.includes('traceparent'), sign(Object.fromEntries(names.map((name) => [name, heard[name]]))).Authorization === heard.authorization]);`);
  expect(got.result()).toEqual([true, true]);
});

test("through a proxy, propagateTo goes by the request's own host", async () => {
  const got = await run(
    `${HELPERS}
    const proxy = await listen((request, response) => response.end(request.headers.traceparent ? 'sent' : 'none'));
    console.log(JSON.stringify([await ask(proxy, { path: 'http://shop.internal/' }), await ask(proxy, { path: 'http://shop.test/' })]));`,
    { files: { 'callsight.yaml': `propagateTo: ['*.internal', 127.0.0.1]` } },
  );
  expect(got.result()).toEqual(['sent', 'none']);
});

test("a notice says that propagateTo does not bind the app's own instrumentation", async () => {
  const got = await run(
    `import { UndiciInstrumentation } from '@opentelemetry/instrumentation-undici'; import { start } from 'callsight/node';
    start({ propagateTo: [], instrumentations: [new UndiciInstrumentation()] });`,
    { flags: [] },
  );
  expect(got.stderr).toMatch(/propagateTo does not apply .* @opentelemetry\/instrumentation-undici/);
});

test("the app's objects look and act as they do without callsight", async () => {
  const program = `${HELPERS} import http2 from 'node:http2';
    const seen = [];
    const wrap = (emitter, name) => { const { emit } = emitter; emitter.emit = function (event, ...rest) { if (event === 'end') seen.push(name); return emit.call(this, event, ...rest); }; };
    const inner = http.createServer((request, response) => request.resume().on('end', () => response.end()));
    // The prototype is wrapped late, as \`domain\` and other tracers do.
    const url = await listen((request, response) => { seen.push(Reflect.ownKeys({ ...request }).map(String), Reflect.ownKeys({ ...response }).map(String)); wrap(http.IncomingMessage.prototype, 'prototype'); wrap(request, 'own'); inner.emit('request', request, response); });
    const headers = Object.freeze({ 'x-own': '1' }), request = http.get(url, { headers, agent: false });
    const [response] = await once(request, 'response');
    seen.push(Object.keys(request), Object.keys(response), request.getHeaderNames());
    await once(response.resume(), 'end');
    const session = http2.connect(await listen(http2.createServer((request, response) => response.end(JSON.stringify(request.headers[http2.sensitiveHeaders])))));
    const stream = session.request(Object.freeze({ 'x-own': '1', [http2.sensitiveHeaders]: ['x-own'] }));
    seen.push(Object.keys(stream), String(await stream.toArray()));
    session.close();
    console.log(JSON.stringify(seen));`;
  const [traced, bare] = [await run(program), await run(program, { flags: [] })];
  expect(traced.spans).toHaveLength(4);
  expect(bare.result()).toEqual(expect.arrayContaining(['own', 'prototype', '["x-own"]']));
  expect(traced.result()).toEqual(bare.result());
});

test.each(NODES)(
  'on Node $version, propagateTo goes by the address and not by the Host header',
  async ({ command }) => {
    const got = await run(
      `${HELPERS} import { start } from 'callsight/node';
    const answer = (request, response) => response.end(request.headers.traceparent ? 'sent' : 'none');
    const [listed, other] = [await listen(answer), await listen(answer)], { host } = new URL(listed);
    start({ propagateTo: [host] });
    console.log(JSON.stringify([await ask(listed, { headers: { host: 'shop.test:8080' } }), await ask(other, { headers: { host } })]));`,
      { command, flags: [] },
    );
    expect(got.result()).toEqual(['sent', 'none']);
  },
);
