import { expect, it } from "vitest";
import { range } from "../graph/graph.js";
import { CREATE, inputOf, isJobStart, setUpRoom, TODAY } from "./support.js";

/** The structure that Connect was sent, with each item as its place among `items`. */
async function layoutOf(room, items, order) {
  const batch = await room.create(order);
  expect(batch.status).toBe("READY");
  await room.discard(batch);
  return room.connect.calls
    .findLast(isJobStart)
    .body.jobs.map(({ segments }) =>
      segments[0].documentsets[0].documents.map(({ documentpages }) =>
        documentpages.map(({ contentitem }) => items.indexOf(String(contentitem))),
      ),
    );
}

it.each(["2019.1", "2024.2"])("sorts by value across sets, on %s", async (version) => {
  const room = await setUpRoom({ sandbox: { version } });
  const columns = { Due: "CURRENCY", Sent: "DATETIME" };
  const first = await room.write(
    [
      { Due: "100.00", Sent: "1969-01-01T00:00:00Z", Code: "10" },
      { Due: "9.50", Sent: "2024-05-01T00:00:00Z", Code: "9" },
    ],
    columns,
  );
  const second = await room.write([{ Due: "20", Code: "011" }], { Due: "INTEGER" });
  const orderOf = async (orderBy) => (await layoutOf(room, [...first.items, ...second.items], { orderBy })).flat(2);
  expect(await orderOf({ field: "Due" })).toEqual([1, 2, 0]);
  expect(await orderOf({ field: "Sent", direction: "DESC" })).toEqual([1, 0, 2]);
  expect(await orderOf({ field: "Code" })).toEqual([2, 0, 1]);
  expect(await orderOf({ field: "Code", type: "INTEGER" })).toEqual([1, 0, 2]);
  expect(await orderOf({ field: "Code", numeric: true })).toEqual([1, 0, 2]);
});

it("puts only exactly equal values in one envelope, and never missing ones", async () => {
  const room = await setUpRoom();
  const people = [
    ["Ada", "Main"],
    ["ADA", "Main"],
    ["Ada ", "Main"],
    ["Adá", "Main"],
    ["a|b", "c"],
    ["a", "b|c"],
    ["", "Main"],
    ["", "Main"],
    [" ", "Main"],
    [" ", "Main"],
    ["Ada", "Main"],
  ];
  const named = await room.write(people.map(([Who, Street]) => ({ Who, Street })));
  const nameless = await room.write([{ Street: "Main" }, { Street: "Main" }]);
  const documentBy = [{ field: "Who" }, { field: "Street" }];
  const [documents] = await layoutOf(room, [...named.items, ...nameless.items], { documentBy });
  expect(documents).toHaveLength(12);
  expect(documents.filter(({ length }) => length > 1)).toEqual([[0, 10]]);
});

it("keeps an envelope whole when its letters disagree on the job", async () => {
  const room = await setUpRoom();
  const letters = [
    ["Bo", "NL", "2"],
    ["Ada", "BE", "4"],
    ["Bo", "BE", "3"],
    ["Cy", "", "5"],
    ["Di", "NL", "1"],
    ["Ed", "", "6"],
  ];
  const { items } = await room.write(letters.map(([Who, Country, Turn]) => ({ Who, Country, Turn })));
  const order = {
    orderBy: { field: "Turn" },
    documentBy: { field: "Who" },
    jobBy: { field: "Country", direction: "DESC" },
  };
  expect(await layoutOf(room, items, order)).toEqual([[[4], [0, 2]], [[1]], [[3], [5]]]);
});

it.each([3, 1001])("groups %i items by a property", async (size) => {
  const room = await setUpRoom();
  const set = await room.write(range(size));
  const items = await room.memberIds(`contentsets/${set.id}`);
  const updates = ["x", "X", "x"].map((value, n) => ({ id: Number(items[n]), properties: [{ name: "to", value }] }));
  await room.rest("PUT", "/entity/contentitems/properties", updates);
  room.connect.forgetCalls();
  const [documents] = await layoutOf(room, items, { documentBy: { property: "to" } });
  expect(documents.slice(0, 2)).toEqual([[1], [0, 2]]);
  expect(documents).toHaveLength(size - 1);
  expect(room.connect.callsTo("/entity").length).toBeLessThan(30);

  // What a server gives as the sort key of a missing property is not documented, so the search must find none.
  const searches = room.connect.callsTo("/entity/find").filter(({ body }) => body.sort[0]?.name === "to");
  const found = await Promise.all(
    searches.map(async ({ body }) => (await room.rest("PUT", "/entity/find", body)).json()),
  );
  expect(found.flat(2)).toHaveLength(size > 1000 ? 3 : 0);
});

it("refuses a field that no record has, and reserves nothing", async () => {
  const room = await setUpRoom();
  const set = await room.write([1]);
  const { code, message } = await room.error(CREATE, { input: inputOf({ documentBy: { field: "name" } }, TODAY) });
  expect([code, message]).toEqual(["BAD_USER_INPUT", expect.stringContaining('"name"')]);
  expect(await room.waiting()).toEqual(set.items);
});
