import type { PlacedRule, RuleSet, SamplingSettings } from '@callsight/otel/internal';
import type { DiagLogLevel } from '@opentelemetry/api';
import type { DashboardOptions, FunctionOptions, Protocol, ShareChannel } from './options.ts';
import type { ConfigFile, Environment, Origin, PlainValues, Source } from './source.ts';

export type Signal = 'traces' | 'metrics' | 'logs';

export type PropagatorName = 'tracecontext' | 'baggage' | 'b3' | 'b3multi' | 'jaeger';

/** Where one signal goes. Plain data, because it crosses to the sending thread. */
export interface Destination {
  readonly protocol: Protocol;
  /** The whole address: with `/v1/<signal>` for HTTP, and always with a scheme. */
  readonly url: string;
  readonly headers: Readonly<Record<string, string>>;
}

/** How spans or log records gather. What is undefined is left to delivery. */
export interface Batching {
  readonly delayMs: number | undefined;
  readonly batchSize: number | undefined;
  readonly queueSize: number | undefined;
}

/** What only the standard `OTEL_*` variables can set. */
export interface SdkSettings {
  /** `OTEL_TRACES_SAMPLER`. */
  readonly sampler: RuleSet['sources']['standard'];
  readonly resourceAttributes: Readonly<Record<string, string>>;
  readonly propagators: readonly PropagatorName[];
  /** The HTTP methods that are recorded by name, if not the usual ones. */
  readonly knownMethods: readonly string[] | undefined;
  /** The level of OpenTelemetry's own diagnostics. */
  readonly diagLevel: keyof typeof DiagLogLevel | undefined;
  /** Whether each signal is printed, beside being sent or in its place. */
  readonly console: Readonly<Record<Signal, boolean>>;
  readonly batching: Readonly<Record<'traces' | 'logs', Batching>>;
  readonly metrics: { readonly intervalMs: number; readonly timeoutMs: number; readonly temporality: string };
  /** The limits that are set, under the names of the SDK's `SpanLimits`. */
  readonly spanLimits: Readonly<Record<string, number>>;
  /** Likewise, for its `LogRecordLimits`. */
  readonly logRecordLimits: Readonly<Record<string, number>>;
  /** The `OTEL_EXPORTER_OTLP_*` variables that take effect, without quotes. */
  readonly exporterEnv: Environment;
}

/** One of `functions`, with what follows from where it was written. */
export interface PlacedEntry extends Pick<PlacedRule, 'match' | 'file' | 'until' | 'place' | 'source'> {
  readonly options: FunctionOptions;
}

/** The options, the environment and the file, checked and merged. */
export interface Settings extends PlainValues {
  /** `OTEL_SDK_DISABLED`. */
  readonly disabled: boolean;
  /** A signal that is not sent over OTLP, as with `OTEL_LOGS_EXPORTER=none`, has none. */
  readonly destinations: Readonly<Record<Signal, Destination | undefined>>;
  readonly sampling: SamplingSettings;
  /** In the order in which they apply, so the last has the final word. */
  readonly functions: readonly PlacedEntry[];
  /** Jaeger's sampling strategies. */
  readonly remote: { readonly url: string; readonly intervalMs: number } | undefined;
  /** A checked `redis:` or `rediss:` URL, or the app's own channel. Show a URL only through `maskAddress`. */
  readonly share: string | ShareChannel | undefined;
  readonly shareWindowMs: number;
  readonly dashboard: DashboardOptions | undefined;
  readonly auto: {
    /** Patterns of the files to instrument, relative to `root`. */
    readonly include: readonly string[];
    readonly exclude: readonly string[];
    readonly root: string;
    /** The absolute path of the folder for rewritten files, `false` for none, or `undefined` for the usual one. */
    readonly cacheDir: string | false | undefined;
  };
  /** The absolute path of the config file that was read. */
  readonly configFile: string | undefined;
  readonly sdk: SdkSettings;
  /** Where a setting such as `serviceName` or `traces.endpoint` was set. One left at its default has no origin. */
  readonly setBy: Readonly<Record<string, Origin | undefined>>;
  /** What was merged, so that `sampling` and `functions` can be merged again when one part changes. */
  readonly inputs: {
    readonly options: Source;
    readonly environment: readonly Source[];
    readonly file: ConfigFile | undefined;
    readonly cwd: string;
  };
}
