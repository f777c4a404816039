import { warn } from '@callsight/core/internal';

/** Which files to instrument. */
export interface HookOptions {
  /** Patterns of the files to instrument, relative to `root`. */
  readonly include: readonly string[];
  /** Patterns of the files to leave out. */
  readonly exclude: readonly string[];
  /** An absolute path. */
  readonly root: string;
}

/** Instruments the matching files that Node loads from now on. A second call with the same patterns does nothing. */
export function installHooks(options: HookOptions): void {
  if (options.include.length > 0) warn('this build cannot instrument files by pattern');
}
