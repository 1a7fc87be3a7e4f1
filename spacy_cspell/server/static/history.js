// Undo and redo. The textarea's own history is lost whenever a correction sets its value, and
// knows nothing of ignoring or allowing, so the page keeps one history for all of them.

const LONGEST = 500;
const TYPING_PAUSE_MS = 1000;

export class History {
  #past = [];
  #future = [];
  #typedAt = -Infinity;

  constructor(onChange) {
    this.onChange = onChange;
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /** Record an action, {undo, redo}, that has just been done. A burst of typing is one step. */
  record(action, { typed = false } = {}) {
    const now = performance.now();
    if (typed && now - this.#typedAt < TYPING_PAUSE_MS) this.#past.at(-1).push(action);
    else this.#past.push([action]);
    if (this.#past.length > LONGEST) this.#past.shift();
    this.#future = [];
    this.#typedAt = typed ? now : -Infinity;
    this.onChange();
  }

  perform(action) {
    action.redo();
    this.record(action);
  }

  undo() {
    this.#move(this.#past, this.#future, (step) => [...step].reverse().forEach((action) => action.undo()));
  }

  redo() {
    this.#move(this.#future, this.#past, (step) => step.forEach((action) => action.redo()));
  }

  #move(from, to, run) {
    if (!from.length) return;
    to.push(from.pop());
    this.#typedAt = -Infinity;
    run(to.at(-1));
    this.onChange();
  }
}
