import type { Meter } from '@opentelemetry/api';
import type { Instrumentation } from '@opentelemetry/instrumentation';
import type { AppPackages } from '../../host/app-packages.ts';

/** Whether the instrumentation is on. A patch stays for good, because an app may have several copies of a module. */
export type IsOn = () => boolean;

/** A change to a module, made as it loads. */
export interface Patch<Exports = never> {
  readonly package: string;
  /** Default: those that the library takes of this package. */
  readonly versions?: string;
  /** A file of the package other than its main one. */
  readonly file?: string;
  /** Set for a file that only the package itself loads, by `require`. That spares the app the hook for imports. */
  readonly isRequired?: boolean;
  /**
   * Set for a file of an ES module that a CommonJS app may `require`, which Node 20 shows to no hook. The file is then
   * required after its package, so the patch can change only prototypes.
   */
  readonly isRequiredEsm?: boolean;
  /** What it returns, if anything, takes the place of the exports. */
  apply(exports: Exports, isOn: IsOn): unknown;
}

/** A library that callsight can instrument. It is hooked in one or more of the last four ways, of which earlier is better. */
export interface Library {
  /** What `disabledInstrumentations` calls it. An instrumentation of this name that the app passes replaces it. */
  readonly name: string;
  /** The versions that it takes, by package. The app has the library if it has any of these. Node's own have none. */
  readonly packages: Readonly<Record<string, string>>;
  /** What it must not record, in the words of the manual's table. */
  readonly omits: string;
  /** The packages of the instrumentations that take its place, also if the app only lists them. */
  readonly replacedBy?: readonly string[];
  /** Whether the app has it, for a package that is found in every app because callsight depends on it. */
  isInApp?(app: AppPackages): boolean;
  /**
   * Subscribes to the library's own channels or sets its own hook, and returns the way back. It is called whether or not
   * the library is found, since a bundle hides its packages, so it must cost next to nothing.
   */
  attach?(app: AppPackages): () => void;
  /** Its official instrumentation, which does not reach a copy that is installed under an alias. */
  official?(): Instrumentation;
  readonly patches?: readonly Patch[];
  /** Begins its metrics, and returns the way to stop. It is called only if metrics are exported. */
  measure?(meter: Meter): () => void;
}

export const PREFIX = '@opentelemetry/instrumentation-';
