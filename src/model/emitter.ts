// The events of RDF/JS streams, with the methods of Node's `EventEmitter`, for hosts that have none.

type Name = string | symbol;
// biome-ignore lint/suspicious/noExplicitAny: as in Node, a listener says what its event gives
type Listener = (...values: any[]) => void;

interface Subscription {
  readonly listener: Listener;
  readonly isOnce: boolean;
}

/** An event emitter, as RDF/JS expects of a stream and of the result of changing a store. */
export class Emitter {
  #subscriptions: Map<Name, readonly Subscription[]> | undefined;

  on(name: Name, listener: Listener): this {
    return this.subscribe(name, listener, false, false);
  }

  addListener(name: Name, listener: Listener): this {
    return this.on(name, listener);
  }

  once(name: Name, listener: Listener): this {
    return this.subscribe(name, listener, true, false);
  }

  prependListener(name: Name, listener: Listener): this {
    return this.subscribe(name, listener, false, true);
  }

  prependOnceListener(name: Name, listener: Listener): this {
    return this.subscribe(name, listener, true, true);
  }

  off(name: Name, listener: Listener): this {
    const last = this.#of(name).findLast((subscription) => subscription.listener === listener);
    if (last) this.#drop(name, last);
    return this;
  }

  removeListener(name: Name, listener: Listener): this {
    return this.off(name, listener);
  }

  removeAllListeners(name?: Name): this {
    if (name === undefined) this.#subscriptions = undefined;
    else this.#subscriptions?.delete(name);
    return this;
  }

  /** Returns whether anything listened. An `error` that nothing listens for is thrown. */
  emit(name: Name, ...values: unknown[]): boolean {
    const subscriptions = this.#of(name);
    if (name === "error" && subscriptions.length === 0) throw values[0];
    for (const subscription of subscriptions) {
      if (subscription.isOnce) this.#drop(name, subscription);
      subscription.listener.apply(this, values);
    }
    return subscriptions.length > 0;
  }

  listeners(name: Name): Listener[] {
    return this.#of(name).map(({ listener }) => listener);
  }

  rawListeners(name: Name): Listener[] {
    return this.listeners(name);
  }

  listenerCount(name: Name): number {
    return this.#of(name).length;
  }

  eventNames(): Name[] {
    return [...(this.#subscriptions?.keys() ?? [])].filter((name) => this.listenerCount(name) > 0);
  }

  /** There is no limit to set. */
  setMaxListeners(_count: number): this {
    return this;
  }

  getMaxListeners(): number {
    return Infinity;
  }

  protected subscribe(name: Name, listener: Listener, isOnce: boolean, isFirst: boolean): this {
    const others = this.#of(name);
    this.#subscriptions ??= new Map();
    this.#subscriptions.set(name, others.toSpliced(isFirst ? 0 : others.length, 0, { listener, isOnce }));
    return this;
  }

  #of(name: Name): readonly Subscription[] {
    return this.#subscriptions?.get(name) ?? [];
  }

  #drop(name: Name, dropped: Subscription): void {
    const kept = this.#of(name).filter((subscription) => subscription !== dropped);
    this.#subscriptions?.set(name, kept);
  }
}
