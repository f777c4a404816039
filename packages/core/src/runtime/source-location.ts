import { shared } from './shared.ts';
import { captureFrames } from './stack-trace-limit.ts';

/** A place in the source. */
export interface SourceLocation {
  readonly file: string | undefined;
  readonly line: number | undefined;
  readonly column?: number;
}

/** What a host with files knows of the source. Each method remembers its answers, and may read a file the first time. */
export interface SourceFinder {
  /** `stack`, with each frame that has a source map at its original place. */
  mapStack(stack: string): string;
  /** The original place of `location`, or else `location` itself. */
  mapLocation(location: SourceLocation): SourceLocation;
  /** The path of one of the app's own files in its repository. */
  repositoryPath(file: string): string | undefined;
}

/** `start()` sets the finder. */
export const sources: { finder: SourceFinder | undefined } = shared('sources', () => ({ finder: undefined }));

/** A stack as it is exported. */
export function originalStack(stack: string): string {
  return sources.finder?.mapStack(stack) ?? stack;
}

// The helpers through which compilers, reflect-metadata and `compose` apply a decorator.
const HELPER_NAME = /(?:^|[ .])(?:_*(?:es|ts_)?[dD]ecorate\w*|_*apply_?\w*[dD]ec\w*|memberDec|get c|composed)(?: |$)/;
const HELPER_FILE =
  /node_modules[\\/](?:tslib|reflect-metadata|@swc[\\/]helpers|@babel[\\/]runtime|@oxc-project[\\/]runtime)[\\/]|^node:/;
const FRAME = /^\s*at (?:(.*?) \()?(.+?):(\d+):(\d+)\)?$/;

/** Takes the stack now and returns a function that gives its lines, since formatting is the costly part. */
function stackAbove(fn: object): () => string[] {
  const holder: { stack?: unknown } = {};
  captureFrames(holder, fn);
  return () => {
    try {
      return typeof holder.stack === 'string' ? holder.stack.split('\n') : [];
    } catch {
      return [];
    }
  };
}

function toPath(file: string): string {
  if (!file.startsWith('file://')) return file;
  try {
    return decodeURIComponent(new URL(file).pathname).replace(/^\/([A-Za-z]:)/, '$1');
  } catch {
    return file;
  }
}

/** Notes where `fn` was called from. The text of the stack is used because that is what source maps apply to. */
export function locationOf(fn: object): () => SourceLocation {
  let lines: (() => string[]) | undefined = stackAbove(fn);
  let place: SourceLocation = { file: undefined, line: undefined };
  return () => {
    for (const text of lines?.() ?? []) {
      const [, name = '', file, line, column] = FRAME.exec(text) ?? [];
      if (file === undefined || HELPER_NAME.test(name) || HELPER_FILE.test(file) || file.startsWith('eval at '))
        continue;
      place = { file: toPath(file), line: Number(line), column: Number(column) };
      break;
    }
    lines = undefined;
    return place;
  };
}

/** The name of the class whose constructor is running just above `fn`. */
export function constructingClass(fn: object): string | undefined {
  return /^\s*at new (\S+) /m.exec(stackAbove(fn)().join('\n'))?.[1];
}
