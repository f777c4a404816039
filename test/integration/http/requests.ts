// Programs that make and take many kinds of request, to be run under callsight's HTTP tracing and under the official one.

export const SET_UP = `
  import { once } from 'node:events';
  import { readFileSync } from 'node:fs';
  import http from 'node:http';
  import https from 'node:https';
  import { connect } from 'node:net';
  import { context, propagation, trace } from '@opentelemetry/api';
  import { HttpInstrumentation } from '@opentelemetry/instrumentation-http';
  import { UndiciInstrumentation } from '@opentelemetry/instrumentation-undici';
  import { observe } from 'callsight';
  import { start } from 'callsight/node';
  start({ instrumentations: process.env.OFFICIAL ? [new HttpInstrumentation(), new UndiciInstrumentation()] : [] });
  const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const inner = observe(function inner() {});
  const RPC = Symbol.for('OpenTelemetry SDK Context Key RPC_METADATA');
  let arrived = () => {};
  function handle(request, response) {
    const [, action, value] = request.url.split(/[/?]/);
    const span = trace.getActiveSpan();
    if (action === 'status') response.statusCode = Number(value);
    if (action === 'books') context.active().getValue(RPC).route = '/books/:id';
    if (action === 'edit') span.setAttribute('tenant', 'acme').addEvent('seen', { n: 1 }).updateName('renamed');
    if (action === 'exception') span.recordException(new RangeError('noted'));
    if (action === 'baggage') span.setAttribute('plan', propagation.getActiveBaggage().getEntry('plan').value);
    if (action === 'body') return request.resume().on('end', () => { inner(); response.on('finish', inner).end(); });
    if (action === 'hang') return arrived();
    if (action === 'head-only') { response.writeHead(500); return arrived(); }
    if (action === 'partial') return response.writeHead(206).write('some', () => arrived());
    if (action === 'reset') return request.socket.destroy();
    if (action === 'cut') return response.write('some', () => request.socket.destroy());
    response.end('ok');
  }
  const listen = async (server) => { await once(server.listen(0, '127.0.0.1'), 'listening'); return server.unref().address().port; };
  const port = await listen(http.createServer({ requireHostHeader: false }, handle));
  const ca = readFileSync('cert.pem');
  const securePort = await listen(https.createServer({ key: readFileSync('key.pem'), cert: ca }, handle));
  console.log(port, securePort);`;

const PARENT = `traceparent: 00-${'5'.repeat(32)}-${'7'.repeat(16)}-01`;
const HOST = 'Host: shop.test';

/** The first line of each, and its headers. */
export const INCOMING: string[][] = [
  ['GET / HTTP/1.1', HOST, 'User-Agent: curl/8'],
  ['GET /books/7?page=2&q=a%20b&sig=abc HTTP/1.1', 'Host: shop.test:8080'],
  ['HEAD /a/../b/%7Ec/é HTTP/1.1'.replace('é', '%C3%A9'), 'Host: [::1]:81'],
  ['GET /a.b/.well-known/x? HTTP/1.1', 'Host: [::1]'],
  ['GET / HTTP/1.0'],
  ['GET http://other.test/absolute?x=1 HTTP/1.1', HOST],
  ['OPTIONS * HTTP/1.1', HOST],
  ['PROPFIND /books/1 HTTP/1.1', HOST],
  ...[204, 302, 404, 499, 500, 503].map((status) => [`DELETE /status/${status} HTTP/1.1`, HOST]),
  ['GET / HTTP/1.1', HOST, 'Forwarded: for="[2001:db8::1]:4711";proto=http;host=front.test, for=192.0.2.1'],
  ['GET / HTTP/1.1', HOST, 'Forwarded: by=proxy, for="192.0.2.7:99";host="front.test:444"'],
  [
    'GET / HTTP/1.1',
    HOST,
    'X-Forwarded-For: 192.0.2.9, 192.0.2.1',
    'X-Forwarded-Host: front.test',
    'X-Forwarded-Proto: http',
  ],
  ['GET / HTTP/1.1', HOST, 'X-Forwarded-For: 2001:db8::2', 'X-Forwarded-Host: front.test'],
  ['GET /baggage HTTP/1.1', HOST, PARENT, 'tracestate: vendor=a', 'baggage: plan=gold'],
  ['GET / HTTP/1.1', HOST, 'traceparent: nonsense'],
  ['GET /edit HTTP/1.1', HOST],
  ['GET /exception HTTP/1.1', HOST],
  ['POST /body HTTP/1.1', HOST, 'Content-Length: 2'],
];

export const SEND_INCOMING = `
  for (const lines of ${JSON.stringify(INCOMING)}) {
    const socket = connect(port, '127.0.0.1');
    socket.write([...lines, 'Connection: close', '', ''].join('\\r\\n'));
    if (lines[0].startsWith('POST')) await sleep(50).then(() => socket.write('hi'));
    await once(socket.resume(), 'close');
  }`;

export const SEND_OUTGOING = `
  const done = (request) => new Promise((resolve) => request.on('close', resolve).on('error', () => {})
    .on('response', (response) => response.resume().on('error', () => {}).on('end', inner)));
  const closed = http.createServer(); const closedPort = await listen(closed); closed.close();
  console.log(closedPort);
  const base = 'http://127.0.0.1:' + port;
  await observe(async function caller() {
    await done(http.get(base + '/books/1?a=1&Signature=abc', { headers: { 'user-agent': 'test' } }));
    await done(http.request({ host: '127.0.0.1', port, method: 'PUT', path: '/status/404' }).end('x'));
    await done(http.request(new URL(base + '/status/503'), { method: 'PROPFIND', headers: { host: 'other.test' } }).end());
    await done(https.get('https://127.0.0.1:' + securePort + '/books/2', { ca }));
    await done(http.get('http://127.0.0.1:' + closedPort));
    for (const path of ['/books/3?a=1', '/status/418']) await (await fetch(base + path, { method: 'POST', body: 'x' })).text();
    await fetch('http://127.0.0.1:' + closedPort).catch(() => {});
  })();
  await sleep(100);`;
