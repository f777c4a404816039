// The sender is a string and not a file, so that it runs wherever this code ends up: in a bundle, or in a zip archive.
import type { Signal } from '../../config/model/settings.ts';
import { HelperThread } from '../../support/helper-thread.ts';
import { witnessCells } from '../../support/witness.ts';
import type { Reply, Request, SenderSettings, ThreadData } from '../worker/messages.ts';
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

export function startSenderThread(
  settings: SenderSettings,
  onReply: (reply: Reply) => void,
  onError: (error: unknown) => void,
): HelperThread<Request, Reply> {
  const code = `var senderEnv = process.env;\n${codeFor(settings.routes)}sender.runThread(grpc.createGrpcTransport);`;
  const data: ThreadData = { settings, witness: witnessCells() };
  return new HelperThread({ name: 'callsight', code, data, env: environment(), onReply, onError });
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
