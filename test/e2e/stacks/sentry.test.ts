import { beforeAll, describe, expect, test } from 'vitest';
import { run } from '../../integration/stacks/serve.ts';
import { startCollector } from '../../support/collector.ts';
import { install, pack } from '../../support/installed.ts';
import { outline } from '../../support/otlp.ts';

const MAIN = `
  import { createServer } from 'node:http';
  import { context } from '@opentelemetry/api';
  import * as Sentry from '@sentry/node';
  import { observe } from 'callsight';
  import { start } from 'callsight/node';
  const init = (options) => Sentry.init({
    dsn: process.env.DSN,
    beforeSend(event) { console.log('user=' + event.user?.id); return event; },
    ...options,
  });
  eval(process.env.SET_UP);
  const server = createServer(observe(function handle(request, response) {
    if (request.url === '/alice') Sentry.setUser({ id: 'alice' });
    else Sentry.captureException(new Error('from a stranger'));
    response.end();
  })).listen(0, '127.0.0.1', () => console.log('http://127.0.0.1:' + server.address().port));
  process.on('SIGTERM', () => Sentry.flush(20_000).then(() => process.exit()));`;

const OWN_CONTEXT =
  'init({ skipOpenTelemetrySetup: true }); context.setGlobalContextManager(new Sentry.SentryContextManager().enable());';
const OTEL = 'init({ enableOpenTelemetrySetup: true });';

describe.each([
  ['10.78.1', { together: [`${OWN_CONTEXT} start();`], sentryTraces: 'init(); start();', atRisk: 'start(); init();' }],
  [
    '11.27.0',
    {
      together: ['init(); start();', 'start(); init();'],
      sentryTraces: `${OTEL} start();`,
      atRisk: `start(); ${OTEL}`,
    },
  ],
])('beside Sentry %s', (version, { together, sentryTraces, atRisk }) => {
  let cwd: string;
  beforeAll(async () => {
    cwd = await install([`@sentry/node@${version}`, await pack()], { 'main.mjs': MAIN });
  });

  async function serve(setUp: string) {
    const sentry = await startCollector();
    const env = { SET_UP: setUp, DSN: `${sentry.url.replace('//', '//key@')}/1` };
    const got = await run(['main.mjs'], { cwd, env }, ['/alice', '/stranger']);
    expect(sentry.requests.length, got.stderr).toBeGreaterThan(0);
    expect(got.spans.filter((span) => span.kind === 3)).toEqual([]);
    return got;
  }

  test.each(together)('both work, and uploads are not traced: %s', async (setUp) => {
    const { spans, stdout, stderr } = await serve(setUp);
    expect([stdout, stderr]).toEqual([expect.stringContaining('user=undefined'), '']);
    expect(outline(spans)).toEqual(['GET', '  handle', 'GET', '  handle']);
  });

  test('when its SDK comes first, Sentry stays correct and a notice names the fix', async () => {
    const { stdout, stderr } = await serve(sentryTraces);
    expect(stdout).toContain('user=undefined');
    expect(stderr).toMatch(/^callsight: another OpenTelemetry SDK .* turn off the OpenTelemetry set-up of Sentry.*\n$/);
  });

  test('when its SDK comes second, a notice names the risk and the fix', async () => {
    expect((await serve(atRisk)).stderr).toMatch(/^callsight: Sentry could not register its context manager.*\n$/);
  });
});
