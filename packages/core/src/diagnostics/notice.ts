import { describeError } from '../privacy/error-details.ts';
import { redactText } from '../privacy/redact.ts';
import { standardStream } from '../runtime/descriptor.ts';
import { isNative } from '../runtime/inspect.ts';
import { LineWriter } from '../runtime/line-writer.ts';
import { state } from '../runtime/state.ts';
import type { NoticeCode } from './notice-codes.ts';

const MAX_NOTICES = 200;

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters to escape.
const CONTROL = /[\u0000-\u001f\u007f-\u009f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

/** Escapes control characters, so that text stays one line of text in a terminal. */
export function printable(text: string): string {
  return text.replace(CONTROL, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

let stderr: LineWriter | undefined;

/** Whether this is Node, and nothing collects what its console writes. */
function goesStraightToStderr(): boolean {
  const versions = Reflect.get(globalThis, 'process')?.versions;
  if (!versions?.uv || versions.bun || versions.deno) return false;
  const stream = standardStream<{ write: unknown }>(2);
  const isOriginal =
    console.error.name === 'error' && isNative(console.error) && Reflect.get(console, '_stderr') === stream;
  return isOriginal && stream?.write === stream?.constructor.prototype.write;
}

/** For a process that is about to be killed: writes the notices that wait. */
export function finishNotices(): void {
  stderr?.finish();
}

/** Writes one redacted line to stderr, which ends in its code. */
export function warn(code: NoticeCode, message: string): void {
  try {
    const line = `callsight: ${printable(redactText(message))} [${code}]`;
    if (goesStraightToStderr()) {
      // A line that the console has left waiting for a reader would keep the process alive.
      stderr ??= new LineWriter(2, () => {});
      stderr.write(`${line}\n`);
    } else console.error('%s', line);
  } catch {
    // There is nowhere left to report to.
  }
}

/** Writes one line to stderr, once for each code and subject, and at most 200 lines in all. */
export function notice(code: NoticeCode, message: string, subject?: string): void {
  const { noticed } = state;
  const key = subject === undefined ? code : `${code}:${subject}`;
  if (noticed.has(key) || noticed.size > MAX_NOTICES) return;
  noticed.add(key);
  if (noticed.size > MAX_NOTICES) warn('too-many-notices', `more than ${MAX_NOTICES} notices; the rest are not shown`);
  else warn(code, message);
}

/** Reports, once, a fault in `what` that must not reach the app. */
export function reportFault(what: string, error: unknown): void {
  try {
    const { type, message } = describeError(error);
    const named = type === '_OTHER' ? '' : `${type}: `;
    notice('fault', `${what} failed, and the app goes on: ${named}${message}`, `${what}:${type}`);
  } catch {
    // The stack is exhausted; the app's own call is about to say so.
  }
}

/** Keeps the rejection of a callback that turned out to be asynchronous from going unhandled. */
export function containRejection(what: string, result: unknown): boolean {
  if (!(result instanceof Promise)) return false;
  result.catch((error: unknown) => reportFault(what, error));
  return true;
}
