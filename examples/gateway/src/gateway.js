// Takes GraphQL requests, and passes orders on over gRPC.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { promisify } from 'node:util';
import { credentials } from '@grpc/grpc-js';
import { createSchema, createYoga } from 'graphql-yoga';
import { ORDERS_ADDRESS, Orders } from './shared.js';

const orders = new Orders(ORDERS_ADDRESS, credentials.createInsecure());
const place = promisify(orders.place.bind(orders));

async function placeOrder(_root, order) {
  return (await place(order)).id;
}

const schema = createSchema({
  typeDefs: 'type Query { ready: Boolean } type Mutation { placeOrder(item: String!, email: String!): ID }',
  resolvers: { Mutation: { placeOrder } },
});
const server = createServer(createYoga({ schema, graphiql: false }));
await once(server.listen(Number(process.env.PORT ?? 4000), '127.0.0.1'), 'listening');
console.log(`Listening on http://127.0.0.1:${server.address().port}/graphql`);
