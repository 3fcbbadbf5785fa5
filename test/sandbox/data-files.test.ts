import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import iconv from "iconv-lite";
import { expect, it } from "vitest";
import { startSandbox } from "./harness.js";

const CSV = 'Name,City,Code\nÅsa,"Malmö, Skåne",007\nZoë,"Ghent\nEast",012\n';
const RECORDS = [
  { Name: "Åsa", City: "Malmö, Skåne", Code: "007" },
  { Name: "Zoë", City: "Ghent\nEast", Code: "012" },
];
const JSON_TEXT = JSON.stringify(RECORDS, null, 2);

const delimited = (delimiter) => CSV.replace(/,(?! )/g, delimiter);
const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

it.each(
  Object.entries({
    clean: CSV,
    "a byte-order mark": `\uFEFF${CSV}`,
    "UTF-16": iconv.encode(CSV, "utf-16le", { addBOM: true }),
    "UTF-16 big-endian, unmarked": iconv.encode(CSV, "utf-16be"),
    "Windows-1252": iconv.encode(CSV, "windows-1252"),
    CRLF: CSV.replace(/\n(?!East)/g, "\r\n"),
    semicolons: delimited(";"),
    tabs: delimited("\t"),
    "a space after each comma": delimited(", "),
    "Excel's sep line": `sep=|\n${delimited("|")}`,
    "blank rows": `\n${CSV.replace("007\n", "007\n\n,,\n")}\n\n`,
    "a title": `Members\n${CSV}`,
    "a padded title": `Members,,\n,,\n${CSV}`,
    "a title with a comma": `Members, May 2024\n\n${CSV}`,
    "a row of totals": `${CSV}Total,,19\n`,
    "a trailing delimiter": CSV.replace(/(Code|\d)\n/g, "$1,\n"),
    JSON: JSON_TEXT,
    "JSON in UTF-16": iconv.encode(JSON_TEXT, "utf-16le", { addBOM: true }),
    "JSON in a wrapper": `{"members": ${JSON_TEXT}}`,
    "JSON in a code fence": `\`\`\`json\n${JSON_TEXT}\n\`\`\`\n`,
    "JSON Lines": RECORDS.map((record) => JSON.stringify(record)).join("\r\n"),
  }),
)("reads the same records from a file with %s", async (_, content) => {
  const { mapToRecords } = await startSandbox();
  expect(await mapToRecords(content)).toEqual(RECORDS);
});

it.each([
  ["A,B\n1,2\n1,2,3\n", "Line 3 has 3 values"],
  ["A,B\n1,2\nprinted today\n", "Line 3 has 1 value"],
  ["Name\nAda\nOkafor, Ines\nZoë\n", "Line 3 has 2 values"],
  ["A,A\n1,2\n", '"A" twice'],
  ['A,B\n1,"open\n', "Quote Not Closed"],
  ['A,B\n1,"two\nlines",3\n', "Line 2 has 3 values"],
  ["A,B\n", "no records"],
  ["A,B\n1,2\0\n", "Line 2 holds a NUL"],
  [bytes("A\nÅsa\nZo", [0xeb], "\n"), "Line 3 has a byte that is not UTF-8"],
  [iconv.encode("A\nŁąka\n", "windows-1250"), "Line 2 is neither UTF-8 nor Windows-1252"],
  ["Anna Berg   Ghent   0001250\nTom Reyl    Porto   0000075\nInes Adler  Cologne 0012000\n", "fixed-width"],
  ["Berg, Anna   Ghent   12,50\r\nReyl, Tom    Porto    0,75\r\n", "fixed-width"],
  ["Name       City\n---------------\nAnna Berg  Ghent\n", "fixed-width"],
  ['[{"A": 1},]', "not valid JSON"],
  ["[1, 2]", "Record 1 must be a JSON object"],
  ["<?xml version='1.0'?><a/>", "XML"],
  [zipSync({ "sheet.xml": strToU8("<a/>") }), "workbook"],
  ["%PDF-1.7 and no more", "PDF cannot be read"],
])("names the cause for an unreadable file (%#)", async (content, cause) => {
  const { map } = await startSandbox();
  const result = await map(content);
  expect([result.status, result.json().error.message]).toEqual([500, expect.stringContaining(cause)]);
});

it.each([
  ["Customer,Amount\nName,EUR\nAda,12.50\nZoë,3\n", "Line 2 looks like a second header row"],
  ["Customer,,Address,\nFirst,Last,Street,City\nAda,Okafor,Kraanlei,Ghent\n", "Line 2 looks like a second header row"],
  ["ANNA0001250\nTOMM0000075\n", "Line 1 looks like a record"],
  ["Members\nAnna Berg   Ghent\nTom Reyl    Porto\n", "fixed-width"],
  ["Name,2023,2024\nAda,12,3\n", "Line 1 looks like a record"],
  ["Name      , City\nAnna  Berg, Ghent\nTom   Reyl, Porto\n", "spaces before values were left out"],
  ["Name      ,City\nAnna  Berg,Ghent\nTom   Reyl,Porto\n", undefined],
  ["Anna Berg   Ghent   AB\nMaximiliaan BrusselsCD\nInes OkaforaAntwerp EF\n", "fixed-width"],
  ["Name,Sales,Costs\n,2023,2024\nAda,12.50,13\n", "Line 2 looks like a second header row"],
  ["Customer,Amount\nName,Gross\nAda,EUR 12.50\n", "Line 2 looks like a second header row"],
  ["Name,City\nAda,Ghent\nName,City\nZoë,Porto\n", "Line 3 repeats the header"],
  ["Name,Amount\nAda,\nZoë,3\n", undefined],
  [CSV, undefined],
])("notes a doubtful header, and no other (%#)", async (content, note) => {
  const { map, read } = await startSandbox();
  const properties = await read(`/entity/datasets/${(await map(content)).text}/properties`);
  expect(properties).toEqual(note ? [{ name: "sandbox.note", value: expect.stringContaining(note) }] : []);
});

