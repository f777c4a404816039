// Generated programs, run bare, rewritten with nobody listening, timed and only counted.
import { addObserver } from '@callsight/core';
import { currentCall } from '@callsight/core/internal';
import * as fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { FILE, run, runCounted, runObserved } from '../fixtures/run.ts';
import { transform } from './transform.ts';

const KINDS = ['function', 'async function', 'function*', 'async function*'];

/** `X` is a value, `CALL` a call of a later function, and `BODY` more statements. None ends with a semicolon. */
const ANY = [
  'log(ID)',
  'log(typeof X)',
  'return X',
  'if (n++ % 2) return',
  'if (n++ % 3 === 0) throw new Error("e" + ID)',
  'try { BODY } catch (e) { log(e?.message ?? e) } finally { log(ID) }',
  'try { BODY } finally { BODY }',
  'for (const i of [1, 2]) { BODY\n if (n++ % 2) break }',
  'out: for (const i of [1, 2]) try { BODY } finally { continue out }',
  'drive(CALL)',
  'return quiet(CALL)',
];
const AWAITS = [
  'await X',
  'log(typeof await X)',
  'const { missing } = await undefined',
  'log(await drive(CALL))',
  'await Promise.all([drive(CALL), drive(CALL)])',
  'for await (const v of steps(CALL)) log(typeof v)',
  'more: for (const i of [1, 2]) for await (const v of steps(CALL)) { BODY\n continue more }',
  'for await (const v of [1, X]) { BODY }',
];
const YIELDS = [
  'yield',
  'yield X',
  'log(yield ID)',
  'log((yield 1) + (yield 2))',
  'yield* [1, 2]',
  'log(yield* inner(CALL))',
];

const value = fc.constantFrom(
  '1',
  '({})',
  'Promise.resolve(2)',
  'later()',
  'quiet(failing())',
  'thenable()',
  'thenable(thenable())',
);

function statements(kind: string, depth: number): fc.Arbitrary<string> {
  const forms = [
    ...ANY,
    ...(kind.startsWith('async') ? [...AWAITS, ...AWAITS] : []),
    ...(kind.endsWith('*') ? [...YIELDS, ...YIELDS] : []),
  ];
  const body = depth === 0 ? fc.constant('log(ID)') : statements(kind, depth - 1);
  const one = fc
    .tuple(fc.constantFrom(...forms), value, body, body)
    .map(([form, x, ...bodies]) =>
      form
        .replace(/\bX\b/, x)
        .replace(/\b(?:out|more)\b/g, `$&${depth}`)
        .replace(/BODY/g, () => bodies.pop()!),
    )
    .map((text) => `{ ${text}\n check() }`);
  return fc.array(one, { minLength: 1, maxLength: 3 }).map((all) => all.join('\n'));
}

const anyFunction = fc.oneof(...KINDS.map((kind) => statements(kind, 1).map((body) => ({ kind, body }))));

const programs = fc
  .tuple(fc.array(anyFunction, { minLength: 2, maxLength: 4 }), fc.constantFrom('', 'return', 'throw'))
  .map(([functions, stop]) => {
    let id = 0;
    const declared = functions.map(({ kind, body }, index) => {
      const next = index + 1 < functions.length ? `f${index + 1}()` : 'later()';
      const text = body.replaceAll('CALL', next).replace(/ID/g, () => String(id++));
      return `${kind} f${index}() { ${text.replaceAll('check()', `check("shop.f${index}")`)} }`;
    });
    return `let n = 0; const { log, later, failing, thenable, quiet, steps, inner, drive, finish } = tools("${stop}");
    ${declared.join('\n')}
    return finish([drive(f0()), drive(f0())])`.replace(/drive\(f0\(\)\)/g, 'drive(() => f0())');
  });

/** What the programs use. It is not rewritten, and it notes each microtask, so that any shift shows. */
function tools(stop: string) {
  const effects: unknown[] = [];
  const log = (what) => void effects.push(typeof what === 'object' || typeof what === 'function' ? typeof what : what);
  const quiet = (result) => {
    if (result instanceof Promise) result.catch(() => {});
    return result;
  };
  const isSteps = (result) => typeof result?.next === 'function';
  async function consume(start) {
    const result = typeof start === 'function' ? start() : start;
    if (!isSteps(result)) return await result;
    for (let count = 0; ; count++) {
      const step = await (stop && count === 2 ? result[stop]('stopped') : result.next(count));
      log(quiet(step.value));
      if (step.done) return step.value;
    }
  }
  const later = async () => log(await await 0);
  return {
    log,
    quiet,
    later,
    failing: async () => Promise.reject(new Error(await 'failing')),
    thenable: (inner = 3) => ({ then: (resolve) => [log('then'), resolve(inner), resolve(4)] }),
    steps: (result) => (isSteps(result) ? result : [quiet(result)]),
    inner: (result) => (result?.[Symbol.iterator] ? result : [typeof quiet(result)]),
    drive: (start) => consume(start).then(log, (error) => log(error?.message ?? error)),
    async finish(runs) {
      for (let tick = 0; tick < 60; tick++) log(`tick ${await tick}`);
      await Promise.all(runs);
      await new Promise(setImmediate);
      return effects;
    },
  };
}

const scope = { tools, check() {} };

test('give the same results, errors and order of effects, to the microtask', async () => {
  const reached = { counted: 0, failures: 0 };
  await fc.assert(
    fc.asyncProperty(programs, async (code) => {
      const expected = await run(code, scope);
      expect(await run(transform(code, FILE)!.code, scope)).toEqual(expected);
      expect((await runObserved(code, scope)).result).toEqual(expected);
      const { result, counted, failures, timedFailures } = await runCounted(code, scope);
      expect(result).toEqual(expected);
      expect(failures.sort()).toEqual(timedFailures.sort());
      reached.counted += Number(counted > 0);
      reached.failures += Number(failures.length > 0);
    }),
    { seed: Number(process.env.SEED ?? 25), numRuns: Number(process.env.RUNS ?? 1500) },
  );
  expect(Math.min(...Object.values(reached))).toBeGreaterThan(200);
}, 120_000);

test.each([
  ['AsyncLocalStorage', false],
  ['a carrier that can only be entered with a callback', true],
])(
  'run each statement inside its own call, and leave the caller outside it, under %s',
  async (_name, isForeign) => {
    const storage = new (await import('node:async_hooks')).AsyncLocalStorage<any>();
    const carrier = {
      active: () => storage.getStore(),
      callOf: (context) => context,
      extend: (_outer, call) => call,
      run: (context, fn, receiver, args) => storage.run(context, () => Reflect.apply(fn, receiver, args)),
    };
    if (isForeign) onTestFinished(addObserver({ end() {} }, { carrier }));
    await fc.assert(
      fc.asyncProperty(programs, async (code) => {
        const wrong: string[] = [];
        const check = (name?: string) =>
          void (currentCall()?.site.name !== name && wrong.push(`${name} in ${currentCall()?.site.name}`));
        const watched = (stop) => ({
          ...tools(stop),
          finish: (runs) =>
            tools(stop)
              .finish(runs, check())
              .then(() => check()),
        });
        await runObserved(code, { tools: watched, check });
        expect(wrong).toEqual([]);
      }),
      { seed: Number(process.env.SEED ?? 26), numRuns: 1000, endOnFailure: true },
    );
  },
  120_000,
);
