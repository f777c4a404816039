import { publishInlineRuntime } from './inline.ts';

export { annotate } from './call.ts';
export { compose, createDecorator, type Handler, type Invocation, type Next } from './create-decorator.ts';
export { type Observe, observe, observeAll } from './observe.ts';
export { addObserver } from './observers.ts';
export { unwrap } from './site.ts';
export type {
  Attributes,
  AttributesInput,
  AttributeValue,
  Call,
  CallEvent,
  Carrier,
  Decorator,
  Duration,
  ErrorDetails,
  Failure,
  LogLevel,
  ObserveOptions,
  Observer,
  ObserverOptions,
  Ratio,
  Rule,
  Site,
  SpanKind,
} from './types.ts';

// A bundle built with callsight/auto never imports callsight, and is observed once anything else does.
publishInlineRuntime();
