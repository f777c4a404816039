import { annotate } from '@callsight/core';
import { context } from '@opentelemetry/api';
import * as fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { attempt, fn, fromUpstream, record } from '../fixtures/harness.ts';
import { inSpan, repeatSeries, repeatsIn, select } from '../fixtures/queries.ts';
import { engine } from './engine.ts';

const clock = vi.hoisted(() => ({ time: 1 }));
vi.mock('../../../core/src/runtime/clock.ts', async (original) => ({ ...(await original()), now: () => clock.time }));

const KEEP = { default: { ratio: 0, keepRepeats: 10 } };
const job = (name = 'job', table = 'books', times = 10) => fn(name, () => select(table, times))();

describe('the top span', () => {
  it('names the query that ran most often, from 5 times on', () => {
    const { spans } = record();
    job('four', 'books', 4);
    job('five', 'books', 5);
    const find = fn('find', fn('deeper', select));
    fromUpstream(
      {},
      fn('both', () => [find('shops', 6), find('books', 3), find('books', 4)]),
    );
    expect(repeatsIn(spans)).toEqual(['five: books x 5', 'both: books x 7']);
    expect(repeatSeries()).toEqual(['five: 1', 'both: 1']);
  });

  it("counts an ORM's span only if no driver's lies beneath it, and no housekeeping or HTTP", () => {
    const { spans } = record();
    const attributes = { 'db.statement': 'select * from books where id = 7' };
    const connect = () => inSpan('pg.connect', { attributes: { 'db.system.name': 'postgresql' } });
    const marked = fn('marked', (work) => [work(), annotate(attributes)], { spanKind: 'client' });
    fn('job', () => {
      for (let count = 0; count < 2; count++) {
        marked(() => inSpan('orm', { kind: 0, attributes }, () => select('books', 1)));
        marked(connect);
        inSpan('orm', { attributes }, connect);
      }
      for (let count = 0; count < 20; count++) {
        inSpan('query', { attributes: { 'db.query.text': 'COMMIT' } });
        inSpan('GET', { attributes: { 'url.full': 'http://127.0.0.1/' } });
      }
    })();
    expect(repeatsIn(spans)).toEqual(['job: books x 6']);
  });

  it('is the handler of each message or request in a trace that lives long', () => {
    const { spans } = record();
    const handle = fn('handle', select, { spanKind: 'consumer' });
    fn('main', () => {
      for (const times of [3, 3, 6]) handle('books', times);
      inSpan('request', { kind: 1 }, () => {
        select('shops', 3);
        fn('framework', select, { spanKind: 'server' })('shops', 4);
        inSpan('fetch', {}, () => inSpan('itself', { kind: 1 }, () => select('shops', 5)));
      });
      select('books', 4);
    })();
    expect(repeatsIn(spans)).toEqual(['handle: books x 6', 'itself: shops x 5', 'request: shops x 7']);
  });

  it('is the outermost call of work that goes on after its request', () => {
    const { spans } = record(KEEP);
    const later = fn('request', () => context.active(), { spanKind: 'server' })();
    context.with(later, fn('afterwards', job));
    context.with(later, () => select('shops', 10));
    expect(repeatsIn(spans)).toEqual(['afterwards: books x 10 (repeats)']);
  });

  it('is found from beneath a deep recursion', () => {
    const { spans } = record();
    const step = fn('step', async (left: number) => {
      await select('books', 1);
      if (left > 1) await step(left - 1);
    });
    return step(1200).then(() => expect(repeatsIn(spans)).toEqual(['step: books x 1200']));
  });

  it('says so at the exit if it never ends, and is counted once', () => {
    const { spans } = record(KEEP);
    fn('main', () => {
      select('books', 12);
      engine.exportUnfinished(false);
      select('books', 12);
    })();
    expect([repeatsIn(spans), repeatSeries()]).toEqual([['main: books x 12 (repeats)'], ['main: 1']]);
  });

  it('is redacted in the metric too', () => {
    record();
    inSpan('GET /a?token=CANARY', { kind: 1, attributes: { 'http.route': '/a?token=CANARY' } }, () =>
      select('books', 5),
    );
    expect(engine.store.repeats.all[0].attributes).toEqual({
      'span.name': 'GET /a?token=[redacted]',
      'http.route': '/a?token=[redacted]',
      'callsight.repeats.query': 'select * from books where id = ?',
    });
  });
});