it("gives back any text that a CSV quotes", async () => {
  const { mapToRecords } = await startSandbox();
  const cell = fc.string({ unit: fc.constantFrom(..."ał日 ,;\t\"'\n\r|#", "\r\n") });
  const property = fc.asyncProperty(
    fc.array(cell, { minLength: 1 }),
    fc.constantFrom(",", ";", "\t"),
    async (cells, delimiter) => {
      const rows = cells.map((text, index) => `${index}${delimiter}"${text.replaceAll('"', '""')}"`);
      const records = await mapToRecords([`Row${delimiter}Text`, ...rows].join("\r\n"));
      expect(records.map((record) => record.Text)).toEqual(cells);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

it.each([
  [",", "Ada", "\n"],
  [";", "Ada", "\r\n"],
  ["|", '"Ada"', "\n"],
  [", ", "Ada", "\r"],
])("names the line of an unclosed quote, with the delimiter %j and values like %s", async (delimiter, name, end) => {
  const { map } = await startSandbox();
  const lines = Array.from({ length: 500 }, (_, index) =>
    [index + 1, index === 16 ? '"Bo' : name, "x"].join(delimiter),
  );
  expect((await map(lines.join(end) + end)).text).toContain("Line 17: Quote Not Closed");
});

it("counts a CR LF inside quotes as one line", async () => {
  const { map } = await startSandbox();
  expect((await map('A,B\r\n1,"x\r\ny"\r\n2,3,4\r\n')).text).toContain("Line 4 has 3 values");
});

it("keeps JSON numbers as written, and makes tables of lists", async () => {
  const { mapToRecords } = await startSandbox();
  const file = '{"Big": 9007199254740993, "Sum": 84.50, "to": {"city": "Cork"}, "lines": [{"Item": "Tea"}]}';
  expect(await mapToRecords(file)).toEqual([
    { Big: "9007199254740993", Sum: "84.50", "to.city": "Cork", details: [{ Item: "Tea" }] },
  ]);
});

it("types and groups rows as the configuration says", async () => {
  const { mapToRecords } = await startSandbox();
  const file = `invoice;ISSUED;Total;Paid;Item;Quantity;Weight;Price
A;1969/07/20;1.040,50;Yes;Tea;5E+03;0,25;0,0425
B;2024-05-17 09:30+02:00;;FALSE;;;;
A;1969/07/20;1.040,50;Yes;Jam;2.0;1;3`;
  expect(await mapToRecords(file, "invoices.OL-datamapper")).toEqual([
    {
      Invoice: "A",
      Issued: "1969-07-20T00:00:00Z",
      Total: "1040.50",
      Paid: "true",
      details: [
        { Item: "Tea", Quantity: "5000", Weight: "0.25", Price: "0.0425" },
        { Item: "Jam", Quantity: "2", Weight: "1", Price: "3" },
      ],
    },
    { Invoice: "B", Issued: "2024-05-17T07:30:00Z", Total: "", Paid: "false" },
  ]);
});

it("lists ambiguous values when validating, and stores nothing", async () => {
  const { ids, map, upload } = await startSandbox({ empty: true });
  const config = await upload("DataMiningConfig", '{"columns": {"Day": "DATETIME", "Sum": "CURRENCY"}}');
  const file = "Day;Sum\n01/02/2024;1\n2024-02-01;1,234\n45000;1\n2024-02-30;1\n2024-02-01;1\n";
  const report = (await map(file, config, "?validate=true")).json();
  expect(report).toMatchObject({ result: "ERROR", recordcount: 5 });
  expect(report.errors.map(({ record }) => record)).toEqual([1, 2, 3, 4]);
  expect(report.errors[1].reason).toMatch(/^Line 3: "Sum" must be an amount .* got "1,234"/);
  expect((await map("Day\n2024-02-01\n", config)).text).toContain("needs the columns");
  expect(await ids("datasets")).toEqual([]);
});

it("takes an encoding and runtime parameters from the configuration", async () => {
  const { ids, read, run, upload } = await startSandbox();
  const config = await upload("DataMiningConfig", '{"encoding": "windows-1250", "parameters": {"Region": "north"}}');
  const identifier = Number(await upload("DataFile", iconv.encode("Name\nŁąka\n", "windows-1250")));
  const dataSet = await run("datamining", `/${config}`, { identifier, parameters: { Region: "south" } });
  const { fields } = await read(`/entity/datarecords/${(await ids(`datasets/${dataSet.text}`))[0]}/values`);
  expect(fields.map(({ value }) => value)).toEqual(["Łąka", "south"]);
});

it("maps by header for a real configuration, and says so", async () => {
  const { map, read, upload } = await startSandbox();
  const config = await upload("DataMiningConfig", zipSync({ "Settings.xml": strToU8("<Settings/>") }));
  const properties = await read(`/entity/datasets/${(await map(CSV, config)).text}/properties`);
  expect(properties).toEqual([{ name: "sandbox.note", value: expect.stringContaining("mapped by header") }]);
});
