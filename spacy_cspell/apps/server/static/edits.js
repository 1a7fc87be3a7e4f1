// An edit is {start, removed, inserted}. A range is {start, end}. Both count UTF-16 units.

const isLowSurrogate = (text, index) => (text.charCodeAt(index) & 0xfc00) === 0xdc00;

/** The one edit that turns `before` into `after`. The caret settles which of 的的 was typed. */
export function difference(before, after, caret = 0) {
  const shortest = Math.min(before.length, after.length);
  const longestTail = Math.min(shortest, after.length - caret);
  let tail = 0;
  while (tail < longestTail && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  let start = 0;
  while (start < shortest - tail && before[start] === after[start]) start++;
  return {
    start,
    removed: before.slice(start, before.length - tail),
    inserted: after.slice(start, after.length - tail),
  };
}

/** Apply edits that are in text order and do not overlap. */
export function applyEdits(text, edits) {
  let result = "";
  let position = 0;
  for (const { start, removed, inserted } of edits) {
    result += text.slice(position, start) + inserted;
    position = start + removed.length;
  }
  return result + text.slice(position);
}

/** The edits that take these ones back. */
export function invert(edits) {
  let growth = 0;
  return edits.map(({ start, removed, inserted }) => {
    const inverse = { start: start + growth, removed: inserted, inserted: removed };
    growth += inserted.length - removed.length;
    return inverse;
  });
}

/** Move ranges, in place, to follow the edits. Return those that no edit touched, in order. */
export function follow(ranges, edits) {
  let next = 0;
  let growth = 0;
  const isBefore = (edit, range) => edit.start + edit.removed.length <= range.start && edit.start < range.end;
  return ranges.filter((range) => {
    for (; next < edits.length && isBefore(edits[next], range); next++) {
      growth += edits[next].inserted.length - edits[next].removed.length;
    }
    const edit = edits[next];
    const isGap = range.start === range.end;
    if (edit && edit.start < range.end + Number(isGap)) return false;
    range.start += growth;
    range.end += growth;
    return true;
  });
}

/** Where a caret is after the edits. One that an edit touches goes to its end. */
export function followCaret(caret, edits) {
  let growth = 0;
  for (const { start, removed, inserted } of edits.filter(({ start }) => start <= caret)) {
    caret = Math.max(caret, start + removed.length);
    growth += inserted.length - removed.length;
  }
  return caret + growth;
}

/** The server counts code points: convert its findings, which are in order, to UTF-16 ranges. */
export function toUtf16(text, findings) {
  let points = 0;
  let units = 0;
  const convert = (offset) => {
    for (; points < offset; points++) units += text.codePointAt(units) > 0xffff ? 2 : 1;
    return units;
  };
  return findings.map((finding) => ({ ...finding, start: convert(finding.start), end: convert(finding.end) }));
}

/** The other way: findings as the server takes them back, less what it has no use for. */
export function toCodePoints(text, findings) {
  let points = 0;
  let units = 0;
  const convert = (offset) => {
    for (; units < offset; points++) units += text.codePointAt(units) > 0xffff ? 2 : 1;
    return points;
  };
  return findings.map(({ start, end, suggestions, kind, confidence, message }) => {
    return { start: convert(start), end: convert(end), suggestions, kind, confidence, message };
  });
}

/** Up to `count` whole characters on each side of a range, within its line. */
export function surroundings(text, { start, end }, count) {
  let from = Math.max(0, start - count);
  let to = end + count;
  if (from > 0 && isLowSurrogate(text, from)) from--;
  if (isLowSurrogate(text, to)) to++;
  return [text.slice(from, start).split("\n").at(-1), text.slice(end, to).split("\n")[0]];
}
