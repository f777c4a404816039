import { annotate, createDecorator, observe } from '@callsight/core';
import { currentCall, setRedaction } from '@callsight/core/internal';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { hex, logLine, span } from '../fixtures/host.ts';
import { serve } from '../fixtures/serve.ts';
import { MAX_RUNNING, MAX_RUNNING_EACH } from './running-api.ts';

const named = (name, fn = () => {}, options = {}) => observe(fn, { name, ...options });
const names = ({ rows }) => rows.map(({ name }) => name);
const failing = (name, error) =>
  named(name, () => {
    throw error;
  });
function gate() {
  let open;
  const opened = new Promise((resolve) => {
    open = resolve;
  });
  return { open, wait: () => opened };
}

describe('functions', () => {
  test('every call counts, sampled or not, and sites of one name share a row', async () => {
    const { api } = await serve({ sampling: { default: { ratio: 0, keepErrors: false } } });
    for (let index = 0; index < 7; index++) named('price')();
    expect(failing('price', new RangeError('no'))).toThrow();
    const { rows, calls } = await api('functions');
    expect(rows).toMatchObject([{ name: 'price', calls: 8, errors: 1, running: 0, p95: expect.any(Number) }]);
    expect(calls).toMatchObject({ calls: 8, errors: 1 });
    expect(await api('functions/0')).toMatchObject({ errorTypes: [['RangeError', 1]] });
    await vi.waitFor(async () => {
      const { spark, rate } = await api('functions/0');
      expect(spark.calls.reduce((sum, calls) => sum + calls, 0)).toBe(8);
      expect(rate).toBe(8 / spark.calls.length);
    }, 20_000);
  });

  test('the outcomes of policies are counted', async () => {
    const { api } = await serve();
    const counting = createDecorator(() => (_call, next) => {
      currentCall().count('cache', 'miss');
      return next();
    });
    const find = observe(counting(function find() {}));
    find();
    find();
    expect((await api('functions/0')).outcomes).toEqual([['cache miss', 2]]);
  });

  test('5,000 are sorted, filtered and paged in the process', async () => {
    const { api } = await serve({ sampling: { default: 0, rules: [{ match: 'Job.42', ratio: 0.5 }] } });
    for (let index = 0; index < 5000; index++) named(`Job.${index}`)();
    named('Job.4321')();
    expect(failing('Job.77', new Error('no'))).toThrow();
    const all = await api('functions?sort=name');
    expect([all.matching, all.rows.length, ...names(all).slice(0, 3)]).toEqual([5000, 100, 'Job.0', 'Job.1', 'Job.10']);
    expect(names(await api('functions?sort=calls&order=desc')).slice(0, 2)).toEqual(['Job.77', 'Job.4321']);
    expect(names(await api('functions?sort=errors&order=desc'))[0]).toBe('Job.77');
    expect(names(await api('functions?sort=ratio&order=desc'))[0]).toBe('Job.42');
    const times = (await api('functions?sort=p99&order=desc')).rows.map(({ p99 }) => p99);
    expect(times).toEqual(times.toSorted((a, b) => b - a));
    expect(names(await api('functions?search=4999+JOB'))).toEqual(['Job.4999']);
    expect(await api('functions?page=999')).toMatchObject({ page: 49, rows: { length: 100 } });
  });

  test('a ratio is changed and reset, and its YAML keeps what the shadowed rule set', async () => {
    const { api, host, stderr } = await serve({
      sampling: { default: { maxPerTrace: 9 }, rules: [{ match: 'Checkout.*', ratio: 0, keepSlowerThan: '2h' }] },
    });
    const pay = named('Checkout.pay');
    pay();
    expect((await api('functions/0')).rule).toMatchObject({ ratio: 0, source: 'rule "Checkout.*" in start()' });

    const changed = await api('functions/0/ratio?value=100%25', 'PUT');
    pay();
    expect(host.exported).toHaveLength(1);
    expect(changed.rule).toMatchObject({ ratio: 1, source: 'the dashboard', overridden: true });
    expect(JSON.parse(changed.snippet.text)).toEqual({ match: 'Checkout.pay', ratio: 1, keepSlowerThan: '7200000ms' });
    expect(changed.snippet.where).toBe('before Checkout.*');

    const reset = await api('functions/0/ratio', 'DELETE');
    pay();
    expect([host.exported.length, reset.rule.ratio, reset.snippet]).toEqual([1, 0, undefined]);
    expect(stderr.slice(1)).toEqual([
      'callsight: the dashboard set the ratio of Checkout.pay to 1 [dashboard-changed]',
      'callsight: the dashboard reset the ratio of Checkout.pay [dashboard-changed]',
    ]);
  });

  test.each([
    ['', 'must be a number from 0 to 1'],
    ['-1', 'The ratio is "-1"'],
    ['25', 'Did you mean "25%"?'],
  ])('the ratio "%s" is refused', async (value, message) => {
    const { api } = await serve();
    named('price')();
    await expect(api(`functions/0/ratio?value=${value}`, 'PUT')).rejects.toThrow(message);
    expect((await api('functions/0')).rule.overridden).toBe(false);
  });

  test('functions of one name in two files have a row each, and a search finds one by its file', async () => {
    const { api, host } = await serve();
    const placed = (file) => {
      host.placeOf = () => ({ file, line: 3 });
      named('service.list')();
    };
    placed(`${process.cwd()}/src/books.js`);
    placed('/srv/node_modules/.pnpm/shop@1/node_modules/shop/authors.js');
    const files = async (query) => (await api(`functions?sort=name&${query}`)).rows.map(({ file }) => file);
    expect(await files('')).toEqual(['src/books.js', 'shop/authors.js']);
    expect(await files('search=authors')).toEqual(['shop/authors.js']);
    expect((await api('functions/0')).namesakes).toBe(2);
  });

  test('the recorded share is counted, whatever has decided it', async () => {
    const rules = [{ match: 'pay', when: { tenant: 'acme' }, ratio: 1 }];
    const { api, host } = await serve({ sampling: { default: 0, rules } });
    const price = named('price');
    const pay = named('pay', (tenant) => {
      annotate({ tenant });
      price();
    });
    for (const tenant of ['acme', 'a', 'b', 'c']) pay(tenant);
    expect(host.exported).toHaveLength(2);
    await vi.waitFor(async () =>
      expect((await api('functions?sort=name')).rows).toMatchObject([
        { name: 'pay', recorded: { part: 1, of: 4 }, hasBegunTrace: true },
        { name: 'price', recorded: { part: 1, of: 4 }, hasBegunTrace: false },
      ]),
    );
  });
});

