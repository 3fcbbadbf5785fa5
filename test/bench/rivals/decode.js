// From Connect's explicit format to the values that the schema promises.

const decode = (type, value) => (type === "DATETIME" ? new Date(value).toISOString() : value);

export function fieldList(fields, columns) {
  const list = [];
  for (const name in fields) list.push({ name, value: decode(columns[name], fields[name]) });
  return list;
}

export function valueMap(fields, columns) {
  const values = {};
  for (const name in fields) values[name] = decode(columns[name], fields[name]);
  return values;
}
