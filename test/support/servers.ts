// Real databases on loopback, for e2e tests. What a test starts is stopped when the test ends.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { type Child, launch, project } from './child.ts';
import { freePort } from './ports.ts';
import { AS_ROOT, postgresCommand, program, redisCommand, type ServerCommand } from './server-commands.ts';

export interface Database {
  url: string;
  port: number;
  /** Kills it, and waits until it has gone. */
  stop(): Promise<void>;
  /** Starts it again on the same port, after stopping it if need be. */
  restart(): Promise<void>;
}

async function serve({
  url,
  port,
  command: [command, ...args],
  ready,
  signal = 'SIGKILL',
}: ServerCommand): Promise<Database> {
  let child: Child;
  const stop = async (): Promise<void> => {
    child.process.kill(signal);
    await child.exited;
  };
  const run = async (): Promise<void> => {
    child = launch(args, { command, cwd: '/' });
    onTestFinished(stop);
    await child.printed(ready);
  };
  await run();
  return { url, port, stop, restart: () => stop().then(run) };
}

/** `flags` gets the port, and gives more of the command line. */
/** `server` may also be `valkey`. */
export async function startRedis(flags: (port: number) => string[] = () => [], server = 'redis'): Promise<Database> {
  const port = await freePort();
  return serve(redisCommand(port, flags(port), server));
}

export async function startPostgres(): Promise<Database> {
  return serve(postgresCommand(await freePort(), project()));
}

/** MariaDB, which is Debian's MySQL. */
export async function startMysql(): Promise<Database> {
  const port = await freePort();
  const data = join(project(), 'data');
  const common = ['--no-defaults', `--datadir=${data}`, ...(AS_ROOT ? ['--user=root'] : [])];
  execFileSync(program('mariadb-install-db'), [...common, '--auth-root-authentication-method=normal'], {
    stdio: 'pipe',
  });
  const command = [
    program('mariadbd'),
    ...common,
    '--bind-address=127.0.0.1',
    `--port=${port}`,
    `--socket=${data}/socket`,
  ];
  return serve({ url: `mysql://root@127.0.0.1:${port}/test`, port, command, ready: /ready for connections/ });
}

export async function startMongo(): Promise<Database> {
  const port = await freePort();
  const command = [
    program('mongod'),
    '--dbpath',
    project(),
    '--bind_ip',
    '127.0.0.1',
    '--port',
    String(port),
    '--nounixsocket',
  ];
  return serve({ url: `mongodb://127.0.0.1:${port}/test`, port, command, ready: /Waiting for connections/ });
}
