import { expect, it } from 'vitest';
import { launch, launchScript, project } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';

it('one failure at ratio 0 costs a bounded number of spans, in a job, a timer, a socket and a loop', async () => {
  const { url, spans } = await startCollector();
  const outcome = await launchScript(
    `import { once } from 'node:events';
    import { observe } from 'callsight';
    import { start } from 'callsight/node';
    import { WebSocket, WebSocketServer } from 'ws';
    start({ sampling: { default: 0, limits: { lateCalls: 20 } } });
    /** Runs rounds until it has had 150, of which the third fails. */
    const rounds = (name, drive) => new Promise((done) => {
      let n = 0;
      const round = observe((then) => { if (++n === 150) done(); else then?.(); if (n === 3) throw new Error('once'); }, { name, log: false });
      observe(drive, { name: 'main' })((then) => { try { if (n < 150) round(then); } catch {} });
    });
    await rounds('job', (round) => { const again = () => setImmediate(round, again); again(); });
    let timer;
    await rounds('timer', (round) => { timer = setInterval(round, 1); });
    clearInterval(timer);
    await rounds('loop', async (round) => { for (let n = 0; n < 150; n++) await round(); });
    const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
    server.on('connection', (socket) => { for (let n = 0; n < 150; n++) socket.send('x'); socket.close(); });
    await once(server, 'listening');
    await rounds('socket', (round) => { new WebSocket('ws://127.0.0.1:' + server.address().port).on('message', () => round()); });
    server.close();`,
    url,
  ).exited;
  expect(outcome).toMatchObject({ code: 0, stderr: '' });
  for (const name of ['job', 'timer', 'loop', 'socket']) {
    const rounds = spans.filter((span) => span.name === name);
    expect(
      rounds.filter((span) => span.status.code === 2),
      name,
    ).toHaveLength(1);
    expect(rounds.length, name).toBeLessThanOrEqual(23);
  }
  const ids = new Set(spans.map((span) => span.spanId));
  expect(spans.filter((span) => span.parentSpanId && !ids.has(span.parentSpanId))).toEqual([]);
});

it('under file patterns, a handler that main() set up is traced at each of its calls', async () => {
  const { url, spans } = await startCollector();
  const cwd = project({
    'src/app.mjs': `
      function tick() {}
      function main() {
        let ticks = 0;
        const timer = setInterval(() => { tick(); if (++ticks === 130) clearInterval(timer); }, 1);
      }
      main();`,
  });
  const env = {
    CALLSIGHT_INCLUDE: 'src',
    CALLSIGHT_SAMPLING: '{ limits: { lateCalls: 100 } }',
    OTEL_EXPORTER_OTLP_ENDPOINT: url,
  };
  const outcome = await launch(['--import', 'callsight/register', 'src/app.mjs'], { cwd, env }).exited;
  expect(outcome).toMatchObject({ code: 0, stderr: '' });
  const ticks = spans.filter((span) => span.name === 'app.tick');
  expect([ticks.length, new Set(ticks.map((span) => span.traceId)).size]).toEqual([130, 31]);
});
