import { AsyncLocalStorage } from 'node:async_hooks';
import { setTimeout as sleep, setImmediate as tick } from 'node:timers/promises';
import * as fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { watchCalls, watchNotices } from '../fixtures/watch.ts';
import { addObserver, type Call, type Carrier, compose, createDecorator, observe } from '../index.ts';
import { currentCall } from './call.ts';
import { type ErrorPolicy, isReported, isReportedInside, setErrorPolicy } from './error-policy.ts';
import { failuresById } from './trace-failures.ts';

const named = (name: string, fn: (...args: any[]) => any, options = {}) => observe(fn, { name, ...options });
const failing = (name: string, error: unknown, options = {}) => named(name, () => Promise.reject(error), options);
const quietly = (promise: Promise<unknown>) => promise.catch(() => {});
const withFields = (fields: object) => Object.assign(new Error('x'), fields);

function usePolicy(policy: ErrorPolicy) {
  setErrorPolicy(policy);
  onTestFinished(() => setErrorPolicy({}));
}

/** The names of the calls at which a logger would write a line. */
function watchReports(carrier?: Carrier): string[] {
  const names: string[] = [];
  const end = (call: Call) => {
    if (call.failure && isReported(call) && call.failure.claim('log')) names.push(call.site.name);
  };
  onTestFinished(addObserver({ end }, { carrier }));
  return names;
}

async function outcomes(thrown: unknown[], options = {}) {
  const calls = watchCalls();
  for (const value of thrown) {
    const caught = await failing('work', value, options)().catch((error: unknown) => [error]);
    expect(caught[0] === value).toBe(true);
  }
  return calls.map((call) => call.failure?.type ?? `expected ${call.attributes['callsight.expected_error']}`);
}

test('an abort and a timeout have different types, from the web APIs and from those of Node', async () => {
  const timeout = AbortSignal.timeout(1);
  const byNode = (signal: AbortSignal) => sleep(60_000, 0, { signal }).catch((error) => error);
  const [timedOut, aborted] = await Promise.all([byNode(timeout), byNode(AbortSignal.abort())]);
  const calls = watchCalls();
  const cases: [unknown, string, string?][] = [
    [AbortSignal.abort().reason, 'AbortError'],
    [timeout.reason, 'TimeoutError'],
    [aborted, 'AbortError'],
    [timedOut, 'TimeoutError', 'AbortError'],
    [new DOMException('x', 'DataCloneError'), 'DataCloneError'],
    [new DOMException('x'), 'DOMException', 'Error'],
    [new DOMException('x', 'user 17'), 'DOMException', 'user 17'],
    [withFields({ name: 'AbortError' }), 'AbortError'],
    [withFields({ name: 'Other' }), 'Error', 'Other'],
  ];
  await outcomes(cases.map(([error]) => error));
  expect(calls.map(({ failure }) => [failure!.type, failure!.details.type, failure!.details.name])).toEqual(
    cases.map(([, type, name]) => [type, type, name]),
  );
});

