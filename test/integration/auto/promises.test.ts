import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { launch, project } from '../../support/child.ts';
import { NODES, REGISTER, runApp } from './run-app.ts';

const INCLUDE = { CALLSIGHT_INCLUDE: 'src', CALLSIGHT_LOG_LEVEL: 'silent' };

/** Not included. Like pg's, `query` is a plain function. */
const DRIVER = `
  export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  export const db = {
    query: (fails) => sleep(40).then(() => { if (fails) throw new RangeError('down'); }),
    async load(fails) { await 0; await 0; await sleep(40); if (fails) throw new RangeError('down'); },
  };`;

const maker = fc.constantFrom(
  'Promise.reject(new Error())',
  'Promise.resolve(1)',
  'new Promise((_, reject) => setImmediate(reject, new Error()))',
  'new Promise((resolve) => setImmediate(resolve))',
  '(async () => { throw new Error() })()',
  '(async () => { await 0; await 0; await { then: (go) => go() }; throw new Error() })()',
  '(async () => { await turn(); await 0; throw new Error() })()',
  '(async () => Promise.reject(new Error()))()',
  'Promise.resolve().then(() => { Promise.resolve(); throw new Error() })',
  'failing()',
);
const body = fc
  .tuple(
    maker,
    fc.nat(1),
    fc.constantFrom(
      'return MAKE',
      'const p = MAKE; return p',
      'const p = MAKE; p.catch(() => {}); return p',
      'return caught(MAKE)',
      'return stored(KEY, MAKE)',
      'if (!cache.has(KEY)) { const p = MAKE; p.catch(() => cache.delete(KEY)); cache.set(KEY, p) } return cache.get(KEY)',
      'if (!cache.has(KEY)) cache.set(KEY, MAKE); return cache.get(KEY)',
      'return cache.get(KEY) ?? MAKE',
      'return MAKE.finally(() => {})',
      'return Promise.resolve(cache.get(KEY))',
      'return NEXT',
      'return caught(NEXT)',
      'return Promise.all([NEXT, MAKE])',
    ),
  )
  .map(([make, key, text]) => text.replaceAll('MAKE', make).replaceAll('KEY', String(key)));
const step = fc
  .tuple(
    fc.nat(2),
    fc.constantFrom(
      'CALL',
      'CALL.catch(() => {})',
      'CALL.then(() => {})',
      'Promise.resolve(CALL)',
      'try { await CALL } catch {}',
      'await Promise.allSettled([CALL, CALL])',
      '{ const p = CALL; await 0; p.catch(() => {}) }',
      '{ const p = CALL; await turn(); p.catch(() => {}) }',
      '(async () => CALL)().catch(() => {})',
      'AsyncResource.bind(() => CALL)().catch(() => {})',
      'AsyncResource.bind(() => CALL)()',
      'for (const p of cache.values()) p.catch(() => {})',
      '{ const p = CALL; same.push(p === cache.get(0), p === cache.get(1)) }',
      'await turn()',
    ),
  )
  .map(([index, text]) => text.replaceAll('CALL', `f${index}()`));
const program = fc.tuple(fc.tuple(body, body, body), fc.array(step, { minLength: 1, maxLength: 4 })).map(
  ([bodies, steps]) => `
      import { AsyncResource } from 'node:async_hooks';
      import { caught, storing, turn } from '../library.mjs';
      const cache = new Map(), stored = storing(cache);
      export const same = [];
      async function failing() { await turn(); throw new Error() }
      ${bodies.map((text, i) => `function f${i}() { ${text.replaceAll('NEXT', i < 2 ? `f${i + 1}()` : 'failing()')} }`).join('\n')}
      export async function main() { ${steps.join(';\n')} }`,
);

const LIBRARY = `
  export const turn = () => new Promise((resolve) => setImmediate(resolve));
  export const caught = (p) => (p.catch(() => {}), p);
  export const storing = (cache) => (key, p) => (cache.set(key, p), p);`;

/** An unhandled rejection is what makes the exit code 1, so one process can answer for many programs. */
const RUNNER = `
  import { turn } from './library.mjs';
  let unhandled = 0;
  process.on('unhandledRejection', () => unhandled++).on('rejectionHandled', () => {});
  for (let i = 0; i < Number(process.argv[2]); i++) {
    const { main, same } = await import('./src/' + i + '.mjs');
    unhandled = 0;
    await main();
    for (let turns = 0; turns < 6; turns++) await turn();
    console.log(JSON.stringify({ code: unhandled > 0 ? 1 : 0, same }));
  }`;

