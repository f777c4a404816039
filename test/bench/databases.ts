import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { freePort } from '../support/ports.ts';
import { postgresCommand, redisCommand, type ServerCommand } from '../support/server-commands.ts';
import { verdict } from './run.ts';

async function withServer(server: ServerCommand, use: (url: string) => Promise<void>): Promise<void> {
  const [command = '', ...args] = server.command;
  const child = spawn(command, args, { cwd: '/' });
  const closed = once(child, 'close');
  const stop = (): boolean => child.kill(server.signal ?? 'SIGKILL');
  process.on('exit', stop);
  try {
    await new Promise((resolve, reject) => {
      let output = '';
      const read = (chunk: Buffer): void => {
        output += chunk;
        if (server.ready.test(output)) resolve(undefined);
      };
      for (const stream of [child.stdout, child.stderr]) stream.on('data', read);
      closed.then(() => reject(new Error(`${server.command.join(' ')} ended:\n${output}`)), reject);
    });
    await use(server.url);
  } finally {
    process.off('exit', stop);
    stop();
    await closed;
  }
}

export async function withRedis(use: (url: string) => Promise<void>): Promise<void> {
  await withServer(redisCommand(await freePort()), use);
}

export async function withPostgres(use: (url: string) => Promise<void>): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'callsight-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  await withServer(postgresCommand(await freePort(), folder), use);
}

/** Without this, a `share` that was ignored would pass for a cheap one. */
export async function judgeSubscription(url: string): Promise<void> {
  const socket = connect(Number(new URL(url).port), '127.0.0.1');
  socket.write('INFO commandstats\r\nQUIT\r\n');
  verdict('callsight subscribed to the channel', /cmdstat_[ps]?subscribe/.test(await text(socket)));
}
