// Starts a whole app from a temporary copy, so that whatever it writes goes there.
import type { ChildProcess } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import type { Listening } from '../app/whole-app-preload.ts';
import { messageFrom, profileFlags, release, spawnScript, stderrOf } from '../harness.ts';
import { installOnce } from '../install.ts';
import { ask } from '../responses.ts';
import { here, staged } from '../stage.ts';
import { APPS, type AppName } from './catalogue.ts';

/** Untraced, under callsight's preload, and with the app's code included too. */
export const MODES = ['bare', 'preload', 'included'] as const;
/** The last is `included` with `args: 'on-error'` on every function, and runs only when it is named. */
export type Mode = (typeof MODES)[number] | 'on-error';

export interface StartOptions {
  /** Where a traced app sends OTLP. */
  endpoint?: string;
  /** Set last, so it can change the sampling of 1%, for one. */
  env?: NodeJS.ProcessEnv;
  /** The folder of its profile, under `BENCH_PROFILE`. Without it, none is written. */
  profile?: string;
}

export interface Started extends Listening {
  /** `release` ends it. */
  child: ChildProcess;
}

/** Resolves when the app answers its request. */
export type Start = (mode: Mode, options?: StartOptions) => Promise<Started>;

const READY_WITHIN_MS = 10_000;

function copyOf(name: AppName): string {
  installOnce(`apps/${name}`);
  mkdirSync(staged('apps'), { recursive: true });
  const copy = mkdtempSync(staged(`apps/${name}-`));
  cpSync(here(`apps/${name}`), copy, { recursive: true, filter: (path) => basename(path) !== 'node_modules' });
  symlinkSync(here(`apps/${name}/node_modules`), join(copy, 'node_modules'));
  return copy;
}

async function listening(name: AppName, cwd: string, mode: Mode, options: StartOptions): Promise<Started> {
  const { command, include, env } = APPS[name];
  const [script, ...args] = command;
  const traced = mode !== 'bare';
  const preloads = [...(traced ? ['callsight/register'] : []), pathToFileURL(staged('app/whole-app-preload.js')).href];
  const child = spawnScript(join(cwd, script), args, {
    cwd,
    execArgv: [
      ...(options.profile ? profileFlags(options.profile) : []),
      ...preloads.flatMap((preload) => ['--import', preload]),
    ],
    env: {
      BENCH_MODE: mode,
      NODE_ENV: 'production',
      ...env,
      ...(traced && {
        OTEL_SERVICE_NAME: name,
        OTEL_EXPORTER_OTLP_ENDPOINT: options.endpoint,
        CALLSIGHT_SAMPLING: '1%',
        CALLSIGHT_CACHE_DIR: join(cwd, '.cache', mode),
      }),
      ...((mode === 'included' || mode === 'on-error') && { CALLSIGHT_INCLUDE: include.join() }),
      ...(mode === 'on-error' && { CALLSIGHT_CONFIG: here('whole-apps/on-error.yaml') }),
      ...options.env,
    },
  });
  return { child, ...(await messageFrom<Listening>(child)) };
}

/** Node-RED listens before its flow has started. */
async function answering(started: Started, path: string): Promise<Started> {
  const deadline = performance.now() + READY_WITHIN_MS;
  for (;;) {
    const { status, body } = await ask(started.port, path);
    if (status === 200) return started;
    if (performance.now() > deadline) throw new Error(`${path} answered ${status} ${body}\n${stderrOf(started.child)}`);
    await setTimeout(50);
  }
}

/** Installs an app if need be, runs its stores, and starts it once to migrate and seed. All later starts share that data. */
export async function withApp(name: AppName, use: (start: Start) => Promise<void>): Promise<void> {
  const { path, seed, withStores = (withoutStores) => withoutStores({}) } = APPS[name];
  const cwd = copyOf(name);
  await withStores(async (stores) => {
    const first = await listening(name, cwd, 'bare', { env: stores });
    await seed?.(first.port);
    await answering(first, path);
    await release(first.child);
    await use(async (mode, options = {}) =>
      answering(await listening(name, cwd, mode, { ...options, env: { ...stores, ...options.env } }), path),
    );
  });
}
