import { annotate, observe } from '@callsight/core';
import { context, trace } from '@opentelemetry/api';
import * as fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { attempt, fn, fromUpstream, record } from '../../fixtures/harness.ts';
import { engine } from '../../sdk/engine.ts';

const clock = vi.hoisted(() => ({ time: 1 }));
vi.mock('../../../../core/src/runtime/clock.ts', async (original) => ({
  ...(await original()),
  now: () => clock.time,
}));

const auto = (name, body = (..._args) => {}, options = {}) => fn(name, body, { detail: 'auto', ...options });
const spend = (ms) => {
  clock.time += ms;
};
const times = (count, work) => Array.from({ length: count }, (_, index) => work(index));
const query = fn('query', () => spend(0.05), { spanKind: 'client' });
const fail = () => {
  throw new RangeError('planned');
};
/** Makes the trace crowded with calls of so many functions that none is hot. */
const crowd = (count = 60) => times(count, (index) => auto(`helper${index}`, () => spend(0.001))());
const callsIn = (spans) =>
  spans.reduce(
    (sum, { attributes: a }) => sum + (a['aggregation.span_count'] ?? 1) + (a['callsight.folded.count'] ?? 0),
    0,
  );

describe.each([
  ['sampled', 1],
  ['rescued', 0],
])('a %s trace', (_kind, ratio) => {
  /** Runs `body` in a request that then fails, and gives what is beneath that. */
  function request(body, sampling = {}) {
    const recorded = record({ default: ratio, ...sampling });
    attempt(fn('request', () => fail(body())));
    const edges = recorded.edges().filter((edge) => edge.includes('>'));
    return { ...recorded, edges, top: recorded.named('request')[0].attributes };
  }

  it('within spansPerTrace loses no span', () => {
    const { spans, top } = request(() => crowd(49));
    expect([spans.length, top['callsight.folded.count']]).toEqual([50, undefined]);
  });

  it('past it folds short calls into their parent, the first ones too', () => {
    const { edges, top } = request(() => crowd(50));
    expect([edges, top['callsight.folded.count'], top['callsight.folded.ms']]).toEqual([[], 50, 0.05]);
  });

  it('keeps what failed, was annotated, was slow, left the process, or is named, with the function that made it', () => {
    const expected = auto('expected', fail, { isError: () => false });
    const { edges } = request(
      () => {
        crowd();
        auto('catches', () => attempt(auto('fails', fail)))();
        attempt(expected);
        auto('annotates', () => annotate({ a: 1 }))();
        auto('logs', () => trace.getSpan(context.active()).spanContext())();
        auto('slow', () => spend(20))();
        auto('layer', auto('repository', query))();
        auto('above', fn('by hand'))();
        auto('named')();
      },
      { rules: [{ match: 'named', perSecond: 100 }] },
    );
    expect(edges.map((edge) => edge.replace(' (error)', ''))).toEqual([
      'catches > fails',
      'repository > query',
      ...['annotates', 'by hand', 'catches', 'expected', 'logs', 'named', 'repository', 'slow'].map(
        (name) => `request > ${name}`,
      ),
    ]);
  });

  it('lets layers give way, and counts them', () => {
    const layers = times(80, (index) => `layer${index}`).reduce(
      (inner, name) => auto(name, inner),
      auto('work', () => spend(30)),
    );
    const { edges, top } = request(layers);
    expect([edges, top['callsight.folded.count'], top['callsight.folded.ms']]).toEqual([['request > work'], 80, 0]);
  });

  it.each([60, 3000])('makes one span of %i calls that add up, apart from the slow one', (count) => {
    const render = auto('render', (index) => spend(index === 55 ? 40 : index % 2 ? 1 : 2));
    const { named, spans, top } = request(() => times(count, render));
    const [slow, summary] = named('render').sort(
      (a, b) => Object.keys(a.attributes).length - Object.keys(b.attributes).length,
    );
    expect([spans.length, slow.attributes['aggregation.is_summary'], top['callsight.cut']]).toEqual([
      3,
      undefined,
      undefined,
    ]);
    expect(summary.attributes).toMatchObject({
      'aggregation.is_summary': true,
      'aggregation.span_count': count - 1,
      'aggregation.duration_total_ns': (count * 1.5 - 1) * 1e6,
      'aggregation.duration_min_ns': 1e6,
      'aggregation.duration_max_ns': 2e6,
    });
    const ms = ({ startTime: a, endTime: b }) => Math.round((b[0] - a[0]) * 1e3 + (b[1] - a[1]) / 1e6);
    expect(ms(summary)).toBe(count * 1.5 + 39);
  });

  it('keeps each query of an N+1 under its function', () => {
    const brand = auto('brand', query);
    const { edges } = request(() => times(300, brand));
    expect(Object.entries(Object.groupBy(edges, String)).map(([edge, all]) => [edge, all.length])).toEqual([
      ['brand > query', 300],
      ['request > brand', 300],
    ]);
  });
});

