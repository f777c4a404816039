import type { Attributes } from '@opentelemetry/api';
import type { Instrumentation } from '@opentelemetry/instrumentation';
import { loadMongoDBInstrumentation } from '../../support/lazy.ts';
import type { Library } from '../hooks/library.ts';

const COLLECTION = 'db.collection.name';
/** The driver sends these to `$cmd`, with the name of the collection as the value of the command. */
const NAMES_A_COLLECTION = /^(?:aggregate|findAndModify|count|distinct)$/;

/** Without its collection, a masked `aggregate` of orders could not be told from one of users. Span names stay as they are. */
function mongoInstrumentation(): Instrumentation {
  const instrumentation = new (loadMongoDBInstrumentation().MongoDBInstrumentation)();
  type Describe = (connection: unknown, ns: unknown, command: Record<string, unknown>, operation: string) => Attributes;
  // Private methods, of the one version that the build takes in. It calls the second straight after the first.
  const describe: Describe = Reflect.get(instrumentation, '_getV4SpanAttributes');
  const nameOf: (attributes: Attributes) => string = Reflect.get(instrumentation, '_spanNameFromAttrs');
  let collection: unknown;
  Reflect.set(instrumentation, '_getV4SpanAttributes', (...args: Parameters<Describe>): Attributes => {
    const [, , command, operation] = args;
    collection = NAMES_A_COLLECTION.test(operation) ? command[operation] : undefined;
    return describe.apply(instrumentation, args);
  });
  Reflect.set(instrumentation, '_spanNameFromAttrs', (attributes: Attributes): string => {
    const name = nameOf.call(instrumentation, attributes);
    if (typeof collection === 'string') attributes[COLLECTION] = collection;
    collection = undefined;
    return name;
  });
  return instrumentation;
}

export const mongodb: Library = {
  name: 'mongodb',
  packages: { mongodb: '>=3.3.0 <8' },
  omits: 'values',
  official: mongoInstrumentation,
};
