// The underlines: an invisible copy of the text behind the textarea, one element for each line.

import { element, kindAttributes } from "./dom.js";

export class Marks {
  #root;
  #lines = []; // What each element shows, so that a keystroke redraws only its own line.
  #findings = [];
  #nodes;

  constructor(root) {
    this.#root = root;
    this.#nodes = root.getElementsByTagName("mark");
  }

  draw(text, findings) {
    const lines = splitIntoLines(text, findings);
    const old = this.#lines;
    const shortest = Math.min(old.length, lines.length);
    const same = (a, b) => a.text === b.text && a.key === b.key;
    let head = 0;
    while (head < shortest && same(old[head], lines[head])) head++;
    let tail = 0;
    while (tail < shortest - head && same(old.at(-1 - tail), lines.at(-1 - tail))) tail++;

    const stale = new Range();
    stale.setStart(this.#root, head);
    stale.setEnd(this.#root, old.length - tail);
    stale.deleteContents();
    const fresh = new DocumentFragment();
    for (const line of lines.slice(head, lines.length - tail)) fresh.append(drawLine(line));
    stale.insertNode(fresh);
    this.#lines = lines;
    this.#findings = findings;
  }

  nodeOf(finding) {
    return this.#nodes[this.#findings.indexOf(finding)];
  }

  choose(finding) {
    this.#root.querySelector(".chosen")?.classList.remove("chosen");
    this.nodeOf(finding)?.classList.add("chosen");
  }

  /** The finding under a click that put the caret at `caret`. */
  at(x, y, caret) {
    const isHit = (box) => box.left <= x && x <= box.right && box.top - 4 <= y && y <= box.bottom + 8;
    const near = this.#findings.filter(({ start, end }) => start - 1 <= caret && caret <= end + 1);
    return near.find((finding) => [...this.nodeOf(finding).getClientRects()].some(isHit));
  }
}

function splitIntoLines(text, findings) {
  let offset = 0;
  let next = 0;
  return text.split("\n").map((line) => {
    const marks = [];
    for (; next < findings.length && findings[next].start <= offset + line.length; next++) {
      const { start, end, kind } = findings[next];
      marks.push([start - offset, end - offset, kind]);
    }
    offset += line.length + 1;
    return { text: line, marks, key: marks.join() };
  });
}

function drawLine({ text, marks }) {
  const line = element("div", {});
  let position = 0;
  for (const [start, end, kind] of marks) {
    const attributes = { ...kindAttributes(kind), class: start === end ? "insertion" : "" };
    line.append(text.slice(position, start), element("mark", attributes, text.slice(start, end)));
    position = end;
  }
  line.append(text.slice(position));
  return line;
}
