// BullMQ's telemetry hook is an option of each queue, which would have to be patched in. It also traces every poll,
// and records a job's result. So only its place for trace headers is used, in the format of bullmq-otel.
import { attempt, createSlot, readProperty } from '@callsight/core/internal';
import { EMPTY_CONTEXT, engine } from '@callsight/otel/internal';
import type { Attributes, Context } from '@opentelemetry/api';
import type { IsOn, Library } from '../hooks/library.ts';
import { BATCH_SIZE, MESSAGE_ID, Messaging, polling, textOf } from '../hooks/messaging.ts';
import { type Interceptor, intercept, isFirstSight, safely } from '../hooks/patching.ts';

interface JobOptions {
  readonly repeat?: unknown;
  readonly telemetry?: { readonly metadata?: string; readonly omitContext?: boolean };
}

/** A job as the app hands it over, alone or in a flow. */
interface NewJob {
  readonly name?: string;
  readonly queueName?: string;
  readonly opts?: JobOptions;
  readonly children?: readonly NewJob[];
}

interface Job extends NewJob {
  readonly id?: string;
  readonly attemptsMade?: number;
}

/** A queue, a worker or a producer of flows. */
interface Client {
  readonly name?: string;
  readonly opts?: { readonly telemetry?: unknown; readonly connection?: unknown };
  readonly jobsOpts?: JobOptions;
}

type Exports = Record<'Queue' | 'Worker' | 'FlowProducer' | 'QueueEvents', { readonly prototype: object }>;

const JOB_NAME = 'messaging.bullmq.job.name';
/** What a processor throws to put its job back. */
const PUTS_BACK = /^(?:Delayed|Waiting|WaitingChildren|RateLimit)Error$/;

const spans = new Messaging('bullmq', 'bullmq');
/** Of a job that has been processed, for the listeners that hear how it went. */
const contexts = createSlot<Context>();

/** `connection` is the options of a client, or a client that has them. */
function serverOf({ opts }: Client): Attributes {
  const options = readProperty(opts?.connection, 'options') ?? opts?.connection;
  const url = attempt(() => new URL(readProperty(options, 'url') as string));
  const host = url?.hostname ?? readProperty(options, 'host');
  if (typeof host !== 'string') return {};
  return { 'server.address': host, 'server.port': Number(url?.port ?? readProperty(options, 'port')) || 6379 };
}

/** A copy with the headers. Each round of a repeating job would get them, and join one trace for ever. */
function stamped(opts: JobOptions | undefined, metadata: string, client: Client): JobOptions | undefined {
  const own = opts?.telemetry ?? client.jobsOpts?.telemetry;
  if (own?.omitContext || own?.metadata || opts?.repeat || client.jobsOpts?.repeat) return opts;
  return { ...opts, telemetry: { ...own, metadata } };
}

function stampedJob(job: NewJob, metadata: string, client: Client): NewJob {
  const children = job.children?.map((child) => stampedJob(child, metadata, client));
  return { ...job, opts: stamped(job.opts, metadata, client), ...(children && { children }) } as NewJob;
}

