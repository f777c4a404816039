// NestJS catches what the handler of a message or a gRPC call throws, and its transports see at most "Internal server
// error". Under an interceptor the handler also runs inside an Observable, for which RabbitMQ's transport does not wait.
import { readProperty } from '@callsight/core/internal';
import type { IsOn } from '../hooks/library.ts';
import { textOf } from '../hooks/messaging.ts';
import { Operation } from '../hooks/operation.ts';
import { type Interceptor, intercept, intercepted, isFirstSight, type Method, safely } from '../hooks/patching.ts';

interface Subscriber {
  next(value: unknown): void;
  error(error: unknown): void;
  complete(): void;
  add(teardown: unknown): void;
}

interface Observable {
  lift(operator: { call(subscriber: Subscriber, source: Observable): void }): Observable;
  subscribe(observer: Omit<Subscriber, 'add'>): unknown;
}

/** RxJS's own test. */
function isObservable(value: unknown): value is Observable {
  return typeof readProperty(value, 'lift') === 'function' && typeof readProperty(value, 'subscribe') === 'function';
}

/** A call's status says whether it has failed. */
function report(operation: Operation, error: unknown): void {
  if (operation.isMessage) operation.fail(error);
  else if (!operation.ended) operation.caught = error;
}

function hold(operation: Operation): () => void {
  return operation.isMessage ? operation.hold() : (): void => {};
}

/** Nest subscribes before the event loop turns, if at all, so `release` waits only that long. */
function followed(observable: Observable, operation: Operation, release: () => void): Observable {
  setImmediate(release);
  return observable.lift({
    call(subscriber, source): void {
      subscriber.add(hold(operation));
      release();
      const observer = {
        next: (value: unknown): void => subscriber.next(value),
        complete: (): void => subscriber.complete(),
        error(error: unknown): void {
          report(operation, error);
          subscriber.error(error);
        },
      };
      subscriber.add(source.subscribe(observer));
    },
  });
}

const begin = safely((context: unknown): Operation | undefined => {
  const operation = Operation.handling();
  if (operation?.isMessage)
    operation.set('nestjs.pattern', textOf((context as { getPattern?(): unknown } | undefined)?.getPattern?.()));
  return operation;
});

/** For the async function that runs the guards, the interceptors and the handler. */
const handle: Interceptor<unknown> = (original, receiver, args) => {
  const operation = begin(args[1]);
  const result = original.apply(receiver, args);
  if (operation === undefined || !(result instanceof Promise)) return result;
  const release = hold(operation);
  return result.then(
    (value: unknown) => {
      if (isObservable(value)) return followed(value, operation, release);
      release();
      return value;
    },
    (error: unknown) => {
      report(operation, error);
      release();
      throw error;
    },
  );
};

export function patchRpcProxy({ RpcProxy }: { RpcProxy: { prototype: object } }, isOn: IsOn): void {
  if (!isFirstSight(RpcProxy.prototype)) return;
  intercept(RpcProxy.prototype, 'create', isOn, (original, proxy, [handler, ...rest]) =>
    original.call(proxy, intercepted(handler as Method, isOn, handle), ...rest),
  );
}
