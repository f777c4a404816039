import { beforeEach, expect, it, vi } from 'vitest';
import { attempt, fn, fromUpstream, record } from '../../fixtures/harness.ts';
import { engine } from '../../sdk/engine.ts';
import { EMPTY_CONTEXT } from '../../support/globals.ts';

const clock = vi.hoisted(() => ({ time: 1 }));
vi.mock('../../../../core/src/runtime/clock.ts', async (original) => ({
  ...(await original()),
  now: () => clock.time,
}));

const P99 = { default: { ratio: 0, keepSlowerThan: 'p99' } };
const spend = (ms: number) => {
  clock.time += ms;
};
const repeat = (times: number, work: () => unknown) => {
  for (let left = times; left > 0; left--) work();
};
const startSpan = engine.spans.tracerFor({ name: 'test' });
function span(name: string, kind: number, ms: number, attributes = {}, late = {}) {
  const started = startSpan(name, { kind, attributes }, EMPTY_CONTEXT);
  spend(ms);
  started.setAttributes(late).end();
}
const request = (ms: number, path: string, route?: string) =>
  span('GET', 1, ms, { 'http.request.method': 'GET', 'url.path': path }, { 'http.route': route });

let recorded;
let names = 0;
/** Histories outlive the engine's restart, so each test has functions of its own. */
const fresh = (body = spend, options = {}) => fn(`f${names++}`, body, options);
const kept = (key = 'callsight.kept') => recorded.spans.flatMap(({ attributes }) => attributes[key] ?? []);
beforeEach(() => {
  spend(3_600_000);
  recorded = record(P99);
});

it('compares a function with itself, and says with what', () => {
  const [quick, slow] = [fresh(), fresh()];
  repeat(100, () => [quick(20), slow(300)]);
  slow(300);
  expect(recorded.spans).toEqual([]);
  quick(300);
  expect(recorded.spans).toMatchObject([
    { attributes: { 'callsight.kept': 'slow', 'callsight.slower_than_ms': 31.8 } },
  ]);
});

it('marks the top span too, when a call beneath it has kept the trace first', () => {
  const top = fresh(fresh(fresh()));
  repeat(100, () => top(20));
  top(300);
  expect(recorded.spans.map(({ attributes }) => attributes['callsight.kept'])).toEqual(['slow', undefined, 'slow']);
  expect([kept('callsight.slower_than_ms'), engine.stats().rescued.slow]).toEqual([[31.8, 31.8], 1]);
});

it('keeps a far worse call of a function whose mild outliers, and others, have used the allowance up', () => {
  const [noisy, ...others] = [fresh(), fresh(), fresh(), fresh(), fresh()];
  for (const one of [noisy, ...others]) repeat(1000, () => one(1));
  repeat(6, () => noisy(20));
  for (const one of others) one(300);
  recorded.spans.length = 0;
  noisy(300);
  expect(kept()).toEqual(['slow']);
});

it('lets a function of 50 µs take 2 ms, but not 200', () => {
  const tiny = fresh();
  repeat(1000, () => tiny(0.05));
  tiny(2);
  tiny(14);
  expect(kept()).toEqual([]);
  tiny(200);
  expect(kept()).toEqual(['slow']);
});

it('counts sampled and failed calls, and remembers them through a change of rules', () => {
  const work = fresh((ms, error) => {
    spend(ms);
    if (error) throw error;
  });
  recorded.setSampling({ default: { ratio: 1, keepSlowerThan: 'p90' } });
  repeat(50, () => [work(20), attempt(() => work(20, new Error('planned')))]);
  recorded.setSampling(P99);
  work(40);
  expect(kept()).toEqual(['slow']);
});

it('spends nothing on traces that are sampled anyway', () => {
  const all = Array.from({ length: 30 }, () => fresh());
  for (const one of all) repeat(20, () => one(1));
  for (const one of all.slice(1)) fromUpstream({}, () => one(100));
  all[0](100);
  expect(kept()).toEqual(['slow']);
});

it('does not count a call while it is unfinished, and can keep it then', () => {
  const work = fresh((ms, exits = 0) => {
    spend(ms);
    repeat(exits, () => engine.exportUnfinished(false));
  });
  work(1, 200);
  work(1000);
  expect(kept()).toEqual([]);
  repeat(20, () => work(1));
  work(1000, 1);
  expect([kept(), kept('callsight.unfinished')]).toEqual([['slow'], [true]]);
});

it('keeps a call that a rule names, in a trace whose first call has no percentile', () => {
  const [search, outer] = [fn('Search.find', spend), fresh((ms) => search(ms))];
  recorded.setSampling({ default: 0, rules: [{ match: 'Search.*', keepSlowerThan: 'p95' }] });
  // More than time alone would allow.
  for (let call = 1; call <= 3000; call++) {
    spend(20);
    outer(call % 100 === 0 ? 50 : 1);
  }
  expect(recorded.named('Search.find')).toHaveLength(30);
});

it('still folds and counts a hot function', () => {
  recorded.setSampling({ default: { keepSlowerThan: 'p99' } });
  const hot = fn('hot', spend, { detail: 'auto' });
  fresh(() => repeat(5000, () => hot(0.001)))();
  expect(engine.demoted().map(({ name }) => name)).toEqual(['hot']);
  expect(kept('callsight.folded.count')).toEqual([5000]);
});

it('has a history for each route, and one for all paths with no route, unless a rule tells them apart', () => {
  recorded.setSampling({ ...P99, rules: [{ match: 'GET /files/*' }] });
  for (let id = 0; id < 100; id++) {
    request(20, `/books/${id}`, '/books/:id');
    request(300, '/report', '/report');
    request(20, `/scan/${id}`);
    request(300, `/files/${id}`);
  }
  request(300, '/first', '/first');
  request(300, '/books/x', '/books/:id');
  request(300, '/scan/x');
  expect(kept('url.path')).toEqual(['/books/x', '/scan/x']);
});

it('has a history for each statement of one name', () => {
  const query = (ms: number, text: string) => span('pg.query:SELECT db', 2, ms, { 'db.query.text': text });
  for (let id = 0; id < 3000; id++) {
    query(2, `SELECT * FROM books WHERE id = ${id}`);
    if (id % 120 === 0) query(900, 'SELECT sum(total) FROM orders');
  }
  query(100, 'SELECT * FROM books WHERE id = 0');
  expect(kept('db.query.text')).toEqual(['SELECT * FROM books WHERE id = 0']);
});

it('has a history for each host that is called, without building the attributes of a request', () => {
  const attributes = vi.fn(({ host }) => ({ host }));
  const shape = { kind: 2, scope: { name: 'test' }, name: () => 'PUT', attributes };
  const call = (ms: number, host: string) => {
    const node = engine.spans.start(shape, { host, errorType: undefined }, EMPTY_CONTEXT, 'PUT', 'PUT');
    spend(ms);
    engine.spans.end(node);
  };
  repeat(100, () => [call(20, 'near'), call(300, 'far')]);
  expect(attributes).not.toHaveBeenCalled();
  call(300, 'near');
  expect(kept('host')).toEqual(['near']);
});