describe('running calls', () => {
  test('are listed oldest first with their ancestors, though not sampled, until they end', async () => {
    const { api } = await serve({ sampling: { default: 0 } });
    const { open, wait } = gate();
    const step = named('step', wait, { args: ['section'] });
    const job = named('job', async () => await step('stock'))();
    const detached = named('schedule', () => void step('later'))();
    const { rows } = await api('running');
    expect(rows).toMatchObject([
      { name: 'job', ancestors: [], sampled: false, usual: null },
      {
        name: 'step',
        ancestors: [{ name: 'job', ended: false }],
        attributes: [['callsight.args.section', 'stock']],
        traceId: rows[0].traceId,
      },
      { name: 'step', ancestors: [{ name: 'schedule', ended: true }] },
    ]);
    expect(rows[0].age).toBeGreaterThan(rows[1].age);
    expect(names(await api('running?search=job'))).toEqual(['job']);
    open();
    await Promise.all([job, detached]);
    expect(await api('running')).toMatchObject({ rows: [], unlisted: 0 });
  });

  test('a deep chain shows its nearest ancestors, and calls past the limit are counted', async () => {
    const { api } = await serve({ sampling: { default: 0 } });
    const { open, wait } = gate();
    const dive = named('dive', async (depth) => (depth ? await dive(depth - 1) : await wait()));
    const calls = Array.from({ length: 30 }, () => dive(39));
    const { rows, matching, unlisted } = await api('running');
    expect([matching, unlisted]).toEqual([1000, 200]);
    expect(rows[39]).toMatchObject({ ancestors: { length: 16 }, moreAncestors: true });
    open();
    await Promise.all(calls);
  });

  test('a function whose calls never end cannot hide another, and the whole list has a limit', async () => {
    const { api } = await serve({ sampling: { default: 0 } });
    const { open, wait } = gate();
    const calls = [];
    const leak = (name, length) => calls.push(...Array.from({ length }, named(name, wait)));
    leak('leaky', 12_000);
    leak('other', 1);
    expect(await api('running?page=99')).toMatchObject({ matching: MAX_RUNNING_EACH + 1, rows: [{ name: 'other' }] });
    for (let index = 0; index < 10; index++) leak(`more${index}`, 1000);
    expect(await api('running')).toMatchObject({ matching: MAX_RUNNING, unlisted: 22_001 - MAX_RUNNING });
    expect(await api('running?only=1')).toMatchObject({ only: 'other', matching: 1, unlisted: 0 });
    expect((await api('functions/0')).running).toBe(12_000);
    open();
    await Promise.all(calls);
  });
});

