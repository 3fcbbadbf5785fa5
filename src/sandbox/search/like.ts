const ANY_RUN = Symbol("%");
const ANY_CHARACTER = Symbol("_");

/** SQL's LIKE, with a backslash to escape. Not a RegExp, which many wildcards would make very slow. */
export function likeMatcher(pattern: string): (text: string) => boolean {
  const tokens = (pattern.match(/\\?./gsu) ?? []).map((token) =>
    token === "%" ? ANY_RUN : token === "_" ? ANY_CHARACTER : token.replace(/^\\(?=.)/su, ""),
  );
  return (text) => {
    const characters = [...text];
    let token = 0;
    let position = 0;
    let lastRun: { token: number; position: number } | undefined;
    while (position < characters.length) {
      if (tokens[token] === ANY_RUN) {
        lastRun = { token: ++token, position };
      } else if (tokens[token] === ANY_CHARACTER || tokens[token] === characters[position]) {
        token++;
        position++;
      } else if (lastRun) {
        token = lastRun.token;
        position = ++lastRun.position;
      } else {
        return false;
      }
    }
    return tokens.slice(token).every((rest) => rest === ANY_RUN);
  };
}
