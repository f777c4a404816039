/** What a channel tells its owner. */
export interface ChannelListener {
  /** It is subscribed. */
  up(): void;
  down(cause: string): void;
  /** It works, but only the processes that use this very server hear it. */
  replica(): void;
  message(message: unknown): void;
  /** So many messages were let go unread. */
  skipped(count: number): void;
}

/** Called once, with the cause if the message did not go. `receivers` counts this process too. */
export type Published = (fault: string | undefined, receivers?: number) => void;

/** A broadcast between processes. None of its methods throws. */
export interface Channel {
  /** As it may be shown. */
  readonly name: string;
  /** Whether a message can be published. */
  readonly state: 'starting' | 'up' | 'down';
  publish(text: string, done: Published): void;
  /** Takes in what has arrived, and blocks this thread until `done`, for at most `timeoutMs`. Not every channel can. */
  block?(done: () => boolean, timeoutMs: number): void;
  close(): void;
}
