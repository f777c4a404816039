// Follows a call of an executor that publishes on no channel.
import { engine } from '@callsight/otel/internal';
import type { Context } from '@opentelemetry/api';
import type { Operation } from '../hooks/operation.ts';
import { followOutcome } from '../hooks/outcome.ts';
import { type Interceptor, safely } from '../hooks/patching.ts';
import {
  beginEvent,
  beginOperation,
  endOperation,
  type Request,
  type Subject,
  subjectOf,
  watchResults,
} from './graphql-spans.ts';

/** For an executor that gets its request as its first argument, or else for one that is bound to a `known` subject. */
type Executing = (known?: Subject) => Interceptor<unknown>;

/** `onResult` hears of the result before the app does. */
function executing(
  begin: (subject: Subject) => Operation | undefined,
  onResult?: (result: unknown, subject: Subject, operation: Operation) => void,
): Executing {
  return (known) => (original, receiver, args) => {
    const subject = known ?? safely(subjectOf)(args[0] as Request) ?? {};
    const operation = begin(subject);
    if (operation === undefined) return original.apply(receiver, args);
    return followOutcome(
      () => engine.runIn(operation.context, original, receiver, args),
      (thrown, result) => {
        onResult?.(result, subject, operation);
        endOperation(operation, thrown, result);
      },
    );
  };
}

function beginResult(subject: Subject, parent?: Context): Operation | undefined {
  return (subject.type === 'subscription' ? beginEvent : beginOperation)(subject, parent);
}

export const execute: Executing = executing(beginResult);
export const subscribe: Executing = executing(beginOperation);
/** For an executor whose later results pass through nothing else that is patched. */
export const executeOrSubscribe: Executing = executing(beginOperation, (results, subject, { context }) =>
  watchResults(results, () => beginResult(subject, context)),
);
