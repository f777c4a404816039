// The official instrumentation of the AWS SDK traces every idle poll, continues no trace, and writes into the app's own
// input. The SDK's hook is the middleware of each client, so `send` is wrapped only to add ours to that.
import type { IsOn, Library } from '../hooks/library.ts';
import { intercept, isFirstSight, safely } from '../hooks/patching.ts';
import { patchConsumer } from './sqs-consumer.ts';
import { traceReceive } from './sqs-receive.ts';
import { traceSend } from './sqs-send.ts';

type Handler = (args: { readonly input: object }) => unknown;
type Middleware = (next: Handler, context: { readonly commandName?: string }) => Handler;

interface Client {
  readonly middlewareStack: { add(middleware: Middleware, options: object): void };
}

/** After all that may change the input, such as the app's own middleware, and before the input is serialized. */
const PLACE = { name: 'callsight', step: 'serialize', priority: 'high', override: true } as const;

function middleware(isOn: IsOn): Middleware {
  return (next, { commandName }) => {
    const isBatch = commandName === 'SendMessageBatchCommand';
    const isSend = isBatch || commandName === 'SendMessageCommand';
    if (!isSend && commandName !== 'ReceiveMessageCommand') return next;
    return (args) => {
      if (!isOn()) return next(args);
      const call = <Result>(input: object): Result => next({ ...args, input }) as Result;
      return isSend ? traceSend(call, args.input, isBatch) : traceReceive(call, args.input);
    };
  };
}

function patchClient({ SQSClient }: { readonly SQSClient: { readonly prototype: object } }, isOn: IsOn): void {
  const { prototype } = SQSClient;
  if (!isFirstSight(prototype)) return;
  const equip = safely((client: Client): void => {
    if (isFirstSight(client)) client.middlewareStack.add(middleware(isOn), PLACE);
  });
  intercept<Client>(prototype, 'send', isOn, (original, client, args) => {
    equip(client);
    return original.apply(client, args);
  });
}

export const sqs: Library = {
  name: 'sqs',
  packages: { '@aws-sdk/client-sqs': '>=3.450 <4', 'sqs-consumer': '>=11.6 <16' },
  omits: 'bodies, attributes, receipt handles and credentials',
  replacedBy: ['@opentelemetry/instrumentation-aws-sdk'],
  patches: [
    { package: '@aws-sdk/client-sqs', apply: patchClient },
    { package: 'sqs-consumer', apply: patchConsumer },
  ],
};
