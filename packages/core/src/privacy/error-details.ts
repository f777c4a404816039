import { classesOf, errorType, readProperty } from '../runtime/error-type.ts';
import { isObject } from '../runtime/inspect.ts';
import { whenRepeated } from '../runtime/repeated.ts';
import { originalStack } from '../runtime/source-location.ts';
import { state } from '../runtime/state.ts';
import type { ErrorDetails } from '../runtime/types.ts';
import { unsliced } from '../runtime/unsliced.ts';
import { safeText } from './redact.ts';

const MAX_MESSAGE = 2048;
const MAX_STACK = 8192;
const FRAME = '\n    at ';
const MAX_MEMBERS = 10;
const MAX_DEPTH = 8;
/** The most errors taken from one thrown value, causes and members included. */
const MAX_ERRORS = 20;

/** Each of messages, of lists of frames and of whole stacks. */
const MAX_REMEMBERED = 128;

/** `redact` with a memory of its latest answers, because in an outage every call fails with the same words. */
function remembering(redact: (text: string) => string): (text: string) => string {
  const answers = new Map<string, string>();
  let repeated = whenRepeated((text) => answers.get(text));
  let redaction = state.redaction;
  return (text) => {
    if (text.length > MAX_MESSAGE + MAX_STACK) return redact(text);
    if (redaction !== state.redaction) {
      answers.clear();
      repeated = whenRepeated((known) => answers.get(known));
      redaction = state.redaction;
    }
    let answer = repeated(text) ?? answers.get(text);
    if (answer === undefined) {
      if (answers.size >= MAX_REMEMBERED) answers.clear();
      answer = redact(text);
      answers.set(unsliced(text), answer);
    }
    return answer;
  };
}

// Apart, so that messages which differ by an id do not push out the frames that they share.
const safeMessage = remembering((text) => safeText(text, MAX_MESSAGE));
const safeFrames = remembering((text) => safeText(originalStack(text), MAX_STACK));
const safePlainStack = remembering((stack) => cutStack(stack, 0));

const NONE: readonly never[] = [];

type Mutable<T> = { -readonly [K in keyof T]: T[K] };

function membersOf(error: object, name: unknown, classes: readonly string[]): unknown[] | undefined {
  if (name !== 'AggregateError' && !classes.includes('AggregateError')) return undefined;
  const members = readProperty(error, 'errors');
  const length = isObject(members) ? readProperty(members, 'length') : undefined;
  if (typeof length !== 'number') return undefined;
  return Array.from({ length: Math.min(length, MAX_MEMBERS) }, (_, index) => readProperty(members as object, index));
}

/** `taken` has the errors so far, this one not yet among them. */
function describe(error: unknown, classes: readonly string[], depth: number, taken: unknown[]): ErrorDetails {
  const type = errorType(error, classes);
  taken.push(error);
  if (!isObject(error)) return { type, message: safeText(String(error), MAX_MESSAGE) };
  const name = readProperty(error, 'name');
  const message = readProperty(error, 'message');
  const stack = readProperty(error, 'stack');
  const code = readProperty(error, 'code');
  const details: Mutable<ErrorDetails> = { type, message: typeof message === 'string' ? safeMessage(message) : '' };
  if (typeof name === 'string' && name !== type) details.name = safeText(name, 128);
  if (typeof stack === 'string') details.stack = safeStack(stack, typeof message === 'string' ? message : '');
  if (typeof code === 'string') details.code = safeText(code, 128);
  else if (typeof code === 'number' && Number.isFinite(code)) details.code = code;

  const cause = readProperty(error, 'cause');
  const [inner] = cause == null ? NONE : describeInner(cause, depth, taken);
  if (inner !== undefined) details.cause = inner;
  const members = membersOf(error, name, classes);
  if (members) details.errors = members.flatMap((member) => describeInner(member, depth, taken));
  return details;
}

/** Gives nothing for a cause or a member that is past the bounds, or has been taken already. */
function describeInner(inner: unknown, depth: number, taken: unknown[]): readonly ErrorDetails[] {
  const fits = depth < MAX_DEPTH && taken.length < MAX_ERRORS && !(isObject(inner) && taken.includes(inner));
  return fits ? [describe(inner, classesOf(inner), depth + 1, taken)] : NONE;
}

/**
 * Takes the name, message, stack, code and causes of a thrown value, and nothing else. `DOMException` and V8's own
 * `stack` use getters, so getters for those five are run.
 */
export function describeError(thrown: unknown, classes: readonly string[] = classesOf(thrown)): ErrorDetails {
  return describe(thrown, classes, 0, []);
}

/** The message and the frames are cut apart, so that a huge message cannot push the frames out. */
function cutStack(stack: string, from: number): string {
  const frames = stack.indexOf(FRAME, from);
  if (frames < 0) return safeFrames(stack);
  return safeMessage(stack.slice(0, frames)) + safeFrames(stack.slice(frames));
}

function safeStack(stack: string, message: string): string {
  // A message may itself quote a stack, and then the frames begin after it.
  const messageAt = message.includes(FRAME) ? stack.indexOf(message) : -1;
  return messageAt < 0 ? safePlainStack(stack) : cutStack(stack, messageAt + message.length);
}

/** The stack with its causes and members, as one text. */
export function formatStack(details: ErrorDetails): string {
  const { name, type, message, stack, cause, errors = [] } = details;
  const title = type === '_OTHER' && name === undefined ? message : `${name ?? type}: ${message}`;
  // A message that was changed after the error was made is missing from its stack.
  const own = stack === undefined ? title : stack.includes(message.slice(0, 100)) ? stack : `${title}\n${stack}`;
  if (cause === undefined && errors.length === 0) return own;
  const parts = [own];
  errors.forEach((member, index) => {
    parts.push(`  [${index}] ${formatStack(member).replaceAll('\n', '\n  ')}`);
  });
  if (cause) parts.push(`Caused by: ${formatStack(cause)}`);
  return parts.join('\n');
}
