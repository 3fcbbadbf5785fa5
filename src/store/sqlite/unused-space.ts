/**
 * `secure_delete` overwrites a row where it lies. But when SQLite moves rows between pages, it can leave old copies in a
 * page's unused space, between the cell pointers and the cells (sqlite.org/fileformat.html, "B-tree Pages").
 * Only VACUUM would remove those, and it rewrites the whole file while no start can be recorded.
 */

const EVERY_BYTE = `X'${Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)).toString("hex")}'`;
const byteAt = (offset: number) => `(instr(${EVERY_BYTE}, substr(data, ${offset + 1}, 1)) - 1)`;
const shortAt = (offset: number) => `(${byteAt(offset)} * 256 + ${byteAt(offset + 1)})`;

/** A page that is no b-tree's starts with a page number, which below this cannot pass for a b-tree page's type. */
export const MAX_PAGES = 2 ** 25;

/** SQL that zeroes the unused space of the b-tree pages in a range. It writes only the pages that have something there. */
export const zeroUnusedSpace = (firstPage: number, lastPage: number) => `
WITH RECURSIVE numbers (number) AS (SELECT ${firstPage} UNION ALL SELECT number + 1 FROM numbers WHERE number < ${lastPage}),
gaps AS (
  SELECT pgno, data, iif(${byteAt(0)} IN (2, 5), 12, 8) + 2 * ${shortAt(3)} AS start, ${shortAt(5)} AS cells
  FROM numbers CROSS JOIN sqlite_dbpage ON pgno = number WHERE ${byteAt(0)} IN (2, 5, 10, 13)),
cleaned AS MATERIALIZED (
  SELECT pgno, CAST(substr(data, 1, start) || zeroblob(cells - start) || substr(data, cells + 1) AS BLOB) AS data
  FROM gaps WHERE cells > start AND substr(data, start + 1, cells - start) <> zeroblob(cells - start))
UPDATE sqlite_dbpage SET data = (SELECT data FROM cleaned WHERE pgno = sqlite_dbpage.pgno)
WHERE pgno IN (SELECT pgno FROM cleaned)`;
