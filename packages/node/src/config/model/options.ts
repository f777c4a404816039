import type { Duration, LogLevel, ObserveOptions } from '@callsight/core';
import type { SamplingOptions } from '@callsight/otel/internal';
import type { Instrumentation } from '@opentelemetry/instrumentation';
import type { Logger } from 'pino';

/** How telemetry is encoded and sent. */
export type Protocol = 'http/json' | 'http/protobuf' | 'grpc';

/** Where the dashboard listens. */
export interface DashboardOptions {
  /** 0 picks a free port. Default: 4320. */
  port?: number | undefined;
  /** Default: `127.0.0.1`. */
  host?: string | undefined;
  /** The address of Jaeger's own pages, for links to traces. Default: `http://localhost:16686`. */
  jaegerUrl?: string | undefined;
}

/** A channel of the app's own, on which processes tell each other of rescues. Each message must reach every subscriber. */
export interface ShareChannel {
  publish(message: string): unknown;
  /** May return a function that unsubscribes, or a promise of one. */
  subscribe(listener: (message: string) => void): unknown;
}

/** The `sampling` option of {@link start}. */
export interface StartSamplingOptions extends SamplingOptions {
  /** The address of Jaeger's sampling strategies. */
  remote?: string | undefined;
  /** The time between requests for them. Default: `'60s'`. */
  remoteInterval?: Duration | undefined;
  /**
   * Where processes tell each other of rescues, so that a failure's trace is whole across services: an address such as
   * `redis://:password@host:6379?channel=shop`, or a channel of your own. Default: `CALLSIGHT_SHARE`, else none.
   */
  share?: string | ShareChannel | undefined;
  /** How long a finished trace is held for another process to ask for it. Default: `'10s'`. */
  shareWindow?: Duration | undefined;
}

/** The options of `observe` that an entry of `functions` may set. */
export type FunctionOptions = Pick<
  ObserveOptions,
  'detail' | 'args' | 'result' | 'log' | 'spanKind' | 'root' | 'callback' | 'follow'
>;

interface FunctionSelector {
  /** A whole name, in which `*` stands for any run of characters. */
  match?: string | undefined;
  /** Only functions in these files, which are patterns as in `include`. */
  file?: string | readonly string[] | undefined;
  /** After this time the entry is passed over. As text it needs a zone: `'2027-01-05T12:00Z'`. Default: it never ends. */
  until?: string | Date | undefined;
}

/** One of `functions`: options for the observed functions that its `match` and its `file` select. It needs one of the two. */
export type FunctionEntry = FunctionOptions &
  FunctionSelector &
  ({ match: string } | { file: string | readonly string[] });

/** Options of {@link start}. Each comes before the environment, which comes before the config file. */
export interface StartOptions {
  /** Default: `OTEL_SERVICE_NAME`, else the file's, else the name in the app's `package.json`. */
  serviceName?: string | undefined;
  serviceVersion?: string | undefined;
  /** The collector's address. Default: `http://localhost:4318`, or port 4317 for gRPC. */
  endpoint?: string | undefined;
  /** Sent with each export, on top of `OTEL_EXPORTER_OTLP_HEADERS`. */
  headers?: Readonly<Record<string, string>> | undefined;
  /** Default: `'http/json'`. */
  protocol?: Protocol | undefined;
  /** Default: trace everything. */
  sampling?: StartSamplingOptions | undefined;
  /** Options for observed functions. Every entry that matches applies, later over earlier, and over the options in code. */
  functions?: readonly FunctionEntry[] | undefined;
  /**
   * The buckets of histograms. In Prometheus, an exponential one is a single series in place of up to 27. Default:
   * `OTEL_EXPORTER_OTLP_METRICS_DEFAULT_HISTOGRAM_AGGREGATION`, else `'explicit'`.
   */
  histograms?: 'explicit' | 'exponential' | undefined;
  /**
   * The folder for files that `include` has rewritten, or `false` to keep none. Default: `CALLSIGHT_CACHE_DIR`, else
   * `node_modules/.cache/callsight`.
   */
  cacheDir?: string | false | undefined;
  /** A path, or `false` to read none. Default: `CALLSIGHT_CONFIG`, else `callsight.yaml`, `.yml` or `.json`. */
  configFile?: string | false | undefined;
  /** The app's own pino logger, which gains trace ids and export. Default: JSON on stdout at `info`. */
  logger?: Logger<string, boolean> | Logger | undefined;
  /** More to redact: a string is part of a key, and a pattern applies to keys and to text. */
  redact?: readonly (string | RegExp)[] | undefined;
  /** Keys that redaction leaves alone, such as `'session.id'`. Default: none. */
  reveal?: readonly string[] | undefined;
  /** Whether a thrown value is a failure, for the functions that have no `isError` of their own. */
  isError?: ((error: unknown) => boolean) | undefined;
  /** Class names, codes and statuses of errors that are not failures, such as `['NotFoundError', '4xx']`. Default: none. */
  expectedErrors?: readonly (string | number)[] | undefined;
  /**
   * Which failures are logged and rescued. With `'unhandled'`, those whose request answers 5xx or whose job fails. With
   * `'escaped'`, those that leave the outermost observed call. Default: `'all'`.
   */
  errors?: 'all' | 'unhandled' | 'escaped' | undefined;
  /** Log lines at this level and above become events of their span, where Jaeger shows them. Default: `false`. */
  logEvents?: LogLevel | false | undefined;
  /**
   * OpenTelemetry instrumentations to run beside those that callsight picks for the app's libraries. One of the same
   * name replaces ours, and `false` turns them all off.
   */
  instrumentations?: readonly Instrumentation[] | false | undefined;
  /** Instrumentations to leave off, by short name, such as `['pg', 'express']`. Default: none. */
  disabledInstrumentations?: readonly string[] | undefined;
  /** The hosts that get trace headers and baggage with a request, such as `['*.internal']`. Default: `CALLSIGHT_PROPAGATE_TO`, else all. */
  propagateTo?: readonly string[] | undefined;
  /** Serve the live dashboard. Default: off, or `CALLSIGHT_DASHBOARD`. */
  dashboard?: boolean | DashboardOptions | undefined;
}