describe('keepRepeats', () => {
  it('keeps the whole trace from its count on, also below 5', () => {
    const { spans, named } = record({ ...KEEP, rules: [{ match: 'strict', keepRepeats: 2 }] });
    job('job', 'books', 9);
    job('job', 'books', 10);
    job('strict', 'books', 2);
    expect(repeatsIn(spans)).toEqual(['job: books x 10 (repeats)', 'strict: books x 2 (repeats)']);
    expect([named('query').length, repeatSeries()]).toEqual([12, ['job: 2', 'strict: 1']]);
  });

  it('is also the reason of a trace that was rescued before its end', () => {
    const { edges } = record({ default: { ratio: 0, keepRepeats: 10, keepSlowerThan: 100 } });
    const load = fn('load', () => {
      select('books', 10);
      clock.time += 200;
    });
    fn('job', load, { sample: { keepSlowerThan: false } })();
    expect(edges()).toEqual(expect.arrayContaining(['job (repeats)', 'job > load (slow)']));
  });

  it('keeps three in any minute for each route and query', () => {
    const { spans } = record(KEEP);
    for (let count = 0; count < 10; count++) job();
    job('other');
    job('job', 'shops');
    clock.time += 59_000;
    job();
    expect(repeatsIn(spans)).toHaveLength(5);
    clock.time += 1000;
    for (let count = 0; count < 10; count++) job();
    expect([repeatsIn(spans).length, repeatSeries()]).toEqual([8, ['job: 21', 'other: 1', 'job: 1']]);
  });

  it('keeps 1,000 kinds in a minute at most', () => {
    const { spans } = record({ default: { ratio: 0, keepRepeats: 2 }, limits: { rescuesPerSecond: 10_000 } });
    for (let count = 0; count < 1100; count++) job('job', `t${count}`, 2);
    clock.time += 60_000;
    job();
    expect(repeatsIn(spans)).toHaveLength(1001);
  });

  it('spends none of the three on a trace that is sampled, that fails, or that the budget refuses', () => {
    const { spans, setSampling } = record(KEEP);
    const failing = fn('job', () => [select('books', 10), JSON.parse('{')]);
    for (let count = 0; count < 3; count++) {
      fromUpstream({}, job);
      attempt(failing);
    }
    expect(new Set(repeatsIn(spans.splice(0)))).toEqual(new Set(['job: books x 10', 'job: books x 10 (error)']));
    setSampling({ ...KEEP, limits: { rescuesPerSecond: 1 } });
    for (let count = 0; count < 5; count++) job();
    expect(spans).toEqual([]);
    for (let count = 0; count < 5; count++) {
      clock.time += 10_000;
      job();
    }
    expect(repeatsIn(spans)).toEqual(Array(3).fill('job: books x 10 (repeats)'));
  });

  it('applies from a function in between to the queries beneath it, and names the one that it kept for', () => {
    const { spans } = record({ default: { ratio: 0 }, rules: [{ match: 'find', keepRepeats: 3 }] });
    const [find, own] = [fn('find', select), fn('own', select, { sample: { keepRepeats: 2 } })];
    fn('unrelated', () => [select('shops', 20), find('books', 2)])();
    fn('ruled', () => [select('shops', 20), find('books', 2), find('books', 1)])();
    fn('marked', own)('books', 2);
    expect(repeatsIn(spans)).toEqual(['ruled: books x 3 (repeats)', 'marked: books x 2 (repeats)']);
  });

  it.each([[[]], [[{ match: '*', keepRepeats: 10 }]]])(
    'is turned off for a route, against the default and %j',
    (rules) => {
      const { spans } = record({ ...KEEP, rules: [{ match: 'import', keepRepeats: false }, ...rules] });
      fn('import', job)();
      expect([spans, repeatSeries()]).toEqual([[], ['import: 1']]);
    },
  );
});

it('counts each query of a random tree, whatever is dropped, evicted or folded', async () => {
  const { tree } = fc.letrec((tie) => ({
    tree: fc.record({
      name: fc.constantFrom('a', 'b', 'c'),
      table: fc.constantFrom('books', 'shops', 'users'),
      times: fc.nat(6),
      children: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('tree'), { maxLength: 4 })),
    }),
  }));
  const rule = fc.tuple(
    fc.constantFrom('a', 'query'),
    fc.constantFrom({ ratio: 0 }, { maxPerTrace: 1 }, { perSecond: 1 }),
  );
  const limits = fc.record({ heldPerTrace: fc.nat(5), heldTotal: fc.nat(5), spansPerTrace: fc.constantFrom(2, 50) });
  await fc.assert(
    fc.property(fc.array(tree), fc.array(rule), limits, fc.constantFrom(0, 1), (trees, rules, small, ratio) => {
      const { named } = record({
        default: { ratio, keepRepeats: 5 },
        rules: rules.map(([match, fields]) => ({ match, ...fields })),
        limits: small,
      });
      const truth = { books: 0, shops: 0, users: 0 };
      const visit = ({ name, table, times, children }) => {
        truth[table] += times;
        fn(name, () => [select(table, times), children.map(visit)], { detail: 'auto' })();
      };
      fn('top', () => trees.map(visit))();
      const most = Math.max(...Object.values(truth));
      const right = Object.keys(truth).filter((table) => truth[table] === most);
      if (most < 5) expect([repeatsIn(named('top')), repeatSeries()]).toEqual([[], []]);
      else {
        expect(right.map((table) => [`top: ${table} x ${most}${ratio ? '' : ' (repeats)'}`])).toContainEqual(
          repeatsIn(named('top')),
        );
        expect(repeatSeries()).toEqual(['top: 1']);
      }
    }),
    { seed: 27 },
  );
});
