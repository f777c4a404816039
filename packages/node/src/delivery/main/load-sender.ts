// The sender is a string and not a file, so that it runs wherever this code ends up: in a bundle, or in a zip archive.
import type { Worker, WorkerOptions } from 'node:worker_threads';
import type { Signal } from '../../config/model/settings.ts';
import { UNPIPED } from '../../support/thread-output.ts';
import type { Reply, SenderSettings, ThreadData } from '../worker/messages.ts';
import type { Sender } from '../worker/sender.ts';
import type { CreateTransport, Route, Transport } from '../worker/transport.ts';
import { senderCode } from './sender-code.ts';

interface LocalSender {
  createSender(settings: SenderSettings, reply: (reply: Reply) => void): Sender;
  createTransport(signal: Signal, route: Route): Transport;
}

function codeFor(routes: SenderSettings['routes']): string {
  const usesGrpc = Object.values(routes).some(({ protocol }) => protocol === 'grpc');
  return `${usesGrpc ? senderCode('grpc') : 'var grpc = {};'}\n${senderCode('sender')}\n`;
}

/** Without the app's preloads, `callsight/register` among them, and without the variables that the routes have settled. */
function environment(): Record<string, string | undefined> {
  const kept = Object.entries(process.env).filter(([name]) => name !== 'NODE_OPTIONS' && !name.startsWith('OTEL_'));
  return Object.fromEntries(kept);
}

export function startSenderThread(workerData: ThreadData): Worker {
  // This throws in a folder that has been deleted. A thread dies there too, but says so too late for a quick exit.
  process.cwd();
  const code = `var senderEnv = process.env;\n${codeFor(workerData.routes)}sender.runThread(grpc.createGrpcTransport);`;
  const options: WorkerOptions = {
    eval: true,
    name: 'callsight',
    workerData,
    transferList: [workerData.port],
    execArgv: [],
    ...UNPIPED,
    env: environment(),
  };
  // Not imported, because bundlers take the argument of an imported `Worker` for a file that they must find.
  return new (process.getBuiltinModule('node:worker_threads').Worker)(code, options);
}

/** The same code on this thread. */
export function loadSender(routes: SenderSettings['routes']): LocalSender {
  const { compileFunction } = process.getBuiltinModule('node:vm');
  const load = compileFunction(`${codeFor(routes)}return { ...sender, ...grpc };`, ['require', 'senderEnv']);
  const { createSender, createHttpTransport, createGrpcTransport } = load(
    (name: string) => process.getBuiltinModule(name),
    environment(),
  ) as {
    createSender(settings: SenderSettings, reply: (reply: Reply) => void, grpc: CreateTransport): Sender;
    createHttpTransport: CreateTransport;
    createGrpcTransport: CreateTransport;
  };
  return {
    createSender: (settings, reply) => createSender(settings, reply, createGrpcTransport),
    createTransport: (signal, route) =>
      (route.protocol === 'grpc' ? createGrpcTransport : createHttpTransport)(signal, route),
  };
}
