import type { Settings } from '../config/model/settings.ts';
import { formatMessage, randomSender } from '../share/message.ts';
import { RedisChannel } from '../share/redis-channel.ts';
import { after } from '../support/timers.ts';
import type { Finding } from './probe.ts';

/** Subscribes to the channel of `sampling.share`, and waits to hear a message of its own that has no ids. */
export function checkShare({ share }: Settings, timeoutMs: number): Promise<Finding[]> {
  if (typeof share !== 'string') return Promise.resolve([]);
  const text = formatMessage({ from: randomSender(), ids: [] });
  let others: number | undefined;
  let heard = false;
  return new Promise((resolve) => {
    const end = (level: Finding['level'], message: string): void => {
      timeout.cancel();
      channel.close();
      resolve([{ level, subject: 'share', message }]);
    };
    const fail = (cause: string): void => end('FAIL', `rescues cannot be shared through ${channel.name}: ${cause}`);
    const check = (): void => {
      const where = channel.server.isCluster ? ' on this node of the cluster' : '';
      if (heard && others !== undefined)
        end('ok', `${channel.name} carries messages. Other listeners${where}: ${others}`);
    };
    const timeout = after(timeoutMs, () => fail(`no answer within ${timeoutMs / 1000} s`), { keepAlive: true });
    const channel: RedisChannel = new RedisChannel(share, {
      up: () =>
        channel.publish(text, (fault, receivers = 1) => {
          others = receivers - 1;
          if (fault === undefined) check();
          else fail(fault);
        }),
      down: fail,
      replica: () => fail('it is a replica, which passes no message to its primary. Name the primary'),
      message(message): void {
        heard ||= message === text;
        check();
      },
      skipped(): void {},
    });
  });
}
