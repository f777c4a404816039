import { launch, project } from '../../support/child.ts';

const SOURCE = `
import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import { ExpressInstrumentation } from '@opentelemetry/instrumentation-express';
import { observe } from 'callsight';
import { start } from 'callsight/node';

start({
  serviceName: 'books',
  sampling: { default: { ratio: Number(process.env.RATIO) } },
  instrumentations: [new ExpressInstrumentation()],
});
const express = createRequire(import.meta.url)('express');

// Prometheus has its own use for the name of this label.
const find = observe(async function find(id) {
  const failure = globalThis[id];
  await sleep(failure ? 300 : 12);
  if (failure) throw new failure('no such book');
}, { labels: () => ({ job: 'lookup' }) });

const server = express()
  .get('/books/:id', (request, response) =>
    find(request.params.id).then(() => response.json({}), () => response.status(500).json({})),
  )
  .get('/stock', async (request, response) => {
    await fetch(request.query.from, { method: 'POST' }).then((answer) => answer.text());
    response.json({});
  })
  .listen(0, '127.0.0.1', () => console.log('port', server.address().port));
`;

export interface Books {
  /** Asks for a path, and gives the status. */
  get(path: string, headers?: Record<string, string>): Promise<number>;
  /** Ends it, once it has delivered everything. */
  stop(): Promise<void>;
}

/** An Express service. `/books/1` takes 12 ms, `/books/TypeError` fails so after 300 ms, and `/stock?from=URL` calls out. */
export async function startBooks(ratio: number, env: Record<string, string>): Promise<Books> {
  const child = launch(['main.mjs'], { cwd: project({ 'main.mjs': SOURCE }), env: { ...env, RATIO: String(ratio) } });
  const [, port] = await child.printed(/port (\d+)/);
  return {
    async get(path, headers = {}) {
      const response = await fetch(`http://127.0.0.1:${port}${path}`, { headers });
      await response.arrayBuffer();
      return response.status;
    },
    async stop() {
      child.process.kill('SIGTERM');
      await child.exited;
    },
  };
}
