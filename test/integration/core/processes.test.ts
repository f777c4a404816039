// What only a process of its own can show, on the built package.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { launch, project, ROOT } from '../../support/child.ts';
import { MACHINE_NODE } from '../../support/installed.ts';

const PRELUDE = `
  import { addObserver, compose, createDecorator, observe, observeAll } from 'callsight';
  import { setImmediate as tick } from 'node:timers/promises';
  const calls = [];
  const listen = () => addObserver({ end: (call) => void calls.push(call) });
  const print = (value) => console.log(JSON.stringify(value));
`;

describe.each([
  ['the Node of the workspace', process.execPath],
  ['the Node of the machine', MACHINE_NODE],
])('on %s', (_name, command) => {
  const exit = (cwd: string) => launch(['--expose-gc', 'main.mjs'], { cwd, command }).exited;

  async function printed(cwd: string) {
    const { code, stdout, stderr } = await exit(cwd);
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    return JSON.parse(stdout);
  }

  const run = (source: string, files = {}) => printed(project({ 'main.mjs': PRELUDE + source, ...files }));

  test('a rejection is unhandled exactly when it was, and once', async () => {
    const counts = await run(`
      import { runInNewContext } from 'node:vm';
      let unhandled = 0;
      process.on('unhandledRejection', () => unhandled++);
      const pass = createDecorator(() => (call, next) => next());
      const kinds = (wrap) => {
        let kept;
        const inner = wrap(() => Promise.reject(1));
        const twice = wrap(() => (kept ??= Promise.reject(1)));
        const steps = wrap(async function* () { throw 1; });
        return [
          wrap(async () => { throw 1; }),
          inner,
          wrap(() => inner()),
          wrap(async () => inner()),
          wrap(runInNewContext('() => Promise.reject(1)')),
          wrap(() => (class extends Promise {}).reject(1)),
          () => (twice(), twice()),
          () => steps().next(),
        ];
      };
      const rows = [];
      for (const prepare of [() => {}, listen]) {
        prepare();
        for (const wrap of [(fn) => fn, observe, compose(observe, pass, observe)]) {
          const row = [];
          for (const use of [(result) => result, (result) => result.catch(() => {})]) {
            for (const fn of kinds(wrap)) {
              unhandled = 0;
              use(fn());
              await tick();
              row.push(unhandled);
            }
          }
          rows.push(row.join(''));
        }
      }
      print(rows);
    `);
    expect(counts).toEqual(Array(6).fill('1111111100000000'));
  });

  test('an unhandled rejection still ends the process with its own error', async () => {
    const source = `listen(); observe(() => Promise.reject(new RangeError('nobody waits')))();`;
    const { code, stderr } = await exit(project({ 'main.mjs': PRELUDE + source }));
    expect([code, stderr.match(/^RangeError: nobody waits/gm)?.length]).toEqual([1, 1]);
  });

  test('the known limit, and the ways around it that the manual gives', async () => {
    const counts = await run(`
      listen();
      let unhandled = 0;
      process.on('unhandledRejection', () => unhandled++);
      const load = () => Promise.reject(new Error('down'));
      const warm = (work) => () => {
        const pending = work();
        pending.catch(() => {});
        return pending;
      };
      const row = [];
      for (const fn of [warm(load), observe(warm(load)), warm(observe(load)), () => observe(warm(load))().catch(() => {})]) {
        unhandled = 0;
        fn();
        await tick();
        row.push(unhandled);
      }
      print(row);
    `);
    expect(counts).toEqual([0, 1, 0, 0]);
  });

  test('observeAll copies a module, whose bindings stay live', async () => {
    const result = await run(
      `
      import * as users from './users.mjs';
      import compiled from './compiled.cjs';
      listen();
      const [copy, other] = [observeAll(users, { name: 'users' }), observeAll(compiled)];
      observe(copy.add)();
      print([copy.count, copy.User === users.User, Object.keys(copy), other.list(), calls.map((call) => call.site.name)]);
    `,
      {
        'users.mjs': 'export let count = 0; export function add() { count++; } export class User {}',
        'compiled.cjs': `Object.defineProperties(exports, { __esModule: { value: true }, list: { enumerable: true, get: () => () => 3 } });`,
      },
    );
    expect(result).toEqual([1, true, ['User', 'add', 'count'], 3, ['users.add', 'list']]);
  });

  test('a generator that is dropped halfway ends once it is collected', async () => {
    const result = await run(`
      listen();
      observe(function* () { yield 1; })().next();
      while (calls.length === 0) { gc(); await tick(); }
      print(calls[0].attributes);
    `);
    expect(result).toEqual({ 'callsight.abandoned': true });
  });

  test('a call keeps neither its arguments nor its result alive, and a job not its first run', async () => {
    const result = await run(`
      const refs = [];
      const held = (value) => (refs.push(new WeakRef(value)), value);
      const stop = listen();
      await observe(async (input) => held({}), { args: true, result: true })(held({}));
      stop();
      let last;
      addObserver({ start: (call) => void (last = last ? call : held(call)) });
      await new Promise((resolve) => {
        let runs = 0;
        const job = observe(() => (++runs < 2000 ? void setImmediate(job) : resolve()));
        job();
      });
      await tick();
      gc();
      print([calls.length, last.ended, refs.map((ref) => ref.deref() !== undefined)]);
    `);
    expect(result).toEqual([1, true, [false, false, false]]);
  });

  // Not beside the source: there vitest reads each import through a getter that hides a stack overflow.
  test.each(['{}', '{ args: true, result: true, isError: () => true }'])(
    'a stack overflow stays one, with %s',
    async (options) => {
      const outcomes = await run(`
      listen();
      console.error = () => {};
      const forever = observe(() => forever() + 1, ${options});
      // The frames of padding move the point at which the stack runs out.
      const padded = (frames) => (frames ? [padded(frames - 1)][0] : forever());
      const summary = (call) => [call.parent ? 'inner' : 'outermost', call.failure?.type ?? call.site.name];
      const outcomes = [];
      for (let frames = 0; frames < 30; frames++) {
        try { padded(frames); } catch (error) {
          const last = calls.splice(0).at(-1);
          observe(function after() {})();
          outcomes.push([error.message, ...[last, ...calls.splice(0)].map(summary)]);
        }
      }
      print(outcomes);`);
      const expected = ['Maximum call stack size exceeded', ['outermost', 'RangeError'], ['outermost', 'after']];
      expect(outcomes).toEqual(Array(30).fill(expected));
    },
  );

  test('an endless async recursion is a RangeError, and later calls are observed', async () => {
    const source = `
      listen();
      const forever = observe(async () => (await forever()) + 1);
      const error = await forever().catch((error) => error);
      observe(function after() {})();
      print([error.name, calls.at(-1).site.name]);
    `;
    const { stdout } = await exit(project({ 'main.mjs': PRELUDE + source }));
    expect(JSON.parse(stdout)).toEqual(['RangeError', 'after']);
  });

  test('the ES module, the CommonJS build and a second copy share one state', async () => {
    const cwd = project({
      'main.mjs': `${PRELUDE}
        import { createRequire } from 'node:module';
        import * as copy from './copy/index.mjs';
        const common = createRequire(import.meta.url)('callsight');
        listen();
        function leaf() { copy.annotate({ from: 'copy' }); throw new Error('once'); }
        const inner = observe(copy.observe(common.observe(leaf)));
        const middle = common.observe(async function middle() { await tick(); inner(); });
        await copy.observe(function root() { return middle(); })().catch(() => {});
        print({
          builds: new Set([observe, common.observe, copy.observe]).size,
          calls: calls.map((call) => [call.site.name, call.parent?.site.name, call.attributes.from]),
          failures: new Set(calls.map((call) => call.failure)).size,
          unwraps: common.unwrap(inner) === leaf,
        });
      `,
    });
    cpSync(join(ROOT, 'dist'), join(cwd, 'copy'), { recursive: true });
    expect(await printed(cwd)).toEqual({
      builds: 3,
      calls: [
        ['leaf', 'middle', 'copy'],
        ['middle', 'root', null],
        ['root', null, null],
      ],
      failures: 1,
      unwraps: true,
    });
  });
});