describe('traces', () => {
  test('a rescued trace has its reason, its exception and its log lines', async () => {
    const { api, host } = await serve({ sampling: { default: 0 } });
    const charge = failing('charge', new RangeError('declined'));
    expect(named('checkout', () => charge())).toThrow();
    const [row] = (await api('traces')).rows;
    expect(row).toMatchObject({
      name: 'checkout',
      spans: 2,
      failed: true,
      open: false,
      kept: { reason: 'error', by: 'charge' },
      error: 'RangeError: declined',
    });
    host.emit('log', logLine({ traceId: row.id, message: 'charge failed' }));
    const { spans, logs } = await api(`traces/${row.id}`);
    const { events } = spans.find(({ name }) => name === 'charge');
    expect(Object.fromEntries(events[0].attributes)['exception.stacktrace']).toContain('api.test.ts');
    expect(logs).toMatchObject([{ message: 'charge failed' }]);
  });

  test('the error shown is the one that failed the trace, at the span that threw it', async () => {
    const { api } = await serve();
    const miss = failing('readCache', new RangeError('miss'));
    const reserve = named('reserve', () => {
      throw new TypeError('gone');
    });
    const swallowing = (work) => {
      try {
        work();
      } catch {}
    };
    const checkout = named('checkout', () => {
      swallowing(miss);
      swallowing(reserve);
      try {
        reserve();
      } finally {
        swallowing(failing('cleanUp', new Error('busy')));
      }
    });
    expect(checkout).toThrow('gone');
    const [row] = (await api('traces')).rows;
    const { spans } = await api(`traces/${row.id}`);
    expect(row).toMatchObject({ error: 'TypeError: gone', succeeded: false });
    expect(row.errorSpan).toBe(spans.findLast(({ name }) => name === 'reserve').id);
    expect([(await api('traces?search=gone')).matching, (await api('traces?search=miss')).matching]).toEqual([1, 0]);
  });

  test('a bare status code comes with the last error before it, and a trace that went well shows its last', async () => {
    const { api, host } = await serve();
    const thrown = (message) => ({ status: { code: 2, message } });
    const row = async (trace) => (await api(`traces?search=${hex(trace, 32)}`)).rows[0];
    host.emit('span', span({ id: 4, parent: 1, failed: true, attributes: { 'error.type': '502' } }));
    expect((await row(1)).error).toBe('502');
    for (const trace of [1, 2]) {
      host.emit('span', span({ trace, id: 3, parent: 1, start: 1, ...thrown('first') }));
      host.emit('span', span({ trace, id: 2, parent: 1, start: 2, ...thrown('second') }));
      host.emit('span', span({ trace, id: 1, duration: 5, failed: trace === 1, attributes: { 'error.type': '503' } }));
      host.emit('span', span({ trace, id: 5, parent: 1, start: 9, ...thrown('afterwards') }));
    }
    expect([await row(1), await row(2)]).toMatchObject([
      { error: '503, after second', isErrorEarlier: true, succeeded: false, duration: 5, extent: 10 },
      { error: 'afterwards', succeeded: true },
    ]);
  });

  test('are filtered, searched and sorted', async () => {
    const { api, host } = await serve();
    const http = { 'http.request.method': 'GET', 'url.path': '/cart', 'url.query': 'c=EUR' };
    host.emit('span', span({ trace: 1, name: 'long', duration: 900 }));
    host.emit('span', span({ trace: 2, name: 'broken', start: 1000, status: { code: 2, message: 'no stock' } }));
    host.emit('span', span({ trace: 0xabc, name: 'query', id: 2, parent: 1, start: 2000 }));
    host.emit('span', span({ trace: 0xabc, name: 'GET', start: 2000, duration: 5, attributes: http }));
    const found = async (query) => names(await api(`traces?${query}`));
    expect(await found('')).toEqual(['GET /cart', 'broken', 'long']);
    expect(await found('sort=longest')).toEqual(['long', 'GET /cart', 'broken']);
    expect(await found('filter=failed')).toEqual(['broken']);
    expect(await found('filter=slow')).toEqual(['long']);
    expect(await found('search=QUERY')).toEqual(['GET /cart']);
    expect(await found('search=c%3DEUR')).toEqual(['GET /cart']);
    expect(await found('search=stock')).toEqual(['broken']);
    expect(await found(`search=${hex(0xabc, 32)}`)).toEqual(['GET /cart']);
  });

  test('a large one comes in parts, and after that only what is new', async () => {
    const { api, host } = await serve();
    for (let id = 2; id <= 1000; id++) host.emit('span', span({ id, parent: 1 }));
    const read = (cursor) => api(`traces/${hex(1, 32)}?cursor=${cursor}`);
    const parts = [await read('')];
    while (parts.at(-1).more) parts.push(await read(parts.at(-1).cursor));
    expect(parts.map(({ first }) => first)).toEqual([true, false]);
    expect(new Set(parts.flatMap(({ spans }) => spans.map(({ id }) => id))).size).toBe(999);
    expect(parts[0].trace.open).toBe(true);
    host.emit('span', span({ id: 1 }));
    expect(await read(parts.at(-1).cursor)).toMatchObject({ spans: [{ name: 'span 1' }], trace: { open: false } });
    expect(await read('77-5-0')).toMatchObject({ first: true, spans: { 0: { name: 'span 2' } } });
  });
});

