/** Turns a hang into a failure that says what was awaited. */
export function within(seconds, awaited, promise) {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`Waited ${seconds} s for ${awaited}.`)), seconds * 1000);
    promise.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
