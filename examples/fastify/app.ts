import { setTimeout as sleep } from 'node:timers/promises';
import { observe } from 'callsight';
import { retry, TimeoutError, timeout, timeoutSignal } from 'callsight/policies';
import Fastify, { type FastifyReply, type FastifyRequest } from 'fastify';

class Weather {
  #requests = 0;

  /** Stands in for a remote service that drops every other request, and never answers about Atlantis. */
  @observe({ args: ['city'] })
  @retry({ attempts: 2, delay: '20ms' })
  @timeout('300ms')
  async forecast(city: string): Promise<string> {
    if (city === 'atlantis') await sleep(3_600_000, undefined, { signal: timeoutSignal() });
    if (++this.#requests % 2 === 1) throw new Error('Connection reset');
    return 'sunny';
  }
}

const weather = new Weather();
const app = Fastify();

app.get<{ Params: { city: string } }>('/forecast/:city', async (request, reply) => {
  try {
    return { forecast: await weather.forecast(request.params.city) };
  } catch (error) {
    if (error instanceof TimeoutError) return reply.code(504).send({ error: error.message });
    throw error;
  }
});

// A reply is a thenable. `observe` hands it back untouched.
app.get(
  '/health',
  observe(function health(_request: FastifyRequest, reply: FastifyReply) {
    return reply.send({ ok: true });
  }),
);

console.log(`Listening on ${await app.listen({ port: Number(process.env.PORT ?? 3000), host: '127.0.0.1' })}`);
