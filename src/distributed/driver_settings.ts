// The settings of ioredis that BullMQ cannot work with, and what they become.

/** A blocking read outlasts any timeout, and replies must have their usual shapes. */
const REQUIRED = {
  commandTimeout: undefined,
  socketTimeout: undefined,
  replyMapping: "legacy",
  stringNumbers: false,
};

type Settings = Partial<Record<keyof typeof REQUIRED, unknown>>;

/** What is used here of a client that the user made. */
interface UserClient {
  readonly isCluster?: boolean;
  readonly options?: Settings & { redisOptions?: Settings };
  duplicate(...overrides: object[]): OwnClient;
}

/** A client that is made here, and so has to be disconnected here. */
export interface OwnClient {
  on(event: "error", listener: () => void): unknown;
  disconnect(): void;
}

/** Options for a connection, with the required settings in place of any others. */
export function withRequiredSettings(options: { url?: unknown }): object {
  const url = URL.parse(`${options.url}`);
  const inUrl = Object.keys(REQUIRED).filter((name) =>
    url?.searchParams.has(name)
  );
  if (!url || inUrl.length === 0) return { ...options, ...REQUIRED };
  // The driver lets a URL overrule the options beside it.
  for (const name of inUrl) url.searchParams.delete(name);
  return { ...options, ...REQUIRED, url: url.href };
}

/** If `connection` is a client that lacks the required settings, a copy of it that has them. */
export function correctedCopy(connection: object): OwnClient | undefined {
  if (!("duplicate" in connection && "defineCommand" in connection)) {
    return undefined;
  }
  const client = connection as unknown as UserClient;
  const { options = {} } = client;
  if (fits(options) && fits(options.redisOptions ?? {})) return undefined;
  const redisOptions = { ...options.redisOptions, ...REQUIRED };
  const copy = client.isCluster
    ? client.duplicate([], { ...REQUIRED, redisOptions })
    : client.duplicate(REQUIRED);
  // BullMQ passes its errors on while it is in use. Later ones come of closing it.
  copy.on("error", () => {});
  return copy;
}

function fits(settings: Settings): boolean {
  return Object.entries(REQUIRED).every(([name, value]) =>
    (settings[name as keyof Settings] ?? value) === value
  );
}
