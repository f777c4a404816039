import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { FRAMEWORKS } from '../../integration/stacks/programs.ts';
import { expectRoutes, REGISTER, run } from '../../integration/stacks/serve.ts';
import { launch } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { install, NODES, pack } from '../../support/installed.ts';
import { startJaeger } from '../../support/jaeger.ts';
import { metricTotal } from '../../support/otlp.ts';

const LAMBDA = '@opentelemetry/instrumentation-aws-lambda@0.76.0';
let cwd: string;
/** An app that has no callsight of its own. */
let bare: string;

beforeAll(async () => {
  cwd = await install([await pack(), 'pm2@7.0.4', 'piscina@5.4.0', 'ts-node@10.9.2', 'typescript@5.9.3', LAMBDA], {
    'shop/package.json': '{ "name": "shop" }',
    'shop/callsight.yaml': 'include: [src]\n',
    'shop/src/main.js': `function pay() { throw new Error('refused: iban=CANARY'); }
      try { pay(); } catch {}
      console.log('ready'); setInterval(() => {}, 1000);`,
    'task.cjs': "module.exports = require('callsight').observe(function resize() {});",
    'pool.cjs': `const pool = new (require('piscina'))({ filename: __dirname + '/task.cjs' });
      Promise.all(Array.from({ length: 20 }, (_, n) => pool.run(n))).then(() => pool.destroy());`,
    'index.mjs': 'export const handler = async () => {};',
    'runtime.mjs': `await (await import('./index.mjs')).handler({}, { functionName: 'thumbnails', invokedFunctionArn: 'arn:aws:lambda:x:1:function:t' });
      process.kill(process.pid, 'SIGKILL');`,
    'tsconfig.json':
      '{ "compilerOptions": { "module": "commonjs", "target": "es2022" }, "ts-node": { "transpileOnly": true } }',
    'typed/prices.ts': 'export function price(): number { return 1; }',
    'typed/main.ts': "import { price } from './prices'; price();",
    'numbers.mjs': `import { trace } from '@opentelemetry/api';
      const attributes = { size: NaN, sizes: [1, Infinity] };
      const span = trace.getTracer('app').startSpan('by hand', { attributes });
      span.addEvent('event', attributes).addLink({ context: span.spanContext(), attributes }).end();`,
  });
  bare = await install(['express@5.3.0', '@opentelemetry/api@1.9.1'], FRAMEWORKS);
});

describe.each(NODES)('on %s', (_node, command) => {
  test.each(['cluster', 'fork'])("PM2's %s mode has the app's variables, folder and logs", async (mode) => {
    const [configured, elsewhere] = await Promise.all([startCollector(), startCollector()]);
    const env = {
      OTEL_EXPORTER_OTLP_ENDPOINT: configured.url,
      CALLSIGHT_REDACT: 'iban',
      OTEL_BSP_SCHEDULE_DELAY: 600_000,
    };
    const app = {
      script: 'src/main.js',
      cwd: 'shop',
      exec_mode: mode,
      instances: 1,
      node_args: REGISTER.join(' '),
      env,
    };
    const log = join(cwd, `${crypto.randomUUID()}.log`);
    writeFileSync(
      join(cwd, 'ecosystem.config.json'),
      JSON.stringify({ apps: [{ ...app, out_file: log, merge_logs: true }] }),
    );
    const quiet = {
      HOME: cwd,
      PM2_HOME: join(cwd, '.pm2'),
      PM2_DISABLE_VERSION_CHECK: 'true',
      PM2_DISCRETE_MODE: 'true',
    };
    const pm2 = launch(['node_modules/pm2/bin/pm2-runtime', 'ecosystem.config.json'], {
      cwd,
      command,
      env: { ...quiet, OTEL_EXPORTER_OTLP_ENDPOINT: elsewhere.url },
    });
    await pm2.printed(/ready/);
    pm2.process.kill('SIGINT');
    const { stdout, stderr } = await pm2.exited;
    expect(configured.spans).toMatchObject([
      { name: 'main.pay', status: { message: 'refused: iban=[redacted]' }, resource: { 'service.name': 'shop' } },
    ]);
    expect([elsewhere.requests, stdout + stderr]).toEqual([[], expect.not.stringContaining('callsight:')]);
    expect(readFileSync(log, 'utf8')).toContain('main.pay failed');
  });

  test("piscina's threads deliver", async () => {
    const got = await run([...REGISTER, 'pool.cjs'], { cwd, command });
    expect([got.spans.length, metricTotal(got, 'callsight.call.duration'), got.stderr]).toEqual([20, 20, '']);
  });

  test("Lambda's instrumentation delivers before an ES module's handler answers", async () => {
    const env = { LAMBDA_TASK_ROOT: cwd, _HANDLER: 'index.handler' };
    const { spans, stderr } = await run([...REGISTER, 'runtime.mjs'], { cwd, command, env });
    expect([spans.map(({ name }) => name), stderr]).toEqual([['thumbnails'], '']);
  });

  test('ts-node works with --require', async () => {
    const args = ['--require', 'ts-node/register', '--require', 'callsight/register', 'typed/main.ts'];
    const { spans } = await run(args, { cwd, command, env: { CALLSIGHT_INCLUDE: 'typed' } });
    expect(spans.map(({ name }) => name)).toEqual(['prices.price']);
  });

  test.each(['express.mjs', 'express.cjs'])(
    'a preload by its absolute path, from outside the app, traces %s',
    async (file) => {
      const env = { NODE_OPTIONS: `--require ${join(cwd, 'node_modules/callsight/dist/register.cjs')}` };
      expect(await expectRoutes([file], { cwd: bare, command, env })).toBe('');
    },
  );
});

test.each(['http/json', 'http/protobuf'] as const)(
  "numbers that are not finite do not break Jaeger's search, over %s",
  async (protocol) => {
    const jaeger = await startJaeger();
    await launch([...REGISTER, 'numbers.mjs'], { cwd, env: { ...jaeger.env(protocol), OTEL_SERVICE_NAME: 'numbers' } })
      .exited;
    expect(await jaeger.waitForTrace('numbers')).toMatchObject([{ attributes: { size: 'NaN' } }]);
  },
);
