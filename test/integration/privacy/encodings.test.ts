import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { launch, project } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';

const hex = (char: string, width: number): string => char.charCodeAt(0).toString(16).padStart(width, '0');

/** Each has `_` for the part that must not leave. The last two are what the app adds. */
const SECRETS = [
  'password=_',
  'password="two _"',
  '{"user":{"apiKey":"_"}}',
  'user[token][0]=_',
  'secret.new=_',
  '<password>_</password>',
  '{"name":"token","value":"_"}',
  'Authorization: Digest _',
  'line\nBearer _',
  'postgres://ann:_@db/shop',
  'keys a,sk_live_aaaaaaaaaaaaaaaa_',
  'chat,eyJhbGciOiJIUzI1NiJ9._aaaaaaaa.sig',
  'GET /x?a=1&key=_',
  `syntax error at or near "'_'"`,
  'mysql --password _',
  '{"contraseña":"_"}',
  'to ann._@example.com',
].map((form) => form.replace(/_(?!.*_)/s, '§'));

const ENCODINGS: Record<string, (text: string) => string> = {
  component: encodeURIComponent,
  address: encodeURI,
  form: (text) => new URLSearchParams({ q: text }).toString(),
  everyByte: (text) => Buffer.from(text).toString('hex').replace(/../g, '%$&'),
  json: (text) => JSON.stringify({ text }),
  asciiJson: (text) => `"${text.replace(/[^\w .-]/g, (char) => `\\u${hex(char, 4)}`)}"`,
  phpJson: (text) => JSON.stringify(text).replaceAll('/', '\\/'),
  html: (text) => text.replaceAll('&', '&amp;').replaceAll('"', '&quot;').replaceAll("'", '&#39;'),
  numericHtml: (text) => text.replace(/[^\w .-]/g, (char) => `&#x${hex(char, 2)};`),
  base64: (text) => Buffer.from(`note: ${text}`).toString('base64'),
};

/** Each place where text leaves. `text` has the secret. */
const APP = `
  import { once } from 'node:events';
  import { readFileSync } from 'node:fs';
  import { createServer, get } from 'node:http';
  import { logs, metrics, trace } from '@opentelemetry/api';
  import { annotate, observe } from 'callsight';
  import { start } from 'callsight/node';
  const { logger } = start({ redact: ['contraseña', /[\\w.]+@example\\.com/] });
  const server = createServer((_, response) => response.end()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const origin = 'http://127.0.0.1:' + server.address().port;
  const counter = metrics.getMeter('app').createCounter('requests');
  const fails = observe(function fails(error) { throw error; });
  for (const [index, text] of JSON.parse(readFileSync('texts.json', 'utf8')).entries()) {
    const attributes = { index, text, list: [text], [text]: 1 };
    observe(function call(given) { annotate(attributes); trace.getActiveSpan().addEvent(text, attributes); return { given }; },
      { name: 'call' + index, args: true, result: true, labels: { text }, log: 'info' })(text);
    try { fails(new AggregateError([Object.assign(new Error('inner'), { code: text })], text, { cause: text })); } catch {}
    const span = trace.getTracer('other').startSpan(text, { attributes });
    span.addEvent(text, attributes).addLink({ context: span.spanContext(), attributes }).recordException(new Error(text));
    span.setStatus({ code: 2, message: text }).end();
    logger.info({ ...attributes, deep: { text }, err: new Error(text) }, text);
    logs.getLogger('bridge').emit({ body: { text }, attributes, eventName: text });
    counter.add(1, attributes);
    if (/^[\\w%+=.,:/&?@[\\]-]+$/.test(text)) {
      await (await fetch(origin + '/?' + text, { headers: { 'user-agent': text } })).text();
      await once(get(origin + '/?' + text, (response) => response.resume()), 'close');
    }
  }
  process.exit();`;

test.each([
  ['whole', {}],
  ['cut by the limit on a value', { OTEL_ATTRIBUTE_VALUE_LENGTH_LIMIT: '24' }],
])('a secret leaves in no field under any encoding, %s', async (_name, env) => {
  const names = Object.keys(ENCODINGS);
  const stacked = fc.tuple(
    fc.constantFrom(...SECRETS),
    fc.array(fc.constantFrom(...names), { minLength: 2, maxLength: 2 }),
  );
  const cases = [
    ...SECRETS.flatMap((form) => [[], ...names.map((name) => [name])].map((layers) => [form, layers] as const)),
    ...(await fc.sample(stacked, { seed: 22, numRuns: 150 })),
  ];
  const encode = (text: string, layers: readonly string[]): string =>
    layers.reduce((inner, name) => ENCODINGS[name]!(inner), text);
  const [texts, decoys] = ['CANARY123', 'zzzzzzzzz'].map((secret) =>
    cases.map(([form, layers]) => encode(form.replace('§', secret), layers)),
  ) as [string[], string[]];
  const collector = await startCollector();
  const cwd = project({ 'main.mjs': APP, 'texts.json': JSON.stringify(texts) });
  const all = { ...env, OTEL_EXPORTER_OTLP_ENDPOINT: collector.url };
  const { stderr } = await launch(['main.mjs'], { cwd, env: all }).exited;
  expect([collector.spans.length > 3 * cases.length, collector.logs.length]).toEqual([true, 4 * cases.length]);
  const { spans, logs, points } = collector;
  const exported = stderr + JSON.stringify([spans, logs, points], (_, item) => (typeof item === 'bigint' ? 0 : item));
  // The secret is spelt by the characters from where a text begins to differ from its twin that has another one.
  const spellings = texts.map((text, index) => {
    const from = [...text].findIndex((char, at) => char !== decoys[index]![at]);
    return text.slice(from, from + (text.startsWith('CANARY', from) ? 6 : 9));
  });
  const leaks = [...new Set(spellings)].filter((spelling) => exported.includes(spelling));
  expect(
    leaks.map((leak) => exported.slice(Math.max(0, exported.indexOf(leak) - 120), exported.indexOf(leak) + 40)),
  ).toEqual([]);
});
