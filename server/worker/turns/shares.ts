// Fair queueing by virtual time: each party has an account of the thread time
// that it has used, and the lowest goes next. Nobody can save up time while they ask for none.

/** A party that comes back this soon, as one does who sends experiment after experiment, keeps what it is owed. */
const GRACE_SECONDS = 1;
/** However much others are owed, a newcomer lets them catch up by no more than this, or than one turn of its own. */
const CATCH_UP_SECONDS = 1;

export interface Demand {
  /** Whether it could use another thread. */
  readonly waits: boolean;
  readonly turnSeconds: number;
}

interface Account {
  seconds: number;
  waits: boolean;
  waitedAt: number;
}

export class Shares<Party> {
  private readonly accounts = new Map<Party, Account>();
  /** What each party would have used if time could be shared perfectly. Newcomers start here. */
  private level = 0;
  private parties = 1;

  usedBy(party: Party): number {
    return this.accounts.get(party)?.seconds ?? this.level;
  }

  charge(party: Party, seconds: number): void {
    const account = this.accounts.get(party);
    if (account) account.seconds += seconds;
    this.level += seconds / this.parties;
  }

  /** `demands` has all who are at work or waiting now. */
  update(demands: ReadonlyMap<Party, Demand>, nowSeconds: number): void {
    let [lowest, highest] = [Infinity, this.level];
    for (const { seconds, waits } of this.accounts.values()) {
      if (waits) lowest = Math.min(lowest, seconds);
      highest = Math.max(highest, seconds);
    }
    // Time that nobody else wanted is no debt.
    this.level = lowest === Infinity ? highest : Math.max(this.level, lowest);
    this.parties = Math.max(1, demands.size);

    for (const party of demands.keys())
      if (!this.accounts.has(party))
        this.accounts.set(party, { seconds: 0, waits: false, waitedAt: -Infinity });
    for (const [party, account] of this.accounts) {
      const demand = demands.get(party);
      if (account.waits) account.waitedAt = nowSeconds;
      if (nowSeconds - account.waitedAt > GRACE_SECONDS) {
        const start = Math.min(this.level, lowest + Math.max(CATCH_UP_SECONDS, demand?.turnSeconds ?? 0));
        if (!demand && account.seconds <= this.level) this.accounts.delete(party);
        account.seconds = Math.max(account.seconds, start);
      }
      account.waits = demand?.waits ?? false;
    }
  }
}
