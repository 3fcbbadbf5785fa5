import { onTestFinished, vi } from "vitest";

/** Gives the function that moves the calendar on. The clock keeps running, and so do timers. */
export function movableClock() {
  vi.useFakeTimers({ toFake: ["Date"], shouldAdvanceTime: true });
  onTestFinished(() => void vi.useRealTimers());
  return (ms) => void vi.setSystemTime(Date.now() + ms);
}

/** Gives the function that lets time pass at once, by the calendar and by `performance.now()`. Timers do not notice. */
export function passingTime() {
  const [moveCalendar, now] = [movableClock(), performance.now.bind(performance)];
  let passed = 0;
  performance.now = () => now() + passed;
  onTestFinished(() => void Reflect.deleteProperty(performance, "now"));
  return (ms) => {
    passed += ms;
    moveCalendar(ms);
  };
}
