// What the tests of kafkajs, amqplib and SQS check alike.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import type { Run } from '../../integration/stacks/serve.ts';
import { install, pack } from '../../support/installed.ts';
import { metricTotal, outline } from '../../support/otlp.ts';
import { startRedis } from '../../support/servers.ts';
import { expectNoCanary, named, outcomesOf, printed, type RunOptions, traceWith } from './harness.ts';

export const PARENT = '00-0af7651916cd43dd8448eb211c80319c-b7ad6b7169203331-01';

/** For the top of a program's body. */
export const HELPERS = `
  const span = (name, fn) => observe(fn, { name })();
  const frozen = (value) => {
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
    Object.values(value).forEach(frozen);
    return Object.freeze(value);
  };
  const show = (...values) => console.log(JSON.stringify(values));
  const shape = (...methods) => show(methods.map(({ name, length }) => [name, length]));`;

/** Installs `official` too, but leaves it out of package.json, where it would replace ours. */
export async function installBeside(official: string, libraries: string[]): Promise<string> {
  const cwd = await install([await pack(), official, ...libraries]);
  const manifest = JSON.parse(readFileSync(join(cwd, 'package.json'), 'utf8'));
  delete manifest.dependencies[official.replace(/@[\d.]+$/, '')];
  writeFileSync(join(cwd, 'package.json'), JSON.stringify(manifest));
  return cwd;
}

/** The ids of the spans that each span of this name links to. */
export function linksOf(got: Run, name: string): (string[] | undefined)[] {
  return named(got, name).map(({ links }) => links?.map(({ spanId }) => spanId));
}

export function unsent(library: string, why: string): string {
  return `${library}: trace headers were left off a message, because ${why}. The message was sent`;
}

export interface Subject {
  readonly name: string;
  readonly cwd: () => string;
  /** The package of the official instrumentation, and its class. */
  readonly official: readonly [string, string];
  /**
   * Sends `good`, and then `bad` in the span `request`, to `emails`. The handler prints whether it has a `traceparent`,
   * and for `bad` runs {@link FAIL}.
   */
  readonly run: (options: RunOptions) => Promise<Run>;
}

export const FAIL = "throw new RangeError('no password=CANARY for customer-7')";

export function testFeatures({ name, cwd, official: [official, Class], run }: Subject): void {
  const ours = (got: Run): unknown[] => got.spans.filter(({ scope }) => scope === `callsight-${name}`);

  test('at a ratio of 0, a failed message is rescued, logged, counted and redacted', async () => {
    const got = await run({ env: { CALLSIGHT_SAMPLING: '0' }, config: "redact: ['/customer-\\d/']" });
    expect(got.spans).toMatchObject([
      { name: 'process emails', kind: 5, status: { code: 2 }, attributes: { 'error.type': 'RangeError' } },
    ]);
    expect(got.logs.map(({ body, traceId }) => [body, traceId])).toEqual([
      ['process emails failed', got.spans[0]?.traceId],
    ]);
    expect(metricTotal(got, 'messaging.process.duration', { 'messaging.destination.name': 'emails' })).toBe(2);
    expect(metricTotal(got, 'messaging.process.duration', { 'error.type': 'RangeError' })).toBe(1);
    expect(JSON.stringify([got.spans[0]?.events, got.spans[0]?.status, got.logs])).not.toContain('customer-7');
    expectNoCanary(got);
  });

  test('with share, and propagateTo naming the broker, the request of a failed message is exported too', async () => {
    const env = { CALLSIGHT_SAMPLING: '0', CALLSIGHT_SHARE: (await startRedis()).url };
    const got = await run({ env, config: 'propagateTo: [127.0.0.1]' });
    expect(outline(got.spans)).toEqual(['request', '  send emails', '    process emails']);
  });

  test('a rule selects messages that propagateTo has left without headers, and an expected error is no failure', async () => {
    const config = `propagateTo: [other.internal]
expectedErrors: [RangeError]
sampling:
  default: { ratio: 0 }
  rules: [{ match: process emails, when: { messaging.destination.name: emails }, ratio: 1 }]`;
    const got = await run({ config });
    expect([printed(got), got.stderr, got.logs]).toEqual([['false', 'false'], '', []]);
    expect(outline(got.spans)).toEqual(['process emails', 'process emails']);
    expect(outcomesOf(got, 'process emails')).toEqual([
      [0, undefined],
      [0, 'RangeError'],
    ]);
  });

  test('it can be turned off', async () => {
    const got = await run({ config: `disabledInstrumentations: [${name}]` });
    expect([printed(got), ours(got)]).toEqual([['false', 'false'], []]);
  });

  test.each(['lists', 'passes'])('the official instrumentation takes its place if the app %s it', async (how) => {
    const path = join(cwd(), 'package.json');
    const before = readFileSync(path, 'utf8');
    onTestFinished(() => writeFileSync(path, before));
    if (how === 'lists') writeFileSync(path, before.replace('"dependencies":{', `$&"${official}":"*",`));
    const setUp = `require('callsight/node').start({ instrumentations: [new (require('${official}').${Class})()] });`;
    writeFileSync(join(cwd(), 'set-up.cjs'), setUp);
    const got = await run({
      form: { extension: 'cjs', command: process.execPath },
      ...(how === 'passes' && { flags: ['--require', './set-up.cjs'] }),
    });
    expect(ours(got)).toEqual([]);
    expect(traceWith(got, 'request').filter(({ kind }) => kind === 4)).toMatchObject([{ scope: official }]);
  });
}
