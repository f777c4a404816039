import { join } from 'node:path';
import { build } from 'esbuild';
import { beforeAll, expect, test, vi } from 'vitest';
import { run } from '../../integration/stacks/serve.ts';
import { launch } from '../../support/child.ts';
import { install, pack } from '../../support/installed.ts';
import { metricTotal, outline } from '../../support/otlp.ts';
import { freePort } from '../../support/ports.ts';

const CALLS = `
  const charge = observe(function charge() { throw new RangeError('declined'); });
  const pay = observe(async function pay() { await null; charge(); });`;
const QUIET = { DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1', NO_COLOR: '1' };
let cwd: string;
const tool = (name: string) => join(cwd, 'node_modules/.bin', name);

beforeAll(async () => {
  const sdk = ['@opentelemetry/context-async-hooks@3.1.2', '@opentelemetry/sdk-trace@3.1.2'];
  cwd = await install([await pack(), 'bun@1.5.0', 'deno@2.9.6', 'workerd@1.20261211.1', ...sdk], {
    'script.mjs': `import { observe } from 'callsight'; import { start } from 'callsight/node'; start(); ${CALLS}
      await pay().catch(() => {}); if (process.env.EXIT) process.exit();`,
    'server.mjs': `import { createServer } from 'node:http'; import { observe } from 'callsight'; import { start } from 'callsight/node';
      start(); ${CALLS}
      const server = createServer((request, response) => pay().catch(() => response.end()))
        .listen(0, '127.0.0.1', () => console.log('http://127.0.0.1:' + server.address().port));`,
    'bare.mjs': `import { observe } from 'callsight'; ${CALLS} await pay().catch(() => {});`,
    'worker.mjs': `import { context, trace } from '@opentelemetry/api';
      import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
      import { InMemorySpanExporter, SimpleSpanProcessor, TracerProvider } from '@opentelemetry/sdk-trace';
      import { observe } from 'callsight';
      const exporter = new InMemorySpanExporter();
      context.setGlobalContextManager(new AsyncLocalStorageContextManager());
      trace.setGlobalTracerProvider(new TracerProvider({ spanProcessors: [new SimpleSpanProcessor({ exporter })] }));
      ${CALLS}
      export default { async fetch() {
        const error = await pay().catch((error) => error.message);
        const [inner, outer] = exporter.getFinishedSpans();
        return Response.json([error, inner.name, outer.name, inner.parentSpanContext.spanId === outer.spanContext().spanId]);
      } };`,
    'config.capnp': `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (
        services = [(name = "main", worker = (modules = [(name = "main", esModule = embed "worker.bundle.mjs")],
          compatibilityDate = "2025-09-01", compatibilityFlags = ["nodejs_compat"]))],
        sockets = [(name = "http", http = (), service = "main")]);`,
  });
});

test.each([
  ['bun', ['run', '--no-install']],
  ['deno', ['run', '--allow-all']],
])('start() delivers all three signals on %s, and traces a node:http server', async (name, args) => {
  for (const EXIT of ['', '1']) {
    const got = await run([...args, 'script.mjs'], { cwd, command: tool(name), env: { ...QUIET, EXIT } });
    expect([got.code, got.stderr, outline(got.spans)]).toEqual([0, '', ['pay', '  charge']]);
    expect([metricTotal(got, 'callsight.call.errors'), got.logs.length]).toEqual([2, 1]);
    expect(got.points.filter((point) => /^(nodejs|v8js)\./.test(point.name))).toEqual([]);
  }
  const served = await run([...args, 'server.mjs'], { cwd, command: binary(name), env: QUIET }, ['/']);
  expect([served.stderr, outline(served.spans)]).toEqual(['', ['GET', '  pay', '    charge']]);
});

/** The program itself, because the script in front of it does not pass a signal on. */
function binary(name: string): string {
  return name === 'deno' ? join(cwd, 'node_modules/deno/deno') : tool(name);
}

test("observe reports to Deno's own SDK", async () => {
  const env = { ...QUIET, OTEL_DENO: 'true', OTEL_EXPORTER_OTLP_PROTOCOL: 'http/json' };
  const got = await run(['run', '--allow-all', 'bare.mjs'], { cwd, command: binary('deno'), env });
  expect([got.code, got.stderr, outline(got.spans)]).toEqual([0, '', ['pay', '  charge']]);
  expect(metricTotal(got, 'callsight.call.errors')).toBe(2);
});

test('observe reports to the registered SDK on workerd', async () => {
  await build({
    entryPoints: [join(cwd, 'worker.mjs')],
    outfile: join(cwd, 'worker.bundle.mjs'),
    bundle: true,
    keepNames: true,
    format: 'esm',
    conditions: ['workerd', 'worker', 'browser'],
    alias: { async_hooks: 'node:async_hooks', events: 'node:events' },
    external: ['node:*'],
  });
  const address = `127.0.0.1:${await freePort()}`;
  const command = join(cwd, 'node_modules/workerd/bin/workerd');
  const { output } = launch(['serve', 'config.capnp', `--socket-addr=http=${address}`], { cwd, command });
  const answer = await vi.waitFor(() => fetch(`http://${address}`), { timeout: 30_000, interval: 100 });
  expect([await answer.text(), output.stderr]).toEqual([
    '["declined","charge","pay",true]',
    expect.not.stringContaining('callsight'),
  ]);
});