function isJob(value: unknown): value is NewJob {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

/** `jobsIn` gives the jobs among the arguments, and `withJobs` the arguments that have those in their place. */
function sending(
  jobsIn: (args: unknown[]) => unknown,
  withJobs: (jobs: NewJob[], args: unknown[]) => unknown[],
): Interceptor<Client> {
  const begin = safely((client: Client, args: unknown[]) => {
    const jobs = jobsIn(args);
    // The app's own telemetry has the say, and BullMQ has its own words for wrong arguments.
    if (client.opts?.telemetry || !Array.isArray(jobs) || jobs.length === 0) return undefined;
    const queues = new Set(jobs.map((job) => client.name ?? job?.queueName));
    const operation = spans.send(queues.size === 1 ? [...queues][0] : undefined, {
      ...serverOf(client),
      ...(jobs.length === 1 ? { [JOB_NAME]: textOf(jobs[0]?.name) } : { [BATCH_SIZE]: jobs.length }),
    });
    return operation && { operation, jobs };
  });
  const stampAll = safely((jobs: unknown[], headers: object, client: Client, args: unknown[]): unknown[] => {
    if (Object.keys(headers).length === 0) return args;
    const metadata = JSON.stringify(headers);
    return withJobs(jobs.map((job) => (isJob(job) ? stampedJob(job, metadata, client) : job)) as NewJob[], args);
  });
  return (original, client, args) => {
    const begun = begin(client, args);
    if (begun === undefined) return original.apply(client, args);
    const { operation, jobs } = begun;
    return operation.perform(original, client, stampAll(jobs, operation.headers(), client, args) ?? args);
  };
}

const add = sending(
  ([name, , opts]) => [{ name, opts }],
  ([job], [name, data, , ...rest]) => [name, data, job?.opts, ...rest],
);
const addFlow = sending(
  ([flow]) => [flow],
  ([flow], [, ...rest]) => [flow, ...rest],
);
const addBulk = sending(
  ([jobs]) => jobs,
  (jobs, [, ...rest]) => [jobs, ...rest],
);

const beginJob = safely((worker: Client, job: Job) => {
  const headers = attempt(() => JSON.parse(job.opts?.telemetry?.metadata ?? '{}'));
  const attributes = {
    [MESSAGE_ID]: textOf(job.id),
    [JOB_NAME]: textOf(job.name),
    'messaging.bullmq.job.attempt': (job.attemptsMade ?? 0) + 1,
  };
  const operation = spans.process(worker.name, attributes, headers);
  if (operation !== undefined) contexts.set(job, operation.context);
  return operation;
});

function isFailure(error: unknown): boolean {
  const name = String(readProperty(error, 'name'));
  return !PUTS_BACK.test(name) && readProperty(error, 'message') !== 'bullmq:rateLimitExceeded';
}

const callProcessor: Interceptor<Client> = (original, worker, args) => {
  const operation = worker.opts?.telemetry ? undefined : beginJob(worker, args[0] as Job);
  return operation ? operation.handle(original, worker, args, isFailure) : original.apply(worker, args);
};

const run: Interceptor<Client> = (original, client, args) =>
  client.opts?.telemetry ? original.apply(client, args) : polling(original, client, args);

/** Listeners are the app's code, so they leave the loop's context: for that of their job, or else for none. */
const emit: Interceptor<Client> = (original, client, args) => {
  if (client.opts?.telemetry) return original.apply(client, args);
  const job = args[1];
  const context = typeof job === 'object' && job !== null ? contexts.get(job) : undefined;
  return engine.runIn(context ?? EMPTY_CONTEXT, original, client, args);
};

function patch({ Queue, Worker, FlowProducer, QueueEvents }: Exports, isOn: IsOn): void {
  if (!isFirstSight(Queue.prototype)) return;
  intercept(Queue.prototype, 'add', isOn, add);
  intercept(Queue.prototype, 'addBulk', isOn, addBulk);
  intercept(FlowProducer.prototype, 'add', isOn, addFlow);
  intercept(FlowProducer.prototype, 'addBulk', isOn, addBulk);
  intercept(Worker.prototype, 'callProcessJob', isOn, callProcessor);
  for (const { prototype } of [Worker, QueueEvents]) {
    intercept(prototype, 'run', isOn, run);
    intercept(prototype, 'emit', isOn, emit);
  }
  // For an app that takes its jobs itself.
  intercept(Worker.prototype, 'getNextJob', isOn, run);
  intercept(Worker.prototype, 'startStalledCheckTimer', isOn, run);
}

export const bullmq: Library = {
  name: 'bullmq',
  packages: { bullmq: '>=5.34 <7' },
  omits: 'the data and the result of a job',
  replacedBy: ['@appsignal/opentelemetry-instrumentation-bullmq'],
  patches: [{ package: 'bullmq', apply: patch }],
};
