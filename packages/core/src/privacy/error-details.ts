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

type Mutable<T> = { -readonly [K in keyof T]: T[K] };

function membersOf(error: object, name: unknown): unknown[] | undefined {
  if (name !== 'AggregateError' && !classesOf(error).includes('AggregateError')) return undefined;
  const members = readProperty(error, 'errors');
  const length = isObject(members) ? readProperty(members, 'length') : undefined;
  if (typeof length !== 'number') return undefined;
  return Array.from({ length: Math.min(length, MAX_MEMBERS) }, (_, index) => readProperty(members as object, index));
}

/**
 * Takes the name, message, stack, code and causes of a thrown value, and nothing else. `DOMException` and V8's own
 * `stack` use getters, so getters for those five are run.
 */
export function describeError(thrown: unknown): ErrorDetails {
  const seen = new Set<unknown>();
  let taken = 0;

  function describe(error: unknown, depth: number): ErrorDetails {
    const type = errorType(error);
    taken++;
    if (!isObject(error)) return { type, message: safeText(String(error), MAX_MESSAGE) };
    seen.add(error);
    const [name, message] = [readProperty(error, 'name'), readProperty(error, 'message')];
    const [stack, code] = [readProperty(error, 'stack'), readProperty(error, 'code')];
    const details: Mutable<ErrorDetails> = {
      type,
      message: typeof message === 'string' ? safeMessage(message) : '',
    };
    if (typeof name === 'string' && name !== type) details.name = safeText(name, 128);
    if (typeof stack === 'string') details.stack = safeStack(stack, typeof message === 'string' ? message : '');
    if (typeof code === 'string') details.code = safeText(code, 128);
    else if (typeof code === 'number' && Number.isFinite(code)) details.code = code;

    const fits = (inner: unknown): boolean => depth < MAX_DEPTH && taken < MAX_ERRORS && !seen.has(inner);
    const cause = readProperty(error, 'cause');
    if (cause != null && fits(cause)) details.cause = describe(cause, depth + 1);
    const members = membersOf(error, name);
    if (members) details.errors = members.flatMap((member) => (fits(member) ? [describe(member, depth + 1)] : []));
    return details;
  }

  return describe(thrown, 0);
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
