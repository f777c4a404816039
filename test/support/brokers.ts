// Real message brokers on loopback. They take seconds to start, so one serves a whole test file and ends with it.
import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, vi } from 'vitest';
import { cleanEnv } from './environment.ts';
import { freePort } from './ports.ts';
import { program } from './server-commands.ts';

const KAFKA = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'callsight/kafka-4.1.2/libs');
/** The one on the PATH changes to the user and the folders of the system's service. */
const RABBITMQ = '/usr/lib/rabbitmq/bin/rabbitmq-server';

const running: ChildProcess[] = [];
const folders: string[] = [];

function hasEnded({ exitCode, signalCode }: ChildProcess): boolean {
  return exitCode !== null || signalCode !== null;
}

afterAll(async () => {
  for (const child of running.splice(0).reverse()) {
    if (!hasEnded(child) && child.kill('SIGKILL')) await once(child, 'exit');
  }
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
});

function folderWith(files: Record<string, string[]>): string {
  const folder = mkdtempSync(join(tmpdir(), 'callsight-broker-'));
  folders.push(folder);
  for (const [name, lines] of Object.entries(files)) writeFileSync(join(folder, name), `${lines.join('\n')}\n`);
  return folder;
}

function installed(path: string): string {
  if (!existsSync(path)) throw new Error(`This test needs ${path}, which .ci/run installs`);
  return path;
}

async function serve(command: string, args: string[], cwd: string, ready: RegExp, env: object = {}): Promise<void> {
  const child = spawn(command, args, { cwd, env: { ...cleanEnv(), ...env } });
  running.push(child);
  let output = '';
  const keep = (text: string): void => {
    output += text;
  };
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', keep);
  await vi.waitUntil(() => ready.test(output) || hasEnded(child), { timeout: 180_000, interval: 100 }).catch(() => {});
  for (const stream of [child.stdout, child.stderr]) stream.off('data', keep).resume();
  if (!ready.test(output)) throw new Error(`No ${ready} from ${command} in:\n${output}`);
}

/** One node, which is its own controller. Returns its port. */
export async function startKafka(): Promise<number> {
  const [port, controller] = [await freePort(), await freePort()];
  const cwd = folderWith({
    'server.properties': [
      'process.roles=broker,controller',
      'node.id=1',
      `controller.quorum.voters=1@127.0.0.1:${controller}`,
      `listeners=PLAINTEXT://127.0.0.1:${port},CONTROLLER://127.0.0.1:${controller}`,
      'controller.listener.names=CONTROLLER',
      'log.dirs=data',
      'group.initial.rebalance.delay.ms=0',
      'offsets.topic.num.partitions=1',
      'offsets.topic.replication.factor=1',
      'transaction.state.log.num.partitions=1',
      'transaction.state.log.replication.factor=1',
      'transaction.state.log.min.isr=1',
    ],
  });
  const java = program('java');
  const flags = ['-Xmx512m', '-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1', '-cp', join(installed(KAFKA), '*')];
  const format = ['format', '--cluster-id', 'Y2FsbHNpZ2h0LWthZmthIQ', '--config', 'server.properties'];
  await promisify(execFile)(java, [...flags, 'kafka.tools.StorageTool', ...format], { cwd });
  await serve(java, [...flags, 'kafka.Kafka', 'server.properties'], cwd, /Kafka Server started/);
  return port;
}

/** Its user is `guest`, with the password `CANARY`. Returns its port. */
export async function startRabbitmq(): Promise<number> {
  const port = await freePort();
  const cwd = folderWith({
    'rabbitmq.conf': [`listeners.tcp.1 = 127.0.0.1:${port}`, 'default_pass = CANARY'],
    'rabbitmq-env.conf': [],
    plugins: ['[].'],
  });
  const epmd = { ERL_EPMD_ADDRESS: '127.0.0.1', ERL_EPMD_PORT: String(await freePort()) };
  // Erlang would start one as a daemon, which outlives the test.
  await serve(program('epmd'), ['-d'], cwd, /epmd running/, epmd);
  await serve(installed(RABBITMQ), [], cwd, /Server startup complete/, {
    ...epmd,
    HOME: cwd,
    // The script then becomes the server, so that one signal ends it.
    RABBITMQ_ALLOW_INPUT: 'true',
    RABBITMQ_NODENAME: 'rabbit@localhost',
    // A node that has no name yet tries its distribution port on every interface.
    RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS:
      '-noinput -sname rabbit@localhost -start_epmd false -kernel inet_dist_use_interface {127,0,0,1} +S 1 +sbwt none',
    RABBITMQ_CONF_ENV_FILE: join(cwd, 'rabbitmq-env.conf'),
    RABBITMQ_CONFIG_FILE: join(cwd, 'rabbitmq.conf'),
    RABBITMQ_ENABLED_PLUGINS_FILE: join(cwd, 'plugins'),
    RABBITMQ_MNESIA_BASE: join(cwd, 'data'),
    RABBITMQ_LOG_BASE: cwd,
    RABBITMQ_LOGS: '-',
  });
  return port;
}
