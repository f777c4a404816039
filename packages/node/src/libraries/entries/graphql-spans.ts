// One span for a GraphQL operation, whichever executor runs it.
import { readProperty } from '@callsight/core/internal';
import { EMPTY_CONTEXT, engine, inject } from '@callsight/otel/internal';
import { type Context, SpanKind, trace } from '@opentelemetry/api';
import { Operation, type OperationType, operationType } from '../hooks/operation.ts';
import { intercept, safely } from '../hooks/patching.ts';
import { pathOf, recordable, recordableThrow } from './graphql-errors.ts';

interface Definition {
  readonly kind?: string;
  readonly operation?: string;
  readonly name?: { readonly value?: string };
}

/** The arguments of `execute`, of which nothing else is read. */
export interface Request {
  readonly document?: { readonly definitions?: readonly Definition[] };
  readonly operationName?: unknown;
}

/** Both are missing if the request does not single out an operation. */
export interface Subject {
  readonly type?: string | undefined;
  readonly name?: string | undefined;
}

interface Result {
  readonly errors?: unknown;
  readonly initialResult?: Result;
  readonly incremental?: readonly Result[];
  readonly completed?: readonly Result[];
}

const EXECUTED = operationType('graphql', SpanKind.INTERNAL, { isUnit: true });
/** It is the client's fault, so the request around it says whether it was handled. */
const REFUSED = operationType('graphql', SpanKind.INTERNAL);

/** The name comes from the document, since `operationName` may be any text. */
export function subjectOf(request: Request | undefined): Subject {
  const { document, operationName } = request ?? {};
  const all = Array.isArray(document?.definitions) ? document.definitions : [];
  const [found, other] = all.filter(
    (one) => one?.kind === 'OperationDefinition' && (operationName == null || one.name?.value === operationName),
  );
  return other ? {} : { type: found?.operation, name: found?.name?.value };
}

function begin(shape: OperationType, { type, name }: Subject, parent: Context): Operation | undefined {
  const title = type === undefined ? 'GraphQL Operation' : name === undefined ? type : `${type} ${name}`;
  return Operation.begin(shape, title, { 'graphql.operation.type': type, 'graphql.operation.name': name }, parent);
}

export function beginOperation(subject: Subject, parent: Context = engine.activeContext()): Operation | undefined {
  return begin(EXECUTED, subject, parent);
}

/** A subscription may last for days, so each of its events begins a trace, which links to the one that reads it. */
export function beginEvent(subject: Subject, reader: Context = engine.activeContext()): Operation | undefined {
  const operation = beginOperation(subject, EMPTY_CONTEXT);
  operation?.link([inject(reader)]);
  return operation;
}

/** Also those of the parts that `@defer` and `@stream` send. */
function errorsIn(result: Result | undefined): unknown[] {
  if (typeof result !== 'object' || result === null) return [];
  const parts = [result, result.initialResult, result.incremental, result.completed].flat();
  return parts.flatMap((part) => (Array.isArray(part?.errors) ? part.errors : []));
}

/** The first error that is not expected is the failure. */
function endWith(operation: Operation, errors: readonly unknown[]): void {
  if (errors.length > 0) operation.set('graphql.error.count', errors.length);
  const failed = errors.find((error) => operation.fail(recordable(error)));
  if (failed !== undefined) operation.set('graphql.error.path', pathOf(failed));
  operation.end();
}

export const endOperation: (operation: Operation, thrown: { error: unknown } | undefined, result: unknown) => void =
  safely((operation, thrown, result) => {
    // Executors give up with this when the client has gone.
    if (readProperty(thrown?.error, 'name') === 'AbortError') operation.set('callsight.disconnected', true);
    else if (thrown) operation.fail(recordableThrow(thrown.error));
    endWith(operation, errorsIn(result as Result));
  });

/** For results that come later, where nothing shows their start. One with errors gets a span that has no length. */
export const watchResults: (results: unknown, beginSpan: () => Operation | undefined) => void = safely(
  (results, beginSpan) => {
    if (typeof readProperty(results, 'next') !== 'function' || !Object.isExtensible(results)) return;
    const report = safely((step: unknown): void => {
      const errors = errorsIn(readProperty(step, 'value') as Result);
      const operation = errors.length > 0 ? beginSpan() : undefined;
      if (operation) endWith(operation, errors);
    });
    intercept(
      results as object,
      'next',
      () => true,
      (original, receiver, args) => {
        const next = original.apply(receiver, args);
        return next instanceof Promise ? next.then((step) => report(step) ?? step) : (report(next) ?? next);
      },
    );
  },
);

/** For a document that does not parse or is not valid. Outside a trace, that is a schema or a tool at work. */
export const reportRefusal: (request: Request | undefined, errors: unknown) => void = safely((request, errors) => {
  const parent = engine.activeContext();
  if (!Array.isArray(errors) || errors.length === 0 || trace.getSpan(parent) === undefined) return;
  const operation = begin(REFUSED, subjectOf(request), parent);
  if (operation) endWith(operation, errors);
});
