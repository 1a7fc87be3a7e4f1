// Which passage each line of a pasted text belongs to. Where that is in doubt, there is no answer.

import { diff } from "@codemirror/merge";

// Past these limits the difference is still right, only coarser.
export const differences = (old, now) => diff(old, now, { scanLimit: 4000, timeout: 500 });

const pairsIn = (line) => new Set([...line, "\n"].map((letter, at, letters) => (letters[at - 1] ?? "\n") + letter));

/** Return the new text of each of `passages`, which `text` is to replace, or null. */
export function align(passages, text) {
  const olds = passages.flatMap((passage, id) => passage.split("\n").map((line) => ({ id, line })));
  const lines = text.split("\n");
  const codes = new Map();
  const code = (line) => codes.get(line) ?? codes.set(line, String.fromCharCode(codes.size % 0xd800)).get(line);
  const gaps = differences(olds.map(({ line }) => code(line)).join(""), lines.map(code).join(""));
  const likeliest = judge(gaps.flatMap(({ fromA, toA }) => olds.slice(fromA, toA)));

  const placed = [];
  let kept = 0;
  for (const { fromA, toA, fromB, toB } of [...gaps, { fromA: olds.length, fromB: 0, toB: 0 }]) {
    for (; kept < fromA; kept++) placed.push(olds[kept]);
    kept = toA;
    const [first, last] = fromA < toA ? [olds[fromA], olds[toA - 1]] : [olds[fromA - 1] ?? olds[0], olds[toA] ?? olds.at(-1)];
    for (const [at, line] of lines.slice(fromB, toB).entries()) {
      const isLineForLine = toA - fromA === toB - fromB;
      const isInside = first.id === last.id && (fromA < toA || (0 < fromA && fromA < olds.length));
      if (!line.trim() && !isLineForLine) continue; // Other programs put blank lines between paragraphs.
      const id = likeliest(line, isLineForLine ? olds[fromA + at].id : isInside ? first.id : undefined);
      if (id === undefined) return null;
      placed.push({ id, line });
    }
  }
  if (placed.some(({ id }, at) => id < placed[at - 1]?.id)) return null;
  const found = passages.map(() => []);
  for (const { id, line } of placed) found[id].push(line);
  return found.map((own) => own.join("\n"));
}

/** Return a function that names the passage that a changed line came from, given the one that its position suggests. */
function judge(changed) {
  const [pairsOf, holders] = [new Map(), new Map()];
  for (const { id, line } of changed) pairsOf.set(id, new Set([...(pairsOf.get(id) ?? []), ...pairsIn(line)]));
  for (const [id, pairs] of pairsOf) for (const pair of pairs) (holders.get(pair) ?? holders.set(pair, []).get(pair)).push(id);
  const shares = (pairs) => {
    const counts = new Map();
    for (const pair of pairs) for (const id of holders.get(pair) ?? []) counts.set(id, (counts.get(id) ?? 0) + 1);
    return [...counts];
  };
  return (line, byPosition) => {
    const pairs = [...pairsIn(line)];
    const counts = shares(pairs);
    const most = counts.reduce((best, [, count]) => Math.max(best, count), 0);
    const best = counts.filter(([, count]) => count === most && 3 * count >= pairs.length).map(([id]) => id);
    const id = !best.length || best.includes(byPosition) ? byPosition : best.length === 1 ? best[0] : undefined;
    // A line that also has much of another passage was joined from both.
    const rest = shares(pairs.filter((pair) => !pairsOf.get(id)?.has(pair)));
    return rest.some(([other, count]) => count > 1 && 2 * count >= pairsOf.get(other).size) ? undefined : id;
  };
}
