import { describe, expect, test } from 'vitest';
import { launch, project } from '../../support/child.ts';
import { MACHINE_NODE } from '../../support/installed.ts';

const PRELUDE = `
  import { PassThrough } from 'node:stream';
  import { setTimeout as sleep } from 'node:timers/promises';
  import { addObserver, observe } from 'callsight';
  import { NEVER, Observable, throwError } from 'rxjs';
  const calls = [];
  addObserver({ end: (call) => void calls.push(call) });
  const followed = (name, make) => observe(make, { name, follow: true })();
`;

describe.each([...new Set([process.execPath, MACHINE_NODE])])('on %s', (command) => {
  const run = (source: string) =>
    launch(['--expose-gc', 'main.mjs'], { cwd: project({ 'main.mjs': PRELUDE + source }), command }).exited;

  test('an error that nobody handles still reaches the process, once, and fails the call', async () => {
    const { code, stdout, stderr } = await run(`
      const uncaught = [];
      const note = (error) => uncaught.push(error.message);
      process.on('uncaughtException', note).on('unhandledRejection', note);
      followed('rx', () => throwError(() => new Error('rx'))).subscribe();
      followed('steps', () => (async function* () { throw new Error('steps'); })()).next();
      followed('web', () => new ReadableStream({ pull: (c) => c.error(new Error('web')) }));
      while (uncaught.length < 2) await sleep(5);
      process.off('uncaughtException', note).off('unhandledRejection', note);
      process.on('exit', () => console.log(JSON.stringify([uncaught.sort(), calls.map((call) => call.failure.details.message).sort()])));
      followed('node', () => new PassThrough()).destroy(new Error('node'));`);
    expect([code, JSON.parse(stdout)]).toEqual([
      1,
      [
        ['rx', 'steps'],
        ['node', 'rx', 'steps', 'web'],
      ],
    ]);
    expect(stderr).toContain("Unhandled 'error' event");
  });

  test('what is dropped halfway is collected, and its call ends as abandoned', async () => {
    const { stdout, stderr } = await run(`
      async function drop() {
        followed('node', () => new PassThrough()).write('x');
        followed('web', () => new ReadableStream());
        followed('unsubscribed', () => new Observable());
        followed('subscribed', () => NEVER).subscribe();
        followed('unopened', () => ({ async *[Symbol.asyncIterator]() {} }));
        await followed('stepped', () => (async function* () { yield 1; })()).next();
        observe(() => {}, { name: 'callback', callback: true })(() => {});
      }
      await drop();
      for (let round = 0; round < 100 && calls.length < 7; round++) { await sleep(10); gc(); }
      console.log(calls.filter((call) => call.attributes['callsight.abandoned']).map((call) => call.site.name).sort().join());`);
    expect({ stdout, stderr }).toEqual({
      stdout: 'callback,node,stepped,subscribed,unopened,unsubscribed,web\n',
      stderr: '',
    });
  });
});