it('exports the finished spans of a running trace when asked, and its later ones under them', async () => {
  const { edges } = record();
  const late = Promise.withResolvers<void>();
  const running = fn('job', async () => {
    auto('first')();
    await late.promise;
    auto('second')();
  })();
  expect(edges()).toEqual([]);
  engine.releaseSpans();
  expect(edges()).toEqual(['MISSING > first']);
  late.resolve();
  await running;
  expect(edges()).toEqual(['job', 'job > first', 'job > second']);
});

it('gives a span to a late call whose parent has gone, since nothing else could count it', async () => {
  const { edges } = record();
  await fn('request', () => {
    crowd();
    return [Promise.resolve().then(auto('late'))];
  })()[0];
  expect(edges()).toEqual(['request', 'request > late']);
});

const { tree } = fc.letrec((tie) => ({
  tree: fc.record({
    name: fc.constantFrom('a', 'b', 'c', 'd', 'e', 'f'),
    kind: fc.constantFrom('sync', 'sync', 'async', 'concurrent', 'outliving'),
    role: fc.constantFrom(...times(12, () => 'auto'), 'full', 'client', 'fails', 'annotates'),
    ms: fc.constantFrom(0, 0, 0.05, 0.5, 5, 50),
    repeat: fc.constantFrom(1, 1, 1, 1, 6, 6, 130),
    children: fc.oneof(
      { maxDepth: 3, depthSize: 'large' },
      fc.constant([]),
      fc.array(tie('tree'), { minLength: 1, maxLength: 3 }),
    ),
  }),
}));

/** Whether a call in the tree may end before one of its children. */
const isOutlived = ({ kind, children }) =>
  children.some((child) => kind === 'outliving' || (kind === 'sync' && child.kind !== 'sync') || isOutlived(child));

/** Runs a tree under one request, and gives the role of each call. */
async function play(top, failsAt) {
  const [made, pending, sites] = [[], [], new Map()];
  const call = (node) => {
    made.push(node.role);
    const children = node.children.flatMap((child) => times(made.length > 1500 ? 1 : child.repeat, () => child));
    const finish = () => {
      spend(node.ms);
      if (node.role === 'annotates') annotate({ a: 1 });
      if (node.role === 'fails') fail();
    };
    const bodies = {
      sync: () => finish(children.forEach(call)),
      async: async () => {
        for (const child of children) await call(child);
        finish();
      },
      concurrent: async () => finish(await Promise.all(children.map(call))),
      outliving: () => finish(children.map((child) => pending.push(Promise.resolve(child).then(call)))),
    };
    const name = `${node.role}.${node.name}.${node.kind}`;
    const options = {
      name,
      detail: node.role === 'full' ? 'full' : 'auto',
      spanKind: node.role === 'client' ? 'client' : 'internal',
    };
    const isAsync = node.kind === 'async' || node.kind === 'concurrent';
    if (!sites.has(name)) sites.set(name, observe(isAsync ? async (body) => body() : (body) => body(), options));
    const done = (async () => sites.get(name)(bodies[node.kind]))().catch(() => {});
    pending.push(done);
    return done;
  };
  const timer = Promise.withResolvers<void>();
  await fn('request', async () => {
    await call(top);
    if (failsAt !== 'never') pending.push(timer.promise.then(() => attempt(fn('rescuer', fail))));
    if (failsAt === 'end') timer.resolve();
    if (failsAt !== 'idle') for (const promise of pending) await promise;
  })();
  timer.resolve();
  for (const promise of pending) await promise;
  return made;
}

