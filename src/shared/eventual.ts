/** A value, or the promise of one. What is already known resolves at once, which saves a promise for each field. */
export type Eventual<T> = T | Promise<T>;

export const andThen = <T, U>(value: Eventual<T>, next: (value: T) => Eventual<U>): Eventual<U> =>
  value instanceof Promise ? value.then(next) : next(value);

/** A stopped request is answered with one error. Its fields wait for ever, since throwing would make an error for each. */
export const never = () => new Promise<never>(() => undefined);
