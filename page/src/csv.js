// A table as Excel opens it: with a byte-order mark, and with every cell still the text that it was.

// Excel would run the first as a formula, and turn the second into a date or another number.
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/;
const NUMBER_LIKE = /^(?![1-9]\d{0,10}$)\s*[(（$¥￥.]?[\d０-９][\d０-９\s.,:/%)）e+\-年月日时分秒時]*$|^(true|false)$/i;

function cell(value) {
  const needsGuard = typeof value === "string" && (FORMULA.test(value) || NUMBER_LIKE.test(value));
  return `"${needsGuard ? "'" : ""}${String(value).replaceAll('"', '""')}"`;
}

export function toCsv(rows) {
  const lines = rows.map((row) => `${row.map(cell).join(",")}\r\n`);
  return new Blob(["\ufeff", ...lines], { type: "text/csv;charset=utf-8" });
}