it('leaves no orphan, keeps what must stay, and accounts for each call, whatever the limits', async () => {
  const errors = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => errors.mockRestore());
  const limits = fc.record({
    spansPerTrace: fc.constantFrom(0, 5, 50),
    heldPerTrace: fc.constantFrom(20, 10_000, 10_000),
  });
  const reached = { folded: 0, summary: 0, demoted: 0, exact: 0, ring: 0, shared: 0 };
  const property = fc.asyncProperty(
    tree,
    limits,
    fc.boolean(),
    fc.constantFrom('end', 'idle', 'never'),
    async (top, given, sampled, failsAt) => {
      const { spans, counted } = record({
        limits: { ...given, rescuesPerSecond: 1e6, lateCalls: 1e6, idleTimeout: '1d' },
      });
      const sharing = failsAt === 'never' && engine.share({ windowMs: 1e9, announce() {}, matchSoon() {} });
      const made = await fromUpstream({ sampled }, () => play(top, failsAt));
      if (sharing) sharing.match(sharing.hear(`${'1'.repeat(18)}80000000000000`, 'error', 'peer'));
      const ids = new Set(spans.map((span) => span.spanContext().spanId));
      expect(ids.size).toBe(spans.length);
      const tops = spans.filter(({ parentSpanContext: parent }) => !ids.has(parent.spanId));
      expect(tops.map(({ name }) => name)).toEqual(['request']);

      const isWhole =
        spans.every(({ attributes }) => !attributes['callsight.cut']) && engine.stats().cut.heldPerTrace === 0;
      for (const role of isWhole ? ['full', 'client', 'fails', 'annotates'] : ['fails'])
        expect(spans.filter(({ name }) => name.startsWith(role)).length).toBe(
          made.filter((one) => one === role).length,
        );
      // A later failure brings back folded ancestors, and a count cannot join a span that has gone.
      const isExact = isWhole && !isOutlived(top);
      const calls = made.length + (failsAt === 'never' ? 1 : 2);
      if (isExact) expect(callsIn(spans)).toBe(calls);
      reached.demoted += Number(engine.demoted().length > 0);
      engine.reportCounts();
      const names = ['auto', 'full', 'client', 'fails', 'annotates'].flatMap((role) =>
        [...'abcdef'].flatMap((name) =>
          ['sync', 'async', 'concurrent', 'outliving'].map((kind) => `${role}.${name}.${kind}`),
        ),
      );
      expect(names.reduce((sum, name) => sum + counted(name).calls, 0)).toBe(made.length);
      reached.folded += Number(spans.length < calls);
      reached.summary += Number(spans.some(({ attributes }) => attributes['aggregation.is_summary']));
      reached.exact += Number(isExact && spans.length < calls);
      reached.ring += Number(!sampled && failsAt === 'idle' && spans.length < calls);
      reached.shared += Number(spans.length < calls && spans.some(({ attributes }) => attributes['callsight.shared']));
    },
  );
  await fc.assert(property, { seed: Number(process.env.SEED ?? 20_261_225), numRuns: Number(process.env.RUNS ?? 400) });
  expect(Object.entries(reached).filter(([, runs]) => runs < 3)).toEqual([]);
  expect(errors.mock.calls.filter(([, text]) => text.includes('and the app goes on'))).toEqual([]);
}, 120_000);
