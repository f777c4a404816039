// The error in a line about a failure.
import type { ErrorDetails } from '@callsight/core';
import { formatStack, whenRepeated } from '@callsight/core/internal';
import { stdSerializers } from 'pino';

export interface ErrorField {
  readonly type: string;
  readonly message: string;
  readonly stack: string;
  readonly code: string | number | undefined;
}

const MAX_CLASSES = 256;
const prototypes = new Map<string, object>();
/** The one that is being written. */
let latest: ErrorField | undefined;

function prototypeFor(type: string): object {
  let prototype = prototypes.get(type);
  if (prototype === undefined) {
    if (prototypes.size >= MAX_CLASSES) prototypes.clear();
    const named = Object.defineProperty(class extends Error {}, 'name', { value: type });
    prototype = Object.defineProperty(named.prototype, 'name', { value: type, writable: true });
    prototypes.set(type, prototype);
  }
  return prototype;
}

/** The redacted details in the guise of an error of their class, since that is what an app's serializer expects. */
export function errorField(details: ErrorDetails): ErrorField {
  const error = Object.create(prototypeFor(details.type));
  error.type = details.type;
  error.message = details.message;
  error.stack = formatStack(details);
  error.code = details.code;
  latest = error;
  return error;
}

/** From Node 21. It spares escaping a stack again. */
const { rawJSON } = JSON as { rawJSON?(json: string): object };
const escaped = whenRepeated((stack) => rawJSON?.(JSON.stringify(stack)));

/** Gives what pino's serializer does. Ours needs no search for causes and other properties, which is most of its work. */
export function serializeError(error: Error): object {
  if (latest === undefined || (error as object) !== latest) return stdSerializers.err(error);
  const { type, message, stack, code } = latest;
  return { type, message, stack: escaped(stack) ?? stack, code };
}
