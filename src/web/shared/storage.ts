/** A remembered text. Browsers may refuse storage, and the pages then work without it. */
export function stored(area: "localStorage" | "sessionStorage", name: string) {
  const key = `connect-gateway:${name}`;
  return {
    read(): string | undefined {
      try {
        return window[area].getItem(key) ?? undefined;
      } catch {
        return undefined;
      }
    },
    write(value: string | undefined) {
      try {
        if (value === undefined) window[area].removeItem(key);
        else window[area].setItem(key, value);
      } catch {
        // The value lasts until the page is closed.
      }
    },
  };
}

/** Removes some of what the two pages and GraphiQL have stored. Other applications may share the origin. */
export function forget(area: "localStorage" | "sessionStorage", isForgotten: (key: string) => boolean) {
  try {
    for (const key of Object.keys(window[area]))
      if (/^(connect-gateway|graphiql):/.test(key) && isForgotten(key)) window[area].removeItem(key);
  } catch {
    // Nothing is stored where storage is refused.
  }
}
