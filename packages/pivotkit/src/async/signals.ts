interface Watch {
  readonly callbacks: Set<() => void>;
  readonly listener: () => void;
}

/** Listens once to each signal, however many solves share it: Node warns of a leak at the eleventh listener. */
export class SignalWatcher {
  private readonly watches: Map<AbortSignal, Watch> = new Map();

  /** Returns the function that ends the watch. */
  watch(signal: AbortSignal, onAbort: () => void): () => void {
    const { callbacks, listener } = this.watches.get(signal) ?? this.beginWatch(signal);
    callbacks.add(onAbort);
    return (): void => {
      if (!callbacks.delete(onAbort) || callbacks.size > 0) return;
      signal.removeEventListener("abort", listener);
      this.watches.delete(signal);
    };
  }

  private beginWatch(signal: AbortSignal): Watch {
    const callbacks = new Set<() => void>();
    const listener = (): void => {
      for (const callback of callbacks) callback();
    };
    signal.addEventListener("abort", listener);
    this.watches.set(signal, { callbacks, listener });
    return { callbacks, listener };
  }
}
