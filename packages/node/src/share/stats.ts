/** How the sharing of rescues between processes has gone. */
export interface ShareStats {
  /** Whether this process listens on the channel, its last message went, and the server is no replica. */
  readonly connected: boolean;
  /** Ids that this process has published, that wait to be, and that it has given up. */
  readonly sent: number;
  readonly waiting: number;
  readonly unsent: number;
  /** Ids from other processes. */
  readonly received: number;
  /** Received ids of which this process had a part. */
  readonly matched: number;
  /** Matched ids whose part was not exported, because of `sampling.limits.rescuesPerSecond`. */
  readonly refused: number;
  /** Messages that were ignored because they were not in callsight's format. */
  readonly malformed: number;
  /** Messages that were let go unread, in a flood. */
  readonly skipped: number;
  /** How far back finished traces are really held, in milliseconds. It is `shareWindow` unless memory runs short. */
  readonly reachMs: number;
}
