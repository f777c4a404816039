// What is recorded of the errors in a GraphQL result. Those that graphql itself makes quote the value at fault, which
// may be all of a variable or of a resolver's result.
import { readProperty } from '@callsight/core/internal';

/** Each matches the start of such a message, up to where a value may begin. */
const BEFORE_A_VALUE = [
  /^Variable "\$[^"]*" got invalid value/,
  /^(?:Variable|Argument) "[^"]*"(?: defined by fragment "[^"]*")? has invalid (?:default )?value(?: at [\w.[\]]+(?=:))?/,
  /^(?:\w+|Enum "\w+") cannot represent[\w -]*:/,
  /^Expected (?:value of )?(?:non-null )?type "[^"]*"(?: to include required field "\w+")?/,
  /^Argument "[^"]*" of type "[^"]*" has invalid value/,
  /^Expected a value of type "\w+" but received:/,
  /^Could not resolve the object type in possible types of \w+ for the value:/,
  /^Promises are not supported for resolving type of/,
  /^Expected `\w+\.\w+/,
  /^Abstract type "\w+" must resolve to an Object type at runtime for field "[\w.]+" with value/,
  /^Subscription field must return Async Iterable\. Received:/,
  /^Unexpected error value:/,
  /^Spreads "[^"]*" conflict because/,
  /^Fields "[^"]*" conflict because/,
  /^Syntax Error:/,
];
const NOT_IN_ENUM = /^Value ".*" (does not exist in "\w+" enum\.)/s;
/** An error is wrapped once for each executor that it passes. */
const MAX_WRAPPERS = 8;

function withoutValues(message: string): string {
  const tail = NOT_IN_ENUM.exec(message)?.[1];
  if (tail !== undefined) return `Value ? ${tail}`;
  const head = BEFORE_A_VALUE.map((pattern) => pattern.exec(message)?.[0]).find(Boolean);
  return head === undefined ? message : `${head} ?`;
}

/** The field at which an error arose, such as `cart.items.0.price`. One that refuses the whole request has none. */
export function pathOf(error: unknown): string | undefined {
  const path = readProperty(error, 'path');
  return Array.isArray(path) ? path.join('.') : undefined;
}

function thrownBy(error: unknown): unknown {
  let thrown = error;
  for (let depth = 0; depth < MAX_WRAPPERS && pathOf(thrown) !== undefined; depth++)
    thrown = readProperty(thrown, 'originalError') ?? thrown;
  return thrown;
}

/** The error to record: what the resolver threw, unless graphql has made it. A refusal counts as a 400. */
export function recordable(error: unknown): unknown {
  const isRefusal = pathOf(error) === undefined;
  const thrown = thrownBy(error);
  const given = String(readProperty(thrown, 'message'));
  const message = withoutValues(given);
  if (!isRefusal && message === given) return thrown;
  const code = readProperty(readProperty(error, 'extensions'), 'code');
  return Object.assign(new GraphQLError(message), { code, stack: undefined, status: isRefusal ? 400 : undefined });
}

/** The same for an error that an executor throws, in place of a result. */
export function recordableThrow(error: unknown): unknown {
  const given = String(readProperty(error, 'message'));
  const message = withoutValues(given);
  return message === given ? error : Object.assign(new GraphQLError(message), { stack: undefined });
}

/** Stands in for graphql's own class, under its name. */
class GraphQLError extends Error {
  override name = 'GraphQLError';
}
