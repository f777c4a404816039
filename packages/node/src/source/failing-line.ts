import type { FinishedSpan } from '@callsight/otel/internal';
import type { Attributes } from '@opentelemetry/api';
import { parseFrame } from './frames.ts';
import { remembering } from './remember.ts';

const FRAME = '\n    at ';
const MAX_REMEMBERED_STACKS = 256;
const MAX_LINES = 300;

/** The frames alone, so that errors whose messages differ by an id share an answer. A message may itself quote a stack. */
function framesOf({ 'exception.stacktrace': stack, 'exception.message': message }: Attributes): string | undefined {
  if (typeof stack !== 'string') return undefined;
  const quote = typeof message === 'string' && message.includes(FRAME) ? message : '';
  const quoteAt = stack.indexOf(quote);
  const start = stack.indexOf(FRAME, quoteAt < 0 ? 0 : quoteAt + quote.length);
  return start < 0 ? undefined : stack.slice(start);
}

/** Gives a span with an `exception` event the first frame of its stack for which `pathOf` has a path. */
export function failingLineMarker(pathOf: (file: string) => string | undefined): (span: FinishedSpan) => void {
  const marksFor = remembering(MAX_REMEMBERED_STACKS, (frames): Attributes | undefined => {
    for (const text of frames.split('\n', MAX_LINES)) {
      const frame = parseFrame(text);
      const path = frame && pathOf(frame.file);
      if (frame && path) return { 'callsight.error.file': path, 'callsight.error.line': frame.line };
    }
    return undefined;
  });
  return (span) => {
    if (span.events.length === 0) return;
    // Earlier ones were recorded and survived.
    const attributes = span.events.findLast(({ name }) => name === 'exception')?.attributes;
    const frames = attributes && framesOf(attributes);
    const marks = frames && marksFor(frames);
    // A copy, since spans may share their attributes.
    if (marks) span.attributes = { ...span.attributes, ...marks };
  };
}