describe.each(NODES)('on Node $version', ({ command }) => {
  it('programs that make, store, catch, await and ignore promises end the same way under patterns', async () => {
    const programs = await fc.sample(program, { seed: 22, numRuns: 600 });
    const files = Object.fromEntries(programs.map((text, i) => [`src/${i}.mjs`, text]));
    const cwd = project({ ...files, 'library.mjs': LIBRARY, 'run.mjs': RUNNER });
    const args = ['run.mjs', String(programs.length)];
    const bare = (await launch(args, { cwd, command }).exited).stdout.trim().split('\n');
    const traced = await runApp(cwd, [...REGISTER, ...args], INCLUDE, command);
    const lines = traced.stdout.trim().split('\n');
    expect(programs.filter((_, i) => lines[i] !== bare[i]).slice(0, 2)).toEqual([]);
    for (const code of [0, 1])
      expect(bare.filter((line) => JSON.parse(line).code === code).length).toBeGreaterThan(100);
    expect(traced.collector.spans.length).toBeGreaterThan(programs.length);
  });

  const run = (source: string) => {
    const main = `import { db, sleep } from '../driver.mjs';\n${source}`;
    return runApp(
      project({ 'driver.mjs': DRIVER, 'src/main.mjs': main }),
      [...REGISTER, 'src/main.mjs'],
      INCLUDE,
      command,
    );
  };

  it.each([
    [
      'ignores a promise that was caught where it was made',
      'const p = db.query(1); p.catch(() => {}); return Object(p)',
      0,
    ],
    ['ignores a promise that nobody catches', 'return db.load(1)', 1],
  ])('a caller that %s exits as it would have', async (_name, text, code) => {
    const { collector, ...outcome } = await run(`function find() { ${text} } find();`);
    expect(outcome.code).toBe(code);
    expect(collector.spans.map(({ attributes }) => attributes['callsight.thenable'])).toEqual([true]);
  });

  it('keeps the duration and the failure however the caller takes the promise', async () => {
    const callers = {
      awaited: 'try { await F(1) } catch {}',
      chained: 'await F(1).catch(() => {})',
      returned: 'await (async () => F(1))().catch(() => {})',
      gathered: 'await Promise.allSettled([F(1)])',
      later: '{ const p = F(1); await sleep(5); await p.catch(() => {}) }',
      bound: 'await AsyncResource.bind(() => F(1))().catch(() => {})',
      ignored: 'F(0); await sleep(60)',
      last: 'try { await F(1) } catch { process.exit() }',
    };
    const names = Object.keys(callers);
    const { collector, stderr } = await run(`
      import { AsyncResource } from 'node:async_hooks';
      ${names.map((name, i) => `function ${name}(fails) { return db.${i % 2 ? 'load' : 'query'}(fails) }`).join('\n')}
      ${Object.entries(callers)
        .map(([name, text]) => text.replace('F', name))
        .join(';\n')}`);
    expect(stderr).toBe('');
    expect(collector.spans.map(({ name, attributes }) => [name, attributes['error.type']]).sort()).toEqual(
      names.map((name) => [`main.${name}`, name === 'ignored' ? undefined : 'RangeError']).sort(),
    );
    for (const span of collector.spans) expect(span.end - span.start, span.name).toBeGreaterThan(35_000_000);
  });

  it('survives a stack that overflows while a promise waits for its handler', async () => {
    const { code, stdout } = await run(`
      function find() { return db.query() }
      find();
      // callsight-ignore
      function dive() { new Promise(() => {}); dive() }
      try { dive() } catch (error) { console.log(error.name) }`);
    expect([code, stdout]).toEqual([0, 'RangeError\n']);
  });

  it('ends the calls that are past the limit of those which wait for a handler', async () => {
    const { stdout } = await run(`
      import { addObserver } from 'callsight';
      let ended = 0;
      addObserver({ end: (call) => void (ended += call.attributes['callsight.thenable']) });
      function never() { return new Promise(() => {}) }
      for (let i = 0; i < 10_005; i++) never();
      console.log(ended);`);
    expect(stdout).toBe('5\n');
  });
});

it.each(NODES)("shows a listener for unhandled rejections the job's own store, on $version", async ({ command }) => {
  const cwd = project({
    'src/jobs.js': `
      import { AsyncLocalStorage } from 'node:async_hooks';
      import { observe } from 'callsight';
      export const storage = new AsyncLocalStorage();
      async function work() { await 0; throw new Error('down'); }
      export function byPattern() { return storage.run('by pattern', work); }
      export function wrappedInside() { return storage.run('wrapped inside', observe(work)); }`,
    'main.js': `
      import { byPattern, storage, wrappedInside } from './src/jobs.js';
      process.on('unhandledRejection', () => console.log(storage.getStore()));
      for (const job of [byPattern, wrappedInside]) storage.run('caller', job);`,
  });
  const { stdout } = await runApp(cwd, [...REGISTER, 'main.js'], INCLUDE, command);
  expect(stdout).toBe('by pattern\nwrapped inside\n');
});
