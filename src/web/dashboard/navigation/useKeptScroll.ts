import { useLayoutEffect, type RefObject } from "react";

const positions = new Map<string, { top: number; left: number }>();
const USER_EVENTS = ["wheel", "touchstart", "pointerdown", "keydown"];

/** Scrolls an element, or else the window, to where it stood when it last had this key. */
export function useKeptScroll(key: string, ref?: RefObject<HTMLElement | null>) {
  useLayoutEffect(() => {
    const element = ref?.current ?? document.documentElement;
    const listening = new AbortController();
    const { signal } = listening;
    const growth = new MutationObserver(restore);
    let wanted = positions.get(key);

    function save() {
      if (!wanted) positions.set(key, { top: element.scrollTop, left: element.scrollLeft });
    }
    function stopRestoring() {
      wanted = undefined;
      growth.disconnect();
    }
    // The content arrives in parts, so this is tried until there is enough of it, or the user takes over.
    function restore() {
      if (!wanted) return;
      element.scrollTo(wanted);
      if (Math.abs(element.scrollTop - wanted.top) < 1) stopRestoring();
    }

    if (wanted) growth.observe(element, { childList: true, subtree: true });
    restore();
    save();
    (ref ? element : window).addEventListener("scroll", save, { signal });
    for (const type of USER_EVENTS) {
      addEventListener(
        type,
        () => {
          stopRestoring();
          save();
        },
        { signal, capture: true, passive: true },
      );
    }
    return () => {
      listening.abort();
      growth.disconnect();
    };
  }, [key, ref]);
}
