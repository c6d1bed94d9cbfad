/** A set of whole numbers below a limit, which adds, removes and picks at random in constant time. */
export class IndexSet {
  /** The first `size` are the members, in no order. */
  readonly members: Int32Array;
  size = 0;
  private readonly places: Int32Array;

  constructor(limit: number) {
    this.members = new Int32Array(limit);
    this.places = new Int32Array(limit).fill(-1);
  }

  set(member: number, belongs: boolean): void {
    const place = this.places[member];
    if (belongs === place >= 0) return;
    if (belongs) {
      this.places[member] = this.size;
      this.members[this.size++] = member;
      return;
    }
    const last = this.members[--this.size];
    this.members[place] = last;
    this.places[last] = place;
    this.places[member] = -1;
  }

  /** The member that a random number in [0, 1) falls on. */
  pick(random: number): number {
    return this.members[Math.floor(random * this.size)];
  }
}
