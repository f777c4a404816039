import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { run } from '../../integration/stacks/serve.ts';
import { launch } from '../../support/child.ts';
import { appWith, install, pack } from '../../support/installed.ts';
import { freePort } from '../../support/ports.ts';

const NEXT = 'node_modules/next/dist/bin/next';
const QUIET = { NEXT_TELEMETRY_DISABLED: '1' };
let cwd: string;

beforeAll(async () => {
  cwd = await install([await pack(), 'next@16.5.3', 'react@19', 'react-dom@19', '@opentelemetry/api@1.9.1'], {
    'instrumentation.js': `export async function register() {
      if (process.env.NEXT_RUNTIME === 'nodejs') (await import('callsight/node')).start();
    }`,
    'app/books/[id]/route.js': `import { observe } from 'callsight';
      const find = observe(async (id) => id, { name: 'find' });
      export const GET = async (request, { params }) => new Response(await find((await params).id));`,
  });
});

async function expectTraces(args: string[], folder: string): Promise<void> {
  const env = { ...QUIET, PORT: String(await freePort()), HOSTNAME: '127.0.0.1' };
  // The first request waits for `register()`, and so arrives before callsight has started.
  const { spans, stderr } = await run(args, { cwd: folder, env }, ['/books/0', '/books/1', '/books/2']);
  const calls = spans.filter((span) => span.name === 'find');
  expect([calls.length, stderr]).toEqual([3, '']);
  for (const { traceId } of calls) {
    const trace = spans.filter((span) => span.traceId === traceId);
    expect(trace.filter((span) => span.kind === 2).map(({ name }) => name)).toEqual(['GET /books/[id]']);
    expect(trace.filter((span) => !trace.some(({ spanId }) => spanId === span.parentSpanId))).toHaveLength(1);
  }
}

test.each([
  ['bundled', []],
  ['external', ['callsight']],
])(
  'a default build with callsight %s traces, under next start and standalone',
  async (_name, serverExternalPackages) => {
    const build = async (more: object) => {
      writeFileSync(
        join(cwd, 'next.config.mjs'),
        `export default ${JSON.stringify({ serverExternalPackages, ...more })};`,
      );
      const { code, stdout, stderr } = await launch([NEXT, 'build'], { cwd, env: QUIET }).exited;
      expect([code, stdout + stderr], stdout + stderr).toEqual([0, expect.not.stringMatching(/warning/i)]);
    };
    await build({});
    await expectTraces([NEXT, 'start', '--hostname', '127.0.0.1'], cwd);

    await build({ output: 'standalone' });
    // Away from the app's node_modules, as in a container.
    const deployed = appWith();
    cpSync(join(cwd, '.next/standalone'), deployed, { recursive: true, verbatimSymlinks: true });
    await expectTraces(['server.js'], deployed);
  },
  600_000,
);
