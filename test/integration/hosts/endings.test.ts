import { describe, expect, it } from 'vitest';
import { launchScript, project } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { metricTotal } from '../../support/otlp.ts';
import { NODES, REGISTER, runApp } from '../auto/run-app.ts';
import { HEAD } from '../delivery/helpers.ts';

async function run(body: string, env = {}) {
  const collector = await startCollector();
  const source = `${HEAD} import { logs, metrics, trace } from '@opentelemetry/api'; const callsight = start(); ${body}`;
  const outcome = await launchScript(source, collector.url, { OTEL_BSP_SCHEDULE_DELAY: '600000', ...env }).exited;
  const arrived = [collector.spans.length, collector.logs.length, metricTotal(collector, 'callsight.call.duration')];
  return { ...outcome, collector, arrived };
}

describe.each([
  'process.removeAllListeners()',
  'for (const name of process.eventNames()) process.removeAllListeners(name)',
  "for (const listener of process.listeners('exit')) process.off('exit', listener)",
])('after %s', (removal) => {
  it.each([
    ['process.exit(3)', 3, null],
    ['process.exitCode = 3', 3, null],
    ["setTimeout(() => { throw new Error('boom'); })", 1, null],
    ["(await import('node:child_process')).exec('kill ' + process.pid); await sleep(20_000)", null, 'SIGTERM'],
  ])('%s delivers, and ends the process as it would have', async (ending, code, signal) => {
    const outcome = await run(`logged(0); process.on('SIGINT', () => {}); ${removal}; ${ending}`);
    expect(outcome).toMatchObject({ code, signal, arrived: [1, 1, 1] });
  });
});

it('a listener for SIGTERM that is added after Node has lost its own is not called, as without callsight', async () => {
  const outcome =
    await run(`logged(0); process.removeAllListeners(); process.on('SIGTERM', () => console.error('heard'));
    (await import('node:child_process')).exec('kill ' + process.pid); await sleep(20_000);`);
  expect(outcome).toMatchObject({ signal: 'SIGTERM', stderr: '', arrived: [1, 1, 1] });
});

it('a loop that removes listeners until none is left comes to an end', async () => {
  const { code } = await run(
    "while (process.listenerCount('exit')) process.off('exit', process.listeners('exit')[0]);",
  );
  expect(code).toBe(0);
});

it.each([
  'trace.getTracerProvider().getDelegate().forceFlush()',
  'trace.getTracerProvider().getDelegate().shutdown()',
  'metrics.getMeterProvider().forceFlush()',
  'metrics.getMeterProvider().shutdown()',
  'logs.getLoggerProvider().forceFlush()',
])('%s delivers all three signals before it resolves', async (flush) => {
  const { arrived, collector, stderr } = await run(`logged(0); metrics.getMeter('app').createCounter('orders').add(2);
    await ${flush}; process.kill(process.pid, 'SIGKILL');`);
  expect([arrived, metricTotal(collector, 'orders'), stderr]).toEqual([[1, 1, 1], 2, '']);
});

describe.each([
  'await callsight.shutdown()',
  'process.exit()',
  "await callsight.flush(); process.kill(process.pid, 'SIGKILL')",
])('a followed stream that fails just before %s', (ending) => {
  it.each([
    [
      'a web stream that is being read',
      'new ReadableStream({ async pull() { await sleep(5); throw error; } })',
      'await new Response(stream).text().catch(() => {})',
    ],
    [
      'a web stream that is not',
      'new ReadableStream({ start(given) { controller = given; } })',
      'controller.error(error)',
    ],
    [
      'a writable web stream',
      'new WritableStream({ write() { throw error; } })',
      'await stream.getWriter().write(1).catch(() => {})',
    ],
    [
      'a Node stream',
      "new (process.getBuiltinModule('stream').PassThrough)().on('error', () => {})",
      'stream.destroy(error)',
    ],
  ])('is rescued and logged, if it is %s', async (_name, make, fail) => {
    const { collector, arrived } = await run(
      `const error = new RangeError('cut'); let controller;
         const stream = observe(() => ${make}, { name: 'open', follow: true })(); ${fail}; ${ending};`,
      { CALLSIGHT_SAMPLING: '0' },
    );
    expect([arrived, collector.spans[0]?.attributes['error.type']]).toEqual([[1, 1, 1], 'RangeError']);
  });
});

describe.each(NODES)("Lambda's instrumentation on Node $version", ({ command }) => {
  const BODY = `async (event) => {
    const server = express().get('/books/:id', (request, response) => response.end()).listen(0, '127.0.0.1');
    await new Promise((resolve) => server.on('listening', resolve));
    await observe(function resize() {}, { log: 'info' })();
    await fetch('http://127.0.0.1:' + server.address().port + '/books/7');
    await new Promise((resolve) => setTimeout(resolve, 50));
  }`;
  const COMMON = `const express = require('express'), { observe } = require('callsight'); exports.handler = ${BODY};`;
  const MODULE = `import express from 'express'; import { observe } from 'callsight'; export const handler = ${BODY};`;

  it.each([
    ['index.js', COMMON, 'createRequire(import.meta.url)'],
    ['index.cjs', COMMON, 'import'],
    ['index.mjs', MODULE, 'import'],
  ])('delivers an invocation of %s before the handler answers', async (file, source, load) => {
    const cwd = project({
      // The runtime lies outside the function's folder, in a package of its own.
      'runtime/package.json': '{ "name": "runtime" }',
      'runtime/index.mjs': `import { createRequire } from 'node:module';
        const { handler } = await ${load}(process.env.LAMBDA_TASK_ROOT + '/${file}');
        await handler({}, { awsRequestId: 'r', functionName: 'thumbnails', invokedFunctionArn: 'arn:aws:lambda:x:1:function:t' });
        process.kill(process.pid, 'SIGKILL');`,
      'task/package.json': '{ "name": "shop", "dependencies": { "@opentelemetry/instrumentation-aws-lambda": "*" } }',
      [`task/${file}`]: source,
    });
    const env = { LAMBDA_TASK_ROOT: `${cwd}/task`, _HANDLER: 'index.handler', OTEL_SERVICE_NAME: '' };
    const { collector, stderr } = await runApp(`${cwd}/task`, [...REGISTER, '../runtime/index.mjs'], env, command);
    expect([collector.spans.map(({ name }) => name).sort(), stderr]).toEqual([
      ['GET', 'GET /books/:id', 'resize', 'thumbnails'],
      '',
    ]);
    expect([collector.logs.length, collector.logs[0]?.resource['service.name']]).toEqual([1, 'shop']);
  });
});