describe('what is expected', () => {
  class NotFound extends Error {}
  class NoSuchUser extends NotFound {}
  const redirect = withFields({ digest: 'NEXT_REDIRECT;replace;/login;307;' });

  test("a framework's way to steer is no failure, and its look-alikes are", async () => {
    class Redirect {
      status = 303;
      location = '/login';
    }
    const revoked = Proxy.revocable({}, {});
    revoked.revoke();
    const cases: [unknown, string][] = [
      [redirect, 'expected redirect'],
      [Response.redirect('http://127.0.0.1/login'), 'expected redirect'],
      [new (class NextResponse extends Response {})(null, { status: 307 }), 'expected redirect'],
      [{ type: 'DataWithResponseInit', data: null, init: { status: 302 } }, 'expected redirect'],
      [new Redirect(), 'expected redirect'],
      [{ isRedirect: true, to: '/login' }, 'expected redirect'],
      [{ isNotFound: true }, 'expected fallback'],
      [withFields({ digest: 'NEXT_HTTP_ERROR_FALLBACK;404' }), 'expected fallback'],
      [withFields({ digest: 'DYNAMIC_SERVER_USAGE' }), 'expected suspend'],
      [withFields({ $$typeof: Symbol.for('react.postpone') }), 'expected suspend'],
      [Promise.resolve(), 'expected suspend'],
      [new Response(null, { status: 500 }), 'Response'],
      [withFields({ digest: '2843917' }), 'Error'],
      [withFields({ status: 302, location: '/moved' }), 'Error'],
      [new Error('NEXT_REDIRECT'), 'Error'],
      [revoked.proxy, '_OTHER'],
      [null, '_OTHER'],
    ];
    expect(await outcomes(cases.map(([thrown]) => thrown))).toEqual(cases.map(([, outcome]) => outcome));
  });

  test('expectedErrors goes by class, base class, name and code', async () => {
    usePolicy({ expectedErrors: ['NotFound', 'ZodError', 'ENOENT', '11000'] });
    const listed = [{ name: 'ZodError' }, { code: 'ENOENT' }, { code: 11000 }, { extensions: { code: 'ENOENT' } }].map(
      withFields,
    );
    expect(await outcomes([new NoSuchUser(), ...listed, withFields({ code: 'EACCES' }), undefined])).toEqual([
      'expected NoSuchUser',
      ...Array(4).fill('expected Error'),
      'Error',
      '_OTHER',
    ]);
  });

  test('expectedErrors goes by status too', async () => {
    usePolicy({ expectedErrors: ['4XX', '503'] });
    const listed = [{ status: 404 }, { statusCode: '429' }, { status: 'fail', statusCode: 400 }, { status: 503 }];
    const others = [{ status: 500 }, { status: 500, statusCode: 404 }, { status: 4 }, { status: 4040 }, { code: 404 }];
    expect(await outcomes([...listed, ...others].map(withFields))).toEqual([
      ...listed.map(() => 'expected Error'),
      ...others.map(() => 'Error'),
    ]);
  });

  test("a function's own isError replaces the defaults, and only it can make a redirect a failure", async () => {
    usePolicy({ isError: (error) => !(error instanceof RangeError), expectedErrors: ['NotFound'] });
    const thrown = [new RangeError(), new NotFound(), redirect];
    expect(await outcomes(thrown)).toEqual(['expected RangeError', 'expected NotFound', 'expected redirect']);
    expect(await outcomes(thrown, { isError: () => true })).toEqual(['RangeError', 'NotFound', 'Error']);
  });

  test('a default isError that throws leaves the failure as it is, with a notice', async () => {
    const notices = watchNotices();
    usePolicy({ isError: (error: any) => error.response.status !== 404 });
    expect(await outcomes([new RangeError()])).toEqual(['RangeError']);
    expect(notices).toEqual([expect.stringContaining('the "isError" option of start() failed')]);
  });
});

describe.each([
  ['an object', new Error('down')],
  ['a string', 'down'],
])('%s is reported once in each trace', (_kind, error) => {
  const ways: Record<string, () => Promise<unknown>> = {
    'when siblings await one promise': () => {
      const pending = failing('first', error)();
      return Promise.allSettled([1, 2, 3].map(() => named('sibling', async () => await pending)()));
    },
    'when a callback passes it on': () =>
      new Promise((done) => {
        named('first', (callback) => setImmediate(callback, error), { callback: true })((passed: unknown) =>
          done(quietly(failing('handler', passed)())),
        );
      }),
    'when it is thrown again later, further down': async () => {
      await quietly(failing('first', error)());
      await tick();
      await named('later', failing('deeper', error).bind(0))();
    },
    'when the parent has ended': async () => {
      const [a, b] = named('parent', () => ['first', 'second'].map((name) => tick().then(failing(name, error))))();
      await Promise.allSettled([a, b]);
    },
  };
  test.each(Object.keys(ways))('%s', async (way) => {
    const reports = watchReports();
    const request = named('request', ways[way]!);
    await Promise.allSettled([request(), request()]);
    expect(reports).toEqual(['first', 'first']);
  });

  test('and again in each job that begins a trace of its own', async () => {
    const reports = watchReports();
    const jobs = [failing('root', error, { root: true }), failing('consumer', error, { parent: () => ({}) })];
    await named('main', () => Promise.allSettled([...jobs, ...jobs].map((job) => job())))();
    expect(reports).toEqual(['root', 'consumer', 'root', 'consumer']);
  });

  test('that the carrier names', async () => {
    const storage = new AsyncLocalStorage<{ trace: string; call?: Call }>();
    const reports = watchReports({
      active: () => storage.getStore(),
      callOf: (context) => context.call,
      extend: ({ trace }, call) => ({ trace, call }),
      traceIdOf: (call) => (call.context as any).trace,
      run: (context, fn, receiver, args) => storage.run(context, () => Reflect.apply(fn, receiver, args)),
    });
    const request = () => quietly(failing('middleware', error)().catch(failing('errorHandler', error)));
    await Promise.all([1, 2].map((n) => storage.run({ trace: `${typeof error} ${n}` }, request)));
    expect(reports).toEqual(['middleware', 'middleware']);
  });
});

