// Which passage each line of a pasted text belongs to. Where that is in doubt, there is no answer.

import { diff } from "@codemirror/merge";

// A pair of characters that more passages have points to none of them.
const COMMON = 100;
// A line may share fewer pairs with a distant one by chance.
const TELLING = 5;

// Past these limits the difference is still right, only coarser.
export const differences = (old, now) => diff(old, now, { scanLimit: 4000, timeout: 500 });

const pairsIn = (line) => new Set([...line, "\n"].map((letter, at, letters) => (letters[at - 1] ?? "\n") + letter));

/** Return the new text of each of `passages`, which `text` is to replace, or null. */
export function align(passages, text) {
  const olds = passages.flatMap((passage, id) => passage.split("\n").map((line) => ({ id, line })));
  const lines = text.split("\n");
  if (!lines.at(-1) && olds.at(-1).line) lines.pop();
  const gaps = gapsBetween(olds.map(({ line }) => line), lines);
  const changedIn = ({ fromA, toA, fromB, toB }) =>
    olds.slice(fromA, toA).filter(({ line }, at) => toA - fromA !== toB - fromB || line !== lines[fromB + at]);
  const judge = judgeOf(gaps.flatMap(changedIn));

  const placed = [];
  let kept = 0;
  for (const { fromA, toA, fromB, toB } of [...gaps, { fromA: olds.length, toA: olds.length, fromB: 0, toB: 0 }]) {
    for (; kept < fromA; kept++) placed.push(olds[kept]);
    kept = toA;
    const [own, news] = [olds.slice(fromA, toA), lines.slice(fromB, toB)];
    const [first, last] = own.length ? [own[0].id, own.at(-1).id] : [olds[fromA - 1]?.id, olds[toA]?.id];
    // Position counts only while no line speaks against it.
    if (own.length === news.length && news.every((line, at) => line === own[at].line || judge.allows(line, own[at].id, first, last))) {
      news.forEach((line, at) => placed.push({ id: own[at].id, line }));
      continue;
    }
    const only = lines.length === 1 ? (own.find(({ line }) => line)?.id ?? first) : first === last ? first : undefined;
    // Other programs put blank lines between paragraphs.
    for (const line of news.filter((line) => line.trim())) {
      const id = judge.sourceOf(line, first, last) ?? only;
      if (id === undefined || !judge.allows(line, id, first, last)) return null;
      placed.push({ id, line });
    }
  }
  const found = passages.map(() => []);
  for (const { id, line } of placed) found[id].push(line);
  return placed.some(({ id }, at) => id < placed[at - 1]?.id) ? null : found.map((own) => own.join("\n"));
}

/** What lies between the lines that were kept. One that recurs, as 好的 does, could be taken for its twin. */
function gapsBetween(olds, news) {
  const [codes, recurring] = [new Map(), new Set()];
  for (const lines of [olds, news]) {
    const seen = new Set();
    for (const line of lines) (seen.has(line) && line.trim() ? recurring : seen).add(line);
  }
  const code = (line) => codes.get(line) ?? codes.set(line, String.fromCharCode(2 + (codes.size % 0xd700))).get(line);
  return differences(...[olds, news].map((lines, side) => lines.map((line) => (recurring.has(line) ? "\0\x01"[side] : code(line))).join("")));
}

/** Compare new lines with the `changed` ones, by the pairs of characters that they share. */
function judgeOf(changed) {
  const [pairsOf, holders] = [new Map(), new Map()];
  for (const { id, line } of changed) pairsOf.set(id, new Set([...(pairsOf.get(id) ?? []), ...pairsIn(line)]));
  for (const [id, pairs] of pairsOf) for (const pair of pairs) (holders.get(pair) ?? holders.set(pair, []).get(pair)).push(id);
  const lacking = (pairs, id) => pairs.filter((pair) => !pairsOf.get(id)?.has(pair));
  const shared = (pairs, id) => pairs.length - lacking(pairs, id).length;
  const suspects = (pairs) => [...new Set(pairs.flatMap((pair) => (holders.get(pair)?.length <= COMMON ? holders.get(pair) : [])))];
  return {
    /** The one passage from `first` to `last` that a line is most like, if any. */
    sourceOf(line, first, last) {
      const pairs = [...pairsIn(line)];
      const near = last - first < COMMON ? Array.from({ length: last - first + 1 }, (_, at) => first + at) : suspects(pairs);
      const counts = near.filter((id) => first <= id && id <= last).map((id) => ({ id, count: shared(pairs, id) }));
      const [best, next] = counts.sort((a, b) => b.count - a.count);
      return best?.count > (next?.count ?? 0) && 3 * best.count >= pairs.length ? best.id : undefined;
    },
    /** Whether a line has not come from another passage, nor been joined with much of one from `first` to `last`. */
    allows(line, id, first, last) {
      const pairs = [...pairsIn(line)];
      const [rest, own] = [lacking(pairs, id), shared(pairs, id)];
      return !suspects(rest).some((other) => {
        const [isNear, gained] = [first <= other && other <= last, shared(rest, other)];
        const isFrom = 2 * shared(pairs, other) >= pairs.length && 2 * own < pairs.length && gained >= (isNear ? 2 : TELLING);
        const isSplitOff = !own && Math.abs(other - id) === 1 && shared(pairs.slice(1, -1), other) > 0;
        const isJoined = isNear && gained > 1 && 2 * gained >= pairsOf.get(other).size;
        return isFrom || isSplitOff || isJoined;
      });
    },
  };
}
