// Spans of the text, each with `start` and `end` in UTF-16 units. The server counts code points.

const texts = new WeakMap();

/** The editor's text as one string. */
export const textOf = ({ doc }) => texts.get(doc) ?? texts.set(doc, doc.toString()).get(doc);

export const inOrder = (a, b) => a.start - b.start || a.end - b.end;
export const overlaps = (a, b) => (a.start < b.end && b.start < a.end) || (a.start === b.start && a.end === b.end);
export const countCodePoints = (text) => text.length - (text.match(/[\u{10000}-\u{10ffff}]/gu)?.length ?? 0);

/** Carry findings through the editor's changes, and drop each whose own text was changed. */
export function follow(findings, changes) {
  if (changes.empty) return findings;
  const edits = [];
  changes.iterChangedRanges((start, end) => edits.push({ start, end }), true);
  let next = 0;
  return findings.flatMap((finding) => {
    while (edits[next]?.end < finding.start) next++;
    for (let at = next; edits[at]?.start <= finding.end; at++) if (overlaps(edits[at], finding)) return [];
    const start = changes.mapPos(finding.start, finding.text ? 1 : -1);
    return start === finding.start ? finding : { ...finding, start, end: start + finding.end - finding.start };
  });
}

/** A span, grown to take in whatever was typed in it or at its ends. */
export const stretch = ({ start, end }, changes) => ({ start: changes.mapPos(start, -1), end: changes.mapPos(end, 1) });

/** The same stretch of text, as few spans in order. */
export function union(spans) {
  const joined = [];
  for (const { start, end } of spans.toSorted(inOrder)) {
    if (joined.at(-1)?.end >= start) joined.at(-1).end = Math.max(joined.at(-1).end, end);
    else if (start < end) joined.push({ start, end });
  }
  return joined;
}

export const without = (spans, hole) =>
  union(spans.flatMap(({ start, end }) => [{ start, end: Math.min(end, hole.start) }, { start: Math.max(start, hole.end), end }]));

export const toUtf16 = (text, spans) => converted(text, spans, 1);
export const toCodePoints = (text, spans) => converted(text, spans, -1);

/** The spans are in order, and do not overlap. */
function converted(text, spans, sign) {
  const wide = [...text.matchAll(/[\u{10000}-\u{10ffff}]/gu)].map(({ index }, count) => index - (sign > 0 ? count : 0));
  let passed = 0;
  const convert = (offset) => {
    while (wide[passed] < offset) passed++;
    return offset + sign * passed;
  };
  return spans.map((span) => ({ ...span, start: convert(span.start), end: convert(span.end) }));
}

/** Up to `count` characters of its line on each side of a span. */
export function surroundings(text, { start, end }, count) {
  const before = text.slice(Math.max(0, start - 2 * count), start).split("\n").at(-1);
  const [after] = text.slice(end, end + 2 * count).split("\n");
  return [[...before].slice(-count).join(""), [...after].slice(0, count).join("")];
}
