// A firewall or proxy may drop a connection without a word, and TCP's keep-alive notices neither soon nor behind a
// proxy. So a quiet connection is pinged. If a ping or a query then stays unanswered, Postgres is asked on a new
// connection what that session is doing, because a query may rightly take minutes.
import type { Socket } from "node:net";
import { setImmediate as nextTurn } from "node:timers/promises";
import pg from "pg";

const QUIET_MS = 5000;
/** How long a transfer may stand still. The system's buffers hide a slow line's progress for a while. */
const STALLED_TRANSFER_MS = 120_000;

/** What Postgres says of a session. It is `lost` if it has gone, has nothing to do, or Postgres is silent too. */
type Activity = "working" | "transferring" | "lost" | "unknown";

interface Suspect {
  readonly pid: number;
  isStillSilent(): boolean;
}

/** A lost session is ended as well: it would keep its locks and its place among the connections. */
const ACTIVITY = `
  SELECT pid, CASE
    WHEN state = 'active' THEN CASE wait_event_type WHEN 'Client' THEN 'transferring' ELSE 'working' END
    WHEN state LIKE 'idle%' AND state_change < now() - interval '2 seconds'
      THEN CASE WHEN pg_terminate_backend(pid) IS NOT NULL THEN 'lost' END
    ELSE 'unknown' END AS activity
  FROM pg_stat_activity
  WHERE pid = ANY($1) AND pid <> pg_backend_pid() AND usename = session_user AND datname = current_database()`;

/** By URL. Connections fall silent together, and share one inquiry. */
const inquiries = new Map<unknown, { suspects: Suspect[]; answer: Promise<(pid: number) => Activity> }>();

async function inquire(settings: pg.ClientConfig, suspects: Suspect[]): Promise<(pid: number) => Activity> {
  const client = new pg.Client({ ...settings, query_timeout: QUIET_MS }).on("error", () => {});
  try {
    await client.connect();
    const pids = suspects.filter((suspect) => suspect.isStillSilent()).map(({ pid }) => pid);
    const { rows } = await client.query<{ pid: number; activity: Activity }>(ACTIVITY, [pids]);
    return (pid) =>
      rows.find((row) => row.pid === pid)?.activity ?? (pids.includes(pid) ? "lost" : "unknown");
  } catch (error) {
    // A refusal, such as that there are too many connections, says nothing of the others.
    return () => (error instanceof pg.DatabaseError ? "unknown" : "lost");
  } finally {
    inquiries.delete(settings.connectionString);
    void client.end();
    setTimeout(() => client.connection.stream.destroy(), QUIET_MS).unref();
  }
}

async function activityOf(settings: pg.ClientConfig, suspect: Suspect): Promise<Activity> {
  let inquiry = inquiries.get(settings.connectionString);
  if (!inquiry) {
    const suspects: Suspect[] = [];
    inquiry = { suspects, answer: inquire(settings, suspects) };
    inquiries.set(settings.connectionString, inquiry);
  }
  inquiry.suspects.push(suspect);
  return (await inquiry.answer)(suspect.pid);
}

/**
 * Breaks a connection that has gone silent, so that its queries fail and its holder connects again. `sessionPid` gives
 * null until the session has said which process it is.
 */
export function breakWhenSilent(
  client: pg.Client,
  settings: pg.ClientConfig,
  sessionPid: () => number | null,
): void {
  const socket = client.connection.stream as Socket;
  let pinging = false;
  let stalled = { bytes: 0, checks: 0 };

  async function check(): Promise<void> {
    const bytes = socket.bytesRead;
    const isStillSilent = (): boolean => socket.bytesRead === bytes && !socket.isPaused();
    // If it was this process that stood still, the answer may be waiting to be read.
    await nextTurn();
    if (socket.destroyed || socket.bytesRead !== bytes) return;
    if (socket.writableEnded) return void socket.destroy();
    if ((client as { readyForQuery?: boolean }).readyForQuery) {
      pinging = true;
      return client.query(";", () => (pinging = false));
    }

    const pid = sessionPid();
    const activity = pid === null ? "lost" : await activityOf(settings, { pid, isStillSilent });
    await nextTurn();
    const moved = bytes + socket.bytesWritten;
    const checks = activity === "transferring" && moved === stalled.bytes ? stalled.checks + 1 : 0;
    stalled = { bytes: moved, checks };
    if (isStillSilent() && (pinging || activity === "lost" || checks * QUIET_MS >= STALLED_TRANSFER_MS))
      socket.destroy(new Error("Connection terminated: Postgres stopped answering"));
    else socket.setTimeout(QUIET_MS);
  }

  socket.setTimeout(QUIET_MS).on("timeout", () => void check());
}