test('no answer holds a secret, whichever instrumentation made the span, and none can be searched for', async () => {
  const { api, host } = await serve();
  setRedaction(['iban']);
  onTestFinished(() => setRedaction([]));
  const text = 'postgres://app:hunter2@db/shop';
  const attributes = {
    'http.request.header.authorization': ['hunter2'],
    'url.query': 'page=2&api_key=hunter2',
    'customer.iban': 'hunter2',
    list: [text],
    long: `${'x'.repeat(16_365)} ${text} ${'x'.repeat(5000)}`,
    [text]: 1,
  };
  const events = [{ name: text, time: [1, 0], attributes }];
  host.emit('span', span({ name: text, status: { code: 2, message: text }, attributes, events }));
  host.emit('log', logLine({ message: text, attributes: { auth: { user: 'hunter2' }, err: { message: text } } }));
  host.endpoint = text;
  host.stats().lastError = { time: 1, message: text };
  host.outages().traces = { message: text };
  const { open, wait } = gate();
  const call = named(text, (_password) => wait(), { args: true })('hunter2');
  for (const path of ['status', 'functions', 'functions/0', 'running', 'traces', `traces/${hex(1, 32)}`]) {
    const answer = JSON.stringify(await api(path));
    expect(answer, path).toContain('[redacted]');
    expect(answer, path).not.toContain('hunter');
  }
  for (const list of ['functions', 'running', 'traces']) expect((await api(`${list}?search=hunter`)).rows).toEqual([]);
  open();
  await call;
});
