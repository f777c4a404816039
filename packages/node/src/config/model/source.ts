import type { LogLevel } from '@callsight/core';
import type { ParsedRule } from '@callsight/core/internal';
import type { CheckedRule, SamplingSettings } from '@callsight/otel/internal';
import type { DashboardOptions, FunctionOptions, Protocol, ShareChannel, StartOptions } from './options.ts';

export type Environment = Readonly<Record<string, string | undefined>>;

/** Any of the fields of `T`. */
export type Some<T> = { readonly [K in keyof T]?: T[K] | undefined };

/** One of `sampling.rules`. It has a line when it was read from text. */
export interface WrittenRule extends CheckedRule {
  readonly line?: number;
}

/** One of `functions`, likewise. */
export interface WrittenEntry extends Pick<WrittenRule, 'match' | 'file' | 'until' | 'line'> {
  readonly options: FunctionOptions;
}

/** What can be set under `sampling`. Each field has a row in sources/sampling-table.ts. */
export interface SamplingValues {
  readonly default: ParsedRule;
  readonly rules: readonly WrittenRule[];
  readonly limits: Some<SamplingSettings['limits']>;
  readonly remote: string | undefined;
  readonly remoteInterval: number;
  readonly share: string | ShareChannel | undefined;
  readonly shareWindow: number;
}

/** The settings that the rest of callsight takes just as they were merged. A new one most likely belongs here. */
export interface PlainValues {
  readonly serviceName: string;
  readonly serviceVersion: string | undefined;
  readonly redact: readonly (string | RegExp)[];
  readonly reveal: readonly string[];
  readonly isError: StartOptions['isError'];
  readonly expectedErrors: readonly string[];
  readonly errors: NonNullable<StartOptions['errors']>;
  readonly logEvents: LogLevel | false;
  /** Short names, such as `pg`. */
  readonly disabledInstrumentations: readonly string[];
  /** Patterns of hosts, as `parseHostPattern` gives them. */
  readonly propagateTo: readonly string[];
  readonly histograms: 'explicit' | 'exponential';
  /** The level of the default logger. */
  readonly logLevel: string;
  /** Whether to deliver before SIGTERM or its like ends the process. */
  readonly deliverOnKill: boolean;
}

/** Every setting, checked. Each has a row in sources/setting-table.ts. */
export interface Values extends PlainValues {
  readonly endpoint: string;
  readonly protocol: Protocol;
  readonly headers: Readonly<Record<string, string>> | undefined;
  readonly sampling: Some<SamplingValues> | undefined;
  readonly functions: readonly WrittenEntry[] | undefined;
  readonly configFile: StartOptions['configFile'];
  readonly logger: StartOptions['logger'];
  readonly instrumentations: StartOptions['instrumentations'];
  readonly dashboard: false | DashboardOptions;
  readonly include: readonly string[];
  readonly exclude: readonly string[];
  readonly cacheDir: StartOptions['cacheDir'];
}

/** Where settings were written. */
export interface Origin {
  readonly kind: 'option' | 'variable' | 'file' | 'package';
  /** Such as `start()`, `OTEL_SERVICE_NAME` or `callsight.yaml`. */
  readonly name: string;
}

/** The settings of one origin. What it leaves out comes from the sources after it. */
export interface Source {
  readonly origin: Origin;
  readonly values: Some<Values>;
  /** The folder from which its paths start, if that is not the working folder. */
  readonly root?: string;
  /** True when `endpoint` is for one signal, and so already has its path. */
  readonly wholeEndpoint?: boolean;
  /** True when it sets the default ratio by other means, so that the sources after it must not. */
  readonly ownsRatio?: boolean;
}

/** A config file that was read and found good. */
export interface ConfigFile {
  readonly path: string;
  /** The path as messages show it. */
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly source: Source;
}

/** The first of `sources` that sets `key`. */
export function firstWith(sources: readonly Source[], key: keyof Values): Source | undefined {
  return sources.find(({ values }) => values[key] !== undefined);
}

/** Takes each field from the first object that sets it. */
export function mergeFields<T extends object>(objects: readonly (T | undefined)[]): T {
  const entries = objects.toReversed().flatMap((object) => Object.entries(object ?? {}));
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as T;
}

/** A setting as a message names it: `endpoint in start()`, or `OTEL_EXPORTER_OTLP_ENDPOINT`. */
export function describeOrigin({ kind, name }: Origin, setting: string): string {
  return kind === 'option' || kind === 'file' ? `${setting} in ${name}` : name;
}
