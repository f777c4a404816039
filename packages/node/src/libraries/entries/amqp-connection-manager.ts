// amqp-connection-manager, which NestJS uses too, holds messages back while it connects, and then sends them all from
// one context. It also drops the promise of a consumer's handler.
import { createSlot } from '@callsight/core/internal';
import { engine } from '@callsight/otel/internal';
import type { Context } from '@opentelemetry/api';
import type { IsOn, Patch } from '../hooks/library.ts';
import { Operation } from '../hooks/operation.ts';
import { followOutcome } from '../hooks/outcome.ts';
import { type Interceptor, intercept, intercepted, isFirstSight, type Method, safely } from '../hooks/patching.ts';

/** By the options of a message, which the manager has copied for it alone. */
const senders = createSlot<Context>();

/** The context in which the app has handed over the message with these options, if it was to the manager. */
export function senderOf(options: unknown): Context | undefined {
  return typeof options === 'object' && options !== null ? senders.get(options) : undefined;
}

const noteSender = safely(({ options }: { options: object }) => senders.set(options, engine.activeContext()));

const handle: Interceptor<unknown> = (original, receiver, args) => {
  const operation = Operation.handling();
  if (operation === undefined) return original.apply(receiver, args);
  const release = operation.hold();
  return followOutcome(
    () => original.apply(receiver, args),
    (thrown) => {
      if (thrown) operation.fail(thrown.error);
      release();
    },
  );
};

function apply({ default: { prototype } }: { default: { prototype: object } }, isOn: IsOn): void {
  if (!isFirstSight(prototype)) return;
  intercept(prototype, '_enqueueMessage', isOn, (original, wrapper, args) => {
    noteSender(args[0] as { options: object });
    return original.apply(wrapper, args);
  });
  intercept(prototype, 'consume', isOn, (original, wrapper, [queue, handler, ...rest]) => {
    const followed = typeof handler === 'function' ? intercepted(handler as Method, isOn, handle) : handler;
    return original.call(wrapper, queue, followed, ...rest);
  });
}

export const MANAGER_PATCHES: readonly Patch[] = ['cjs', 'esm'].map((build) => ({
  package: 'amqp-connection-manager',
  versions: '>=4.1 <6',
  file: `dist/${build}/ChannelWrapper.js`,
  isRequired: build === 'cjs',
  apply,
}));
