// Lua scripts for what BullMQ has no command for. They rely on the layout of BullMQ's keys, as its
// own scripts do. ARGV[1] of each script is the start of the queue's keys, to which a job's id is
// added.
//
// A Redis that is out of memory refuses a script only if the script's first write may add data. So
// the scripts that make room, or keep a job alive, begin with a write that removes data.

/** A Lua script. Its `keys` are names of the queue's keys. */
export interface Script {
  readonly name: string;
  readonly keys: readonly string[];
  readonly lua: string;
}

/** Stands in `keys` for the stream of the interrupt channel. */
export const INTERRUPTS = "interrupts";

/**
 * Gives the id of the queue's last event. It names more keys than it reads, so
 * that a Redis Cluster objects here if they do not share a slot.
 */
export const LAST_EVENT: Script = {
  name: "executorsLastEvent",
  keys: ["events", "meta", "active", INTERRUPTS],
  lua: `
local last = redis.call("XREVRANGE", KEYS[1], "+", "-", "COUNT", 1)[1]
return last and last[1] or "0-0"`,
};

/**
 * Takes a count, that many job ids, and then event ids. BullMQ removes chosen
 * jobs only one by one, with a command and an event for each.
 */
export const REMOVE_FINISHED: Script = {
  name: "executorsRemoveRead",
  keys: ["completed", "failed", "events"],
  lua: `
for i = 3, #ARGV do
  local id = ARGV[i]
  if i > ARGV[2] + 2 then
    redis.call("XDEL", KEYS[3], id)
  elseif redis.call("ZREM", KEYS[1], id) == 1 or redis.call("ZREM", KEYS[2], id) == 1 then
    redis.call("DEL", ARGV[1] .. id, ARGV[1] .. id .. ":logs")
  end
end`,
};

/**
 * Marks a job as cancelled. Takes the job's id, its new data, an event's name or "", and how many
 * events to keep. An interrupt is written twice: as an event, which reaches the node quickly, and
 * as a field of the job, for a node that has missed the event.
 */
export const CANCEL: Script = {
  name: "executorsCancel",
  keys: [INTERRUPTS],
  lua: `
local job = ARGV[1] .. ARGV[2]
if redis.call("HDEL", job, "data") == 0 then return end
redis.call("HSET", job, "data", ARGV[3])
if ARGV[4] ~= "" and redis.call("HSET", job, "interrupted", 1) == 1 then
  redis.call("XADD", KEYS[1], "MAXLEN", "~", ARGV[5], "*", "event", ARGV[4], "jobId", ARGV[2])
end`,
};

/** Takes a job's id, and gives the reason for which its last attempt failed, if one has. */
export const LAST_FAILURE: Script = {
  name: "executorsLastFailure",
  keys: ["meta"],
  lua: `return redis.call("HGET", ARGV[1] .. ARGV[2], "failedReason")`,
};

/** What {@linkcode RENEW_LOCKS} says of one job. */
export type LockState = "held" | "interrupted" | "lost";

/**
 * Takes a lock's duration, and then for each job its id, its token, and whether its lock has had
 * time to expire. The node locks such a job again if no other node holds it, whether the job is
 * still among the active jobs or has been requeued after a stall.
 */
export const RENEW_LOCKS: Script = {
  name: "executorsRenewLocks",
  keys: ["active", "wait", "stalled"],
  lua: `
local function takeBack(id, job)
  if redis.call("LREM", KEYS[1], 1, id) == 0 then
    if redis.call("LREM", KEYS[2], 1, id) == 0 then return false end
    redis.call("HINCRBY", job, "stc", -1)
    redis.call("HDEL", job, "defa")
  end
  return redis.call("LPUSH", KEYS[1], id)
end
local states = {}
for i = 3, #ARGV, 3 do
  local id, token, job = ARGV[i], ARGV[i + 1], ARGV[1] .. ARGV[i]
  local holder, state = redis.call("GET", job .. ":lock"), "lost"
  if holder == token or (not holder and ARGV[i + 2] == "true" and takeBack(id, job)) then
    redis.call("DEL", job .. ":lock")
    redis.call("SET", job .. ":lock", token, "PX", ARGV[2])
    redis.call("SREM", KEYS[3], id)
    state = redis.call("HGET", job, "interrupted") and "interrupted" or "held"
  end
  table.insert(states, state)
end
return states`,
};

/**
 * Takes a job's id, its token, and replies. As BullMQ's `updateProgress`, but it adds all of the
 * replies or none. If the caller does not hold the job's lock, it adds none and gives 0.
 */
export const ADD_PROGRESS: Script = {
  name: "executorsAddProgress",
  keys: ["events", "meta"],
  lua: `
local job = ARGV[1] .. ARGV[2]
if redis.call("GET", job .. ":lock") ~= ARGV[3] then return 0 end
local kept = redis.call("HGET", KEYS[2], "opts.maxLenEvents") or 10000
for i = 4, #ARGV do
  redis.call("XADD", KEYS[1], "MAXLEN", "~", kept, "*", "event", "progress", "jobId", ARGV[2], "data", ARGV[i])
end
redis.call("HSET", job, "progress", ARGV[#ARGV])
return 1`,
};

/**
 * Takes an age in milliseconds, the node's time, and the most jobs to remove. Gives how many it
 * removed. BullMQ's `removeOnFail` acts only when another job fails, its `clean` can be refused by
 * a full Redis, and both leave the events. Before 6.2, Redis cannot trim events by age.
 */
export const REMOVE_EXPIRED: Script = {
  name: "executorsRemoveExpired",
  keys: ["completed", "failed", "events", INTERRUPTS],
  lua: `
local function before(now) return string.format("%d", math.max(0, now - ARGV[2])) end
local count = 0
for i = 1, 2 do
  for _, id in ipairs(redis.call("ZRANGEBYSCORE", KEYS[i], 0, before(ARGV[3]), "LIMIT", 0, ARGV[4])) do
    redis.call("DEL", ARGV[1] .. id, ARGV[1] .. id .. ":logs")
    count = count + redis.call("ZREM", KEYS[i], id)
  end
  redis.pcall("XTRIM", KEYS[i + 2], "MINID", before(redis.call("TIME")[1] * 1000))
end
return count`,
};