test('in any tree of calls, each value that is thrown is reported exactly once', async () => {
  const reports = watchReports();
  const errors = [new Error('a'), new Error('b'), 'c', undefined];
  const { node } = fc.letrec<{ node: any }>((tie) => ({
    node: fc.record({
      throws: fc.option(fc.nat(3)),
      waits: fc.boolean(),
      children: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('node'), { maxLength: 3 })),
    }),
  }));
  const property = fc.asyncProperty(node, async (tree) => {
    reports.length = 0;
    const thrown = new Set();
    const running: Promise<unknown>[] = [];
    const visit = named('visit', async ({ throws, waits, children }) => {
      await null;
      const started = children.map((child: unknown) => visit(child));
      running.push(...started.map(quietly));
      if (waits) await Promise.all(started);
      if (throws === null) return;
      thrown.add(throws);
      throw errors[throws];
    });
    await quietly(visit(tree));
    while (running.length > 0) await running.pop();
    expect(reports).toHaveLength(thrown.size);
  });
  await fc.assert(property, { seed: 13, numRuns: 100 });
});

test.each([
  ['a string', 'down'],
  ['an error', new Error('down')],
  ['a frozen error', Object.freeze(new Error('down'))],
  ['a proxy', new Proxy({}, { isExtensible: () => expect.unreachable() })],
])('a trace that never ends hears of %s that recurs again after a minute', (kind, error) => {
  const of = (trace: string, startTime: number, time: number) => failuresById(trace + kind).of(error, startTime, time);
  const [first, other] = [of('a', 0, 10), of('b', 0, 10)];
  expect([of('a', 5, 900_000) === first, of('b', 5, 20) === other, first === other]).toEqual([true, true, false]);
  expect(of('a', 59_000, 59_001) === first).toBe(true);
  expect([of('a', 61_000, 61_001) === first, of('b', 61_000, 61_001) === other]).toEqual([false, false]);
});

test("with errors: 'escaped', only what leaves the outermost call of its trace is reported, and there", async () => {
  usePolicy({ errors: 'escaped' });
  const reports = watchReports();
  const calls = watchCalls();
  const inner = () => failing('inner', new Error())();
  const swallow = createDecorator(
    () => (call, next) => next().catch((error: unknown) => call.observed!.recordError(error)),
  );
  await named('catches', () => quietly(inner()))();
  await compose(observe({ name: 'swallows' }), swallow)(inner.bind(0))();
  await quietly(named('lets it out', inner)());
  await named('main', () => quietly(named('job', inner, { root: true })()))();
  await quietly(named('has ended', () => [tick().then(inner)])()[0]);
  expect(reports).toEqual(['lets it out', 'job', 'inner']);
  expect(calls.filter((call) => call.site.name === 'inner' && call.failure)).toHaveLength(5);
});

test("with errors: 'escaped', what fails inside a call is reported once that call has ended", () => {
  usePolicy({ errors: 'escaped' });
  const calls = watchCalls();
  const whileRunning = named('job', () => isReportedInside(currentCall()), { root: true })();
  expect([whileRunning, isReportedInside(calls[0])]).toEqual([false, true]);
});
