/** State that outlasts its page: a form that is half filled in, an upload under way, a table that was opened. */
import { createContext, use, useState, useSyncExternalStore, type ReactNode, type SetStateAction } from "react";

function createStore() {
  const listeners = new Set<() => void>();
  return {
    values: new Map<string, unknown>(),
    notify: () => listeners.forEach((listener) => listener()),
    subscribe: (listener: () => void) => {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

const KeptContext = createContext(createStore());

/** All is dropped with this, so that nothing is left for whoever signs in next. */
export function KeptProvider({ children }: { children: ReactNode }) {
  const [store] = useState(createStore);
  return <KeptContext value={store}>{children}</KeptContext>;
}

/** Like `useState`, but shared by name. The setter still works after its component has gone. */
export function useKept<T>(name: string, initial: T) {
  const { values, notify, subscribe } = use(KeptContext);
  const kept = useSyncExternalStore(subscribe, () => values.get(name) as T | undefined);
  function set(next: SetStateAction<T>) {
    values.set(name, next instanceof Function ? next((values.get(name) as T | undefined) ?? initial) : next);
    notify();
  }
  return [kept ?? initial, set] as const;
}
