import { expect, test } from 'vitest';
import { launch, project } from '../../support/child.ts';
import { MACHINE_NODE } from '../../support/installed.ts';

async function run(source: string, command = process.execPath) {
  const cwd = project({ 'main.mjs': `import * as policies from 'callsight/policies';\n${source}` });
  const { code, stdout, stderr } = await launch(['--expose-gc', 'main.mjs'], { cwd, command }).exited;
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  return JSON.parse(stdout);
}

const HEAP = `
  const heap = async () => {
    for (let round = 0; round < 3; round++) {
      await new Promise((resolve) => setTimeout(resolve, 10));
      gc();
    }
    return process.memoryUsage().heapUsed / 2 ** 20;
  };`;

test('a million distinct keys leave a cache and a rate limit as large as the first hundred thousand did', async () => {
  const { size, growth } = await run(`${HEAP}
    const cached = policies.cache({ ttl: '1h' })((key) => key);
    const limited = policies.rateLimit({ limit: 5, per: '1h', key: (key) => key })(() => {});
    const feed = (from, to) => {
      for (let key = from; key < to; key++) limited(cached('user-' + key));
    };
    feed(0, 100_000);
    const before = await heap();
    feed(100_000, 1_000_000);
    const growth = (await heap()) - before;
    limited('still in use');
    console.log(JSON.stringify({ size: policies.cacheOf(cached).stats().size, growth }));`);
  expect(size).toBe(128);
  expect(growth).toBeLessThan(2);
});

test('a cache lets go of a receiver that the app has dropped, even if a result points back at it', async () => {
  const { size, growth } = await run(`${HEAP}
    const self = policies.cache()(function () { return this; });
    const before = await heap();
    for (let count = 0; count < 20_000; count++) self.call({ padding: new Array(100).fill(count) });
    const growth = (await heap()) - before;
    console.log(JSON.stringify({ size: policies.cacheOf(self).stats().size, growth }));`);
  expect(size).toBeLessThanOrEqual(1);
  expect(growth).toBeLessThan(5);
});

test.each([process.execPath, MACHINE_NODE])(
  'a wait keeps the process alive, and nothing idle does (%#)',
  async (node) => {
    const results = await run(
      `const { cache, rateLimit, retry, timeout, timeoutSignal } = policies;
    const name = (error) => error.name;
    let attempts = 0;
    const paced = rateLimit({ limit: 1, per: 30, wait: true })(() => 'paced');
    const slow = timeout(10)(rateLimit({ limit: 1, per: '1h', wait: true })(async () => 'first'));
    const results = [
      await cache({ ttl: '1h' })(async (key) => typeof key)(Symbol()),
      await timeout('1h')(async () => timeoutSignal().aborted)(),
      await timeout(10)(() => new Promise(() => {}))().catch(name),
      await retry({ delay: 20 })(async () => (++attempts < 3 ? Promise.reject() : attempts))(),
      await timeout(10)(retry({ delay: '1h' })(() => Promise.reject()))().catch(name),
      await Promise.all([paced(), paced()]),
      await Promise.all([slow(), slow().catch(name)]),
    ];
    console.log(JSON.stringify(results));`,
      node,
    );
    expect(results).toEqual([
      'symbol',
      false,
      'TimeoutError',
      3,
      'TimeoutError',
      ['paced', 'paced'],
      ['first', 'TimeoutError'],
    ]);
  },
);

test('a cache on a synchronous function does not leave Node tracking every promise', async () => {
  const ids = await run(
    `import { executionAsyncId } from 'node:async_hooks';
    const tracked = () => Promise.resolve().then(() => executionAsyncId() !== 0);
    const before = await tracked();
    const factorial = policies.cache()((n) => (n <= 1 ? 1 : n * factorial(n - 1)));
    console.log(JSON.stringify([before, factorial(5), await tracked()]));`,
    MACHINE_NODE,
  );
  expect(ids).toEqual([false, 120, false]);
});

test('a rejection that nobody handles is unhandled once, and a handled one never', async () => {
  const seen = await run(`
    const { authorize, cache, fallback, rateLimit, repeat, retry, timeout, validate } = policies;
    const makers = [
      cache, () => retry({ delay: 0 }), () => retry({ delay: 1 }), () => timeout('1h'), () => repeat(2),
      () => rateLimit({ limit: 9, wait: true }), () => authorize(async () => true),
      () => validate({ result: () => true }), () => fallback(0, { when: () => false }),
    ];
    const seen = [];
    process.on('unhandledRejection', (reason) => seen.push(reason));
    for (const make of makers) {
      for (const fail of [(reason) => Promise.reject(reason), async (reason) => { throw reason; }]) {
        make()(fail)('unhandled');
        make()(fail)('handled').catch(() => {});
      }
    }
    process.on('exit', () => console.log(JSON.stringify(seen)));`);
  expect(seen).toEqual(Array(18).fill('unhandled'));
});

test('the ES module and CommonJS builds know each other’s errors, caches, signals and calls', async () => {
  const results = await run(`
    import { createRequire } from 'node:module';
    import { observe } from 'callsight';
    const require = createRequire(import.meta.url);
    const other = require('callsight/policies');
    const calls = require('callsight/testing').recordCalls();
    const cached = observe(policies.cache()(function one() { return 1; }));
    cached();
    console.log(JSON.stringify([
      other.TimeoutError === policies.TimeoutError,
      ...['TimeoutError', 'RateLimitError', 'AuthorizationError', 'ValidationError'].map(
        (name) => new policies[name]('f', 1, []) instanceof other[name] && new other[name]('f', 1, []) instanceof policies[name],
      ),
      other.cacheOf(cached).stats().size,
      policies.timeout(1)(() => other.timeoutSignal() instanceof AbortSignal)(),
      calls.tree(),
    ]));`);
  expect(results).toEqual([false, true, true, true, true, 1, true, 'one']);
});

test('the test helpers work under node:test, and load neither vitest nor the SDK', async () => {
  const cwd = project({
    'main.cjs': `
      const { observe } = require('callsight');
      const { callsDuring } = require('callsight/testing');
      require('node:test')('wrong on purpose', async () => {
        console.log('loaded:', Object.keys(require.cache).filter((file) => /vitest|sdk-|pino/.test(file)).length);
        const inner = observe(function inner() {});
        const calls = await callsDuring(observe(function outer() { inner(); }));
        calls.assertTree('outer\\n  inner');
        calls.assertCall('inner', { error: true });
      });`,
  });
  const { code, stdout } = await launch(['main.cjs'], { cwd, command: MACHINE_NODE }).exited;
  expect(code).toBe(1);
  expect(stdout).toContain('loaded: 0');
  expect(stdout).toMatch(/call 1: it did not fail\s+Recorded calls:\s+outer\s+inner/);
});
